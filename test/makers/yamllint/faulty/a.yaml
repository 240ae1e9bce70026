name: ["	é😀",two]
name: again
