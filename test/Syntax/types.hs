-- Types, and declarations of types, classes and instances.
-- RUN: swathe-parse %s 2>&1 | FileCheck %s

{-# LANGUAGE GADTs, DataKinds, TypeFamilies, TypeOperators, RankNTypes #-}
infixr 5 :, :>
f, (<+>) :: forall a (m :: * -> *). (Eq a, a ~ Int) => a -> m [a] -> (a, ())
g :: (forall x. Show x => x -> r) -> _ -> (->) a ((,) b c)
h :: P '[Int, Bool] (a ': as) 'Z '(a, b) '[] 3 "s" (n + 1)
i :: Eq a => Ord b => a `Either` b
data Void
data T a = A !Int a | a :> T a | R {x, y :: !Int, z :: a -> a} deriving (Eq, Ord)
data E = forall a. Show a => E {-# UNPACK #-} !a
data (f :+: g) a = L (f a)
data V :: Nat -> * -> * where
  Nil, Empty :: V 'Z a
  Cons :: forall n a. Eq a => !a -> V n a -> V ('S n) a
  Rec :: {one :: a} -> V n a
  deriving Show
newtype N = N Int deriving stock Eq deriving newtype Num deriving Show via Hex
type S a = [a]
type K :: * -> *
type role N nominal
type family F a :: *
type instance F [a] = a
type family a + b where
  'Z + b = b
  'S a + b = 'S (a + b)
class (Eq a, Monad m) => C a m | m -> a, a -> m where
  type Elem a :: *
  type Elem a = Int
  op :: a -> m a
  default op :: a -> m a
  op = pure
instance {-# OVERLAPPING #-} forall a. Eq a => C [a] IO where
  type Elem [a] = a
  op :: [a] -> IO [a]
  op = _
deriving instance Show (V n a)
deriving via Hex instance Read N
default (Int, Double)
foreign import ccall unsafe "math.h sin" c_sin :: Double -> Double
primitive plus "add", minus :: Int
{-# PARTIAL f, (<+>) #-}
{-# DIVERGES g #-}
{-# INLINE h #-}

-- CHECK: (module Main)
-- CHECK-NEXT: (infixr 5 : :>)
-- CHECK-NEXT: (sig f <+> (forall a (:: m (-> * *)) (=> (Eq a) (~ a Int)) . (-> a (-> (m (list a)) (tuple a ())))))
-- CHECK-NEXT: (sig g (-> (forall x (=> (Show x)) . (-> x r)) (-> _ (-> a ((,) b c)))))
-- CHECK-NEXT: (sig h (P '(list Int Bool) (': a as) 'Z '(tuple a b) '[] 3 "s" (+ n 1)))
-- CHECK-NEXT: (sig i (forall (=> (Eq a) (Ord b)) . (Either a b)))
-- CHECK-NEXT: (data Void)
-- CHECK-NEXT: (data T a {A !Int a} {:> infix a (T a)} {R (:: x !Int) (:: y !Int) (:: z (-> a a))} (deriving Eq) (deriving Ord))
-- CHECK-NEXT: (data E {E (forall a) (=> (Show a)) !a})
-- CHECK-NEXT: (data :+: f g a {L (f a)})
-- CHECK-NEXT: (data V (:: (-> Nat (-> * *))) {Nil (result (V 'Z a))} {Empty (result (V 'Z a))} {Cons (forall n a) (=> (Eq a)) !a (V n a) (result (V ('S n) a))} {Rec (:: one a) (result (V n a))} (deriving Show))
-- CHECK-NEXT: (newtype N {N Int} (deriving stock Eq) (deriving newtype Num) (deriving via Hex Show))
-- CHECK-NEXT: (type S a = (list a))
-- CHECK-NEXT: (kind K (:: (-> * *)))
-- CHECK-NEXT: (family F a (:: *))
-- CHECK-NEXT: (equation {(F (list a)) = a})
-- CHECK-NEXT: (closed family + a b {(+ 'Z b) = b} {(+ ('S a) b) = ('S (+ a b))})
-- CHECK-NEXT: (class (=> (Eq a) (Monad m)) C a m (| m -> a) (| a -> m) (family Elem a (:: *)) (equation {(Elem a) = Int}) (sig op (-> a (m a))) (default sig op (-> a (m a))) (fun op {= pure}))
-- CHECK-NEXT: (instance overlaps (forall a) (=> (Eq a)) (C (list a) IO) (equation {(Elem (list a)) = a}) (sig op (-> (list a) (IO (list a)))) (fun op {= _} +holes) +holes)
-- CHECK-NEXT: (instance (deriving (Show (V n a))))
-- CHECK-NEXT: (instance (deriving via Hex (Read N)))
-- CHECK-NEXT: (default Int Double)
-- CHECK-NEXT: (foreign ccall math.h sin c_sin (-> Double Double))
-- CHECK-NEXT: (foreign primitive plus minus Int)
-- CHECK-NEXT: (partial f <+>)
-- CHECK-NEXT: (diverges g)
