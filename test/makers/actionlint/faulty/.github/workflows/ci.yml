on: push
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - { name: "é😀",	bogus: 1, run: make }
      - run: echo ${{ matrix.os }}
      - run: echo "é😀" ${{ nothing.here }}
