-- A function that another undoes takes the outputs to its argument.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-inverse
module Echo where

-- | {@
--     echo "ab cde f" = "ba edc f"
--     echo "xy  z" = "yx z"
--   @}
echo :: String -> String
echo s = _

-- CHECK: refine-inverse:
