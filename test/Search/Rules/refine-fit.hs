-- Without examples, a name that has the hole's type is an answer as it stands.
-- RUN: swathe --timeout=500 --stats %s 2>&1 | FileCheck %s
module Fit where

shout :: String -> String
shout text = text ++ "!"

loud :: [String] -> [String]
loud = map _

-- CHECK-DAG: (?) shout
-- CHECK-DAG: {{[1-9][0-9]*}}  rule.refine-fit.steps
