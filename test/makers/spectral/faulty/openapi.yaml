openapi: 3.0.3
info: { title: "é😀",	version: "1", bogus: extra }
paths: {}
