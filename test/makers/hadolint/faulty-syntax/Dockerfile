FROM debian:12
COPY "é😀"
