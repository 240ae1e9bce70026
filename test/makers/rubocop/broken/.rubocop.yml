AllCops: [
