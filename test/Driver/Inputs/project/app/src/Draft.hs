module Draft where

import Data.Version (showVersion)
import Paths_app (version)
import Pets

describe :: Pet -> (String, Age)
describe pet = (showVersion version ++ show pet, _)
