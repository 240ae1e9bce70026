ruleDirs: [
