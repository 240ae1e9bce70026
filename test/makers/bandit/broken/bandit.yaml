skips: [
