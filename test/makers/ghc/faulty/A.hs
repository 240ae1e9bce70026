module A where

greeting :: String
greeting =	"é😀" ++ missing
