FROM debian:12
MAINTAINER nobody
LABEL a="é😀"	=b
EXPOSE 80	http
