FROM debian:latest
WORKDIR app
RUN echo "é😀"	$HOME
