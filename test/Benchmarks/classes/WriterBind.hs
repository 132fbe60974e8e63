module WriterBind where

data Logged w a = Logged w a
  deriving Show

-- | {@
--     andThen (Logged "a" 1) (\n -> Logged "b" (n + 1)) = Logged "ab" 2
--   @}
andThen :: Monoid w => Logged w a -> (a -> Logged w b) -> Logged w b
andThen m k = _
