-- Equality and order. The operators are primitive at Int, Integer, Natural and Char.

data Ordering = LT | EQ | GT
  deriving (Eq, Ord, Show, Enum, Bounded)

infix 4 ==, /=
class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

infix 4 <, <=, >, >=
class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y
    | x == y    = EQ
    | x <= y    = LT
    | otherwise = GT
  x < y  = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y  = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

instance Eq Int

instance Ord Int

instance Eq Integer

instance Ord Integer

instance Eq Natural

instance Ord Natural

instance Eq Char

instance Ord Char

deriving instance Eq Bool

deriving instance Ord Bool

deriving instance Eq a => Eq [a]

deriving instance Ord a => Ord [a]

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing f x y = compare (f x) (f y)

newtype Down a = Down { getDown :: a }
  deriving (Eq, Functor)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Show a => Show (Down a) where
  showsPrec d (Down x) rest = showApplied d "Down" x rest
