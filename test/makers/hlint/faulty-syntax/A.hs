module A where

greeting =	"é😀" ++ )
