first: 1
---
"é😀":	@reserved
