ignored: [
