module Control.Monad.Cont
  ( module Control.Monad.Cont.Class, Cont, cont, runCont, ContT (..), module Control.Monad
  , module Control.Monad.Trans, mapCont, mapContT, withCont, withContT
  ) where

import Control.Monad
import Control.Monad.Cont.Class
import Control.Monad.Trans
import Control.Monad.Trans.Cont
  ( Cont, cont, runCont, ContT (..), mapCont, mapContT, withCont, withContT )
