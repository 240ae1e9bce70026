policies: [
