-- Functors and monads, and the functions that work in all of them.

infixl 4 <$
class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ m = fmap (\_ -> x) m

infixl 4 <*>, *>, <*
class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  m <*> n = liftA2 (\f x -> f x) m n
  liftA2 f m n = fmap f m <*> n
  m *> n = (id <$ m) <*> n
  m <* n = liftA2 const m n

-- `do` uses `andThen` in place of `>>`, so that a strict reading reaches the second statement only
-- when the monad does. No module exports it.
infixl 1 >>=, >>
class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  andThen :: m a -> (() -> m b) -> m b
  m >> n = m >>= \_ -> n
  return x = pure x
  andThen m k = m >>= \_ -> k ()

class Monad m => MonadFail m where
  fail :: String -> m a

infixl 3 <|>
class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some m = atLeastOne
    where atLeastOne = liftA2 (:) m anyNumber
          anyNumber  = atLeastOne <|> pure []
  many m = anyNumber
    where atLeastOne = liftA2 (:) m anyNumber
          anyNumber  = atLeastOne <|> pure []

-- At an instance that is not known, these may go on for ever, as they do at Maybe.
someOfAnyInstance :: Alternative f => f a -> f [a]
someOfAnyInstance m = liftA2 (:) m (manyOfAnyInstance m)

manyOfAnyInstance :: Alternative f => f a -> f [a]
manyOfAnyInstance m = someOfAnyInstance m <|> pure []

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus m n = m <|> n

class Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  first :: (a -> b) -> p a c -> p b c
  second :: (b -> c) -> p a b -> p a c
  bimap f g x = first f (second g x)
  first f x = bimap f id x
  second g x = bimap id g x

-- Functors ----------------------------------------------------------------------------------------

infixl 4 <$>
(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> m = fmap f m

infixl 1 <&>
(<&>) :: Functor f => f a -> (a -> b) -> f b
m <&> f = fmap f m

infixl 4 $>
($>) :: Functor f => f a -> b -> f b
m $> x = x <$ m

void :: Functor f => f a -> f ()
void m = () <$ m

-- Applicative functors ----------------------------------------------------------------------------

infixl 4 <**>
(<**>) :: Applicative f => f a -> f (a -> b) -> f b
m <**> n = liftA2 (\x f -> f x) m n

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f m = pure f <*> m

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f l m n = liftA2 f l m <*> n

when :: Applicative f => Bool -> f () -> f ()
when holds m = if holds then m else pure ()

unless :: Applicative f => Bool -> f () -> f ()
unless holds m = if holds then pure () else m

guard :: Alternative f => Bool -> f ()
guard holds = if holds then pure () else empty

optional :: Alternative f => f a -> f (Maybe a)
optional m = fmap Just m <|> pure Nothing

forever :: Applicative f => f a -> f b
forever m = m *> forever m

replicateM :: Applicative m => Int -> m a -> m [a]
replicateM n m = if n <= 0 then pure [] else liftA2 (:) m (replicateM (n - 1) m)

replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ n m = if n <= 0 then pure () else m *> replicateM_ (n - 1) m

filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM _ []       = pure []
filterM p (x : xs) = liftA2 (\keep ys -> if keep then x : ys else ys) (p x) (filterM p xs)

zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f (x : xs) (y : ys) = liftA2 (:) (f x y) (zipWithM f xs ys)
zipWithM _ _        _        = pure []

zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f (x : xs) (y : ys) = f x y *> zipWithM_ f xs ys
zipWithM_ _ _        _        = pure ()

mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f xs = fmap unzip (traverse f xs)

-- Monads ------------------------------------------------------------------------------------------

infixr 1 =<<
(=<<) :: Monad m => (a -> m b) -> m a -> m b
k =<< m = m >>= k

infixr 1 >=>
(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(>=>) f g x = f x >>= g

infixr 1 <=<
(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
(<=<) g f x = f x >>= g

infixl 4 <$!>
(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> m = m >>= \x -> let !y = f x in return y

join :: Monad m => m (m a) -> m a
join m = m >>= id

ap :: Monad m => m (a -> b) -> m a -> m b
ap m n = m >>= \f -> n >>= \x -> return (f x)

liftM :: Monad m => (a -> b) -> m a -> m b
liftM f m = m >>= \x -> return (f x)

liftM2 :: Monad m => (a -> b -> c) -> m a -> m b -> m c
liftM2 f m n = m >>= \x -> n >>= \y -> return (f x y)

liftM3 :: Monad m => (a -> b -> c -> d) -> m a -> m b -> m c -> m d
liftM3 f l m n = l >>= \x -> m >>= \y -> n >>= \z -> return (f x y z)

mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter p m = m >>= \x -> if p x then return x else mzero
