-- The standard types as functors and monads.

instance Functor [] where
  fmap f xs = map f xs

instance Applicative [] where
  pure x = [x]
  []       <*> _  = []
  (f : fs) <*> xs = map f xs ++ (fs <*> xs)
  liftA2 _ []       _  = []
  liftA2 f (x : xs) ys = map (f x) ys ++ liftA2 f xs ys
  []       *> _  = []
  (_ : xs) *> ys = ys ++ (xs *> ys)

instance Monad [] where
  []       >>= _ = []
  (x : xs) >>= k = k x ++ (xs >>= k)
  []       >> _  = []
  (_ : xs) >> ys = ys ++ (xs >> ys)

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  xs <|> ys = xs ++ ys

instance MonadPlus []

instance Functor Maybe where
  fmap _ Nothing  = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure x = Just x
  Nothing <*> _ = Nothing
  Just f  <*> m = fmap f m
  liftA2 f (Just x) (Just y) = Just (f x y)
  liftA2 _ _        _        = Nothing
  Nothing *> _ = Nothing
  Just _  *> m = m

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x  >>= k = k x
  Nothing >> _ = Nothing
  Just _  >> m = m

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> m = m
  m       <|> _ = m

instance MonadPlus Maybe

instance Functor (Either e) where
  fmap _ (Left e)  = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure x = Right x
  Left e  <*> _ = Left e
  Right f <*> m = fmap f m
  liftA2 _ (Left e)  _ = Left e
  liftA2 f (Right x) m = fmap (f x) m
  Left e  *> _ = Left e
  Right _ *> m = m

instance Monad (Either e) where
  Left e  >>= _ = Left e
  Right x >>= k = k x
  Left e  >> _ = Left e
  Right _ >> m = m

instance Bifunctor Either where
  bimap f _ (Left x)  = Left (f x)
  bimap _ g (Right y) = Right (g y)

instance Functor ((->) r) where
  fmap f g r = f (g r)

instance Applicative ((->) r) where
  pure x _ = x
  (<*>) f g r = f r (g r)
  liftA2 op f g r = op (f r) (g r)

instance Monad ((->) r) where
  (>>=) f k r = k (f r) r

instance Functor ((,) a) where
  fmap f (a, x) = (a, f x)

instance Monoid a => Applicative ((,) a) where
  pure x = (mempty, x)
  (a, f) <*> (b, x) = (a <> b, f x)

instance Monoid a => Monad ((,) a) where
  (a, x) >>= k = case k x of
    (b, y) -> (a <> b, y)

instance Bifunctor (,) where
  bimap f g pair = (f (fst pair), g (snd pair))

-- Functors that only wrap -------------------------------------------------------------------------

newtype Identity a = Identity { runIdentity :: a }
  deriving (Eq, Ord, Bounded, Functor, Foldable, Traversable)

instance Show a => Show (Identity a) where
  showsPrec d (Identity x) rest = showApplied d "Identity" x rest

instance Applicative Identity where
  pure x = Identity x
  Identity f <*> Identity x = Identity (f x)

instance Monad Identity where
  Identity x >>= k = k x

instance Semigroup a => Semigroup (Identity a) where
  Identity x <> Identity y = Identity (x <> y)

instance Monoid a => Monoid (Identity a) where
  mempty = Identity mempty

newtype Const a b = Const { getConst :: a }

instance Eq a => Eq (Const a b) where
  Const x == Const y = x == y

instance Ord a => Ord (Const a b) where
  compare (Const x) (Const y) = compare x y

instance Show a => Show (Const a b) where
  showsPrec d (Const x) rest = showApplied d "Const" x rest

instance Functor (Const a) where
  fmap _ (Const x) = Const x

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  Const x <*> Const y = Const (mappend x y)

instance Bifunctor Const where
  bimap f _ (Const x) = Const (f x)

newtype ZipList a = ZipList { getZipList :: [a] }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

instance Applicative ZipList where
  pure x = ZipList (repeat x)
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

-- Lists with a first element ----------------------------------------------------------------------

infixr 5 :|
data NonEmpty a = a :| [a]
  deriving (Eq, Ord, Show)

instance Semigroup (NonEmpty a) where
  ~(x :| xs) <> ~(y :| ys) = x :| (xs ++ y : ys)

instance Functor NonEmpty where
  fmap f ~(x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  m <*> n = ap m n

instance Monad NonEmpty where
  ~(x :| xs) >>= k = let y :| ys = k x in y :| (ys ++ concatMap (\z -> toList (k z)) xs)

instance Foldable NonEmpty where
  foldr f z list = foldr f z (toList list)
  toList ~(x :| xs) = x : xs
  length (_ :| xs) = 1 + length xs

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)
