rules: [
