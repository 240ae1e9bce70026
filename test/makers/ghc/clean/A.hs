module A where

greeting :: String
greeting = "ok"
