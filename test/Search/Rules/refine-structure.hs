-- Each field is used once and in order, whatever the components are.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-structure
module Walk where

data Road a = End | Fork String (Road a) [(Int, a)] (Maybe (Road a))

-- {@ @@ ctx=() @}
walk :: Applicative f => (a -> f b) -> Road a -> f (Road b)
walk visit road = _

-- CHECK: End -> pure End
-- CHECK: walk visit {{.*}} <*> traverse {{.*}} <*> traverse (walk visit)
-- CHECK: refine-structure:
