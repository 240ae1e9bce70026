style: [
