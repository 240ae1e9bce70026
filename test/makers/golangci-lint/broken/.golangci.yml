version: "2"
linters: [
