on: push
jobs:
  test:
    runs-on: shop-runner
    steps:
      - uses: actions/checkout@v2
      - run: echo $HOME
