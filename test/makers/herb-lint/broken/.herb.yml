linter: [
