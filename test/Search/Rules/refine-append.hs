-- What a front part leaves of the outputs is a goal of its own.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-append
module Receipt where

-- | {@
--     receipt "tea" 12 = "tea costs 12 pence"
--     receipt "milk" 7 = "milk costs 7 pence"
--   @}
receipt :: String -> Int -> String
receipt item price = _

-- CHECK: (ok) item ++ " costs " ++ show
-- CHECK: refine-append:
