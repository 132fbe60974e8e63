module Data.Ix (Ix (..)) where

import Swathe.Ix
