on: push
jobs: [
