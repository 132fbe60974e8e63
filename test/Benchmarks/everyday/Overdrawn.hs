module Overdrawn where

data Account = Account
  { owner   :: String
  , balance :: Int
  }

-- | {@
--     overdrawn [Account "Ann" 5, Account "Bob" (-3), Account "Cat" 0, Account "Dan" (-1)] = ["Bob", "Dan"]
--     overdrawn [Account "Eve" (-20), Account "Fay" 1] = ["Eve"]
--   @}
overdrawn :: [Account] -> [String]
overdrawn accounts = _
