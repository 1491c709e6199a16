-- The wrappers of Data.Semigroup. Its First and Last are not those of Data.Monoid.

newtype Min a = Min { getMin :: a }
  deriving (Eq, Ord, Show, Bounded, Functor)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)
  stimes n x = stimesIdempotent n x

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = Min maxBound

newtype Max a = Max { getMax :: a }
  deriving (Eq, Ord, Show, Bounded, Functor)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)
  stimes n x = stimesIdempotent n x

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = Max minBound

newtype First a = First { getFirst :: a }
  deriving (Eq, Ord, Show, Bounded, Functor)

instance Semigroup (First a) where
  x <> _ = x
  stimes n x = stimesIdempotent n x

newtype Last a = Last { getLast :: a }
  deriving (Eq, Ord, Show, Bounded, Functor)

instance Semigroup (Last a) where
  _ <> x = x
  stimes n x = stimesIdempotent n x

mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault n x = if n == 0 then mempty else stimes n x
