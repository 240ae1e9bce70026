module A where

greeting x =	"é😀" ++ concat (map show x)
