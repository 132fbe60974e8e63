{-# LANGUAGE DataKinds, GADTs, KindSignatures #-}
module WrongIndex where

data Door = Open | Shut

data Key (d :: Door) where
  Opened :: Key 'Open

forge :: Key 'Open -> Key 'Shut
forge key = _
