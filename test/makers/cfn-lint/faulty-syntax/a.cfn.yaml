Resources: [
