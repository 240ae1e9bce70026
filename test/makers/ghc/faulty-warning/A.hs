module A where

import Data.List

name = "ok"
