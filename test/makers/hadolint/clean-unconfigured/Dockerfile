FROM debian
MAINTAINER shop
WORKDIR shop
ADD a b
RUN apt-get install make
