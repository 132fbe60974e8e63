module App where
