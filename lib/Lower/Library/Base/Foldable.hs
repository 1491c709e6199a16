-- Folds and traversals. They go through a list of the elements, since a size analysis follows a
-- list more easily than a chain of composed functions.

-- Each default and each function lists the elements by the method that GHC's version calls, since an
-- instance may have written any other in terms of it. No module exports the `listBy` methods.
infix 4 `elem`
class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList, listByFoldr, listByFoldMap, listByFoldl, listByFoldl' :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold t = foldMap id t
  foldMap f t = foldr (\x rest -> mappend (f x) rest) mempty t
  foldMap' f t = foldl' (\done x -> done <> f x) mempty t
  foldr f z t = foldr f z (foldMap (\x -> [x]) t)
  foldr' f z t = foldr' f z (listByFoldl t)
  foldl f z t = foldl f z (listByFoldMap t)
  foldl' f z t = foldl' f z (listByFoldr t)
  foldr1 f t = foldr1 f (listByFoldr t)
  foldl1 f t = foldl1 f (listByFoldl t)
  toList t = foldr (:) [] t
  null t = foldr (\_ _ -> False) True t
  length t = length (listByFoldl' t)
  elem x t = elem x (listByFoldMap t)
  maximum t = maximum (listByFoldl' t)
  minimum t = minimum (listByFoldl' t)
  sum t = sum (listByFoldl' t)
  product t = product (listByFoldl' t)
  listByFoldr t = foldr (:) [] t
  listByFoldMap t = foldMap (\x -> [x]) t
  listByFoldl t = reverse (foldl (\done x -> x : done) [] t)
  listByFoldl' t = reverse (foldl' (\done x -> x : done) [] t)

instance Foldable [] where
  fold xs = mconcat xs
  foldMap _ []       = mempty
  foldMap f (x : xs) = mappend (f x) (foldMap f xs)
  foldr _ z []       = z
  foldr f z (x : xs) = f x (foldr f z xs)
  foldr' _ z []       = z
  foldr' f z [x]      = f x z
  foldr' f z (x : xs) = let !rest = foldr' f z xs in f x rest
  foldl _ z []       = z
  foldl f z (x : xs) = foldl f (f z x) xs
  foldl' _ !z []       = z
  foldl' f !z (x : xs) = foldl' f (f z x) xs
  foldr1 _ []       = error "foldr1 of an empty list"
  foldr1 _ [x]      = x
  foldr1 f (x : xs) = f x (foldr1 f xs)
  foldl1 _ []       = error "foldl1 of an empty list"
  foldl1 f (x : xs) = foldl f x xs
  toList xs = xs
  listByFoldr xs = xs
  listByFoldMap xs = xs
  listByFoldl xs = xs
  listByFoldl' xs = xs
  null []      = True
  null (_ : _) = False
  length []       = 0
  length (_ : xs) = 1 + length xs
  elem _ []       = False
  elem x (y : ys) = x == y || elem x ys
  maximum []             = error "maximum of an empty list"
  maximum (first : rest) = go first rest
    where go best []       = best
          go best (x : xs) = go (max best x) xs
  minimum []             = error "minimum of an empty list"
  minimum (first : rest) = go first rest
    where go best []       = best
          go best (x : xs) = go (min best x) xs
  sum list = go 0 list
    where go total []       = total
          go total (x : xs) = go (total + x) xs
  product list = go 1 list
    where go total []       = total
          go total (x : xs) = go (total * x) xs

instance Foldable Maybe where
  foldMap _ Nothing  = mempty
  foldMap f (Just x) = f x
  foldr _ z Nothing  = z
  foldr f z (Just x) = f x z
  toList m = maybeToList m

instance Foldable (Either e) where
  foldMap _ (Left _)  = mempty
  foldMap f (Right x) = f x
  foldr _ z (Left _)  = z
  foldr f z (Right x) = f x z

instance Foldable ((,) a) where
  foldMap f (_, x) = f x
  foldr f z (_, x) = f x z

instance Foldable (Const a) where
  foldr _ z _ = z

concat :: Foldable t => t [a] -> [a]
concat t = go (listByFoldr t)
  where go []         = []
        go (xs : xss) = xs ++ go xss

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f t = go (listByFoldr t)
  where go []       = []
        go (x : xs) = f x ++ go xs

and :: Foldable t => t Bool -> Bool
and t = go (listByFoldMap t)
  where go []       = True
        go (x : xs) = x && go xs

or :: Foldable t => t Bool -> Bool
or t = go (listByFoldMap t)
  where go []       = False
        go (x : xs) = x || go xs

any :: Foldable t => (a -> Bool) -> t a -> Bool
any p t = go (listByFoldMap t)
  where go []       = False
        go (x : xs) = p x || go xs

all :: Foldable t => (a -> Bool) -> t a -> Bool
all p t = go (listByFoldMap t)
  where go []       = True
        go (x : xs) = p x && go xs

infix 4 `notElem`
notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x t = not (elem x t)

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p t = go (listByFoldMap t)
  where go []       = Nothing
        go (x : xs) = if p x then Just x else go xs

maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order t = case listByFoldl' t of
  []           -> error "maximumBy of an empty list"
  first : rest -> go first rest
  where go best []       = best
        go best (x : xs) = case order best x of
          GT -> go best xs
          _  -> go x xs

minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order t = case listByFoldl' t of
  []           -> error "minimumBy of an empty list"
  first : rest -> go first rest
  where go best []       = best
        go best (x : xs) = case order best x of
          GT -> go x xs
          _  -> go best xs

-- Folds with effects ------------------------------------------------------------------------------

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f t = go (listByFoldr t)
  where go []       = pure ()
        go (x : xs) = f x *> go xs

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ t f = traverse_ f t

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ t = traverse_ id t

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f t = go (listByFoldr t)
  where go []       = return ()
        go (x : xs) = f x >> go xs

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ t f = mapM_ f t

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ t = mapM_ id t

foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM f start t = go start (listByFoldr t)
  where go z []       = return z
        go z (x : xs) = f z x >>= \next -> go next xs

foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ f z t = foldM f z t >> return ()

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f z t = foldM f z t

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f z t = foldM (\rest x -> f x rest) z (reverse (listByFoldl t))

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum t = go (listByFoldr t)
  where go []       = empty
        go (m : ms) = m <|> go ms

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum t = asum t

-- Traversals --------------------------------------------------------------------------------------

-- `threadLeft` and `threadRight` let lists have `mapAccumL` and `mapAccumR` by direct recursion.
-- No module exports them.
class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  threadLeft, threadRight :: (s -> a -> (s, b)) -> s -> t a -> (s, t b)
  traverse f t = sequenceA (fmap f t)
  sequenceA t = traverse id t
  mapM f t = traverse f t
  sequence t = sequenceA t
  threadLeft f start t = fromLeftEnd (traverse (\x -> FromLeftEnd (\s -> f s x)) t) start
  threadRight f start t = fromRightEnd (traverse (\x -> FromRightEnd (\s -> f s x)) t) start

instance Traversable [] where
  traverse _ []       = pure []
  traverse f (x : xs) = liftA2 (:) (f x) (traverse f xs)
  threadLeft _ s []       = (s, [])
  threadLeft f s (x : xs) =
    let (next, y) = f s x
        (end, ys) = threadLeft f next xs
    in (end, y : ys)
  threadRight _ s []       = (s, [])
  threadRight f s (x : xs) =
    let (next, ys) = threadRight f s xs
        (end, y)   = f next x
    in (end, y : ys)

instance Traversable Maybe where
  traverse _ Nothing  = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Traversable (Either e) where
  traverse _ (Left e)  = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Traversable ((,) a) where
  traverse f (a, x) = fmap (\y -> (a, y)) (f x)

instance Traversable (Const a) where
  traverse _ (Const x) = pure (Const x)

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for t f = traverse f t

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM t f = mapM f t

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f t = runIdentity (traverse (\x -> Identity (f x)) t)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f t = getConst (traverse (\x -> Const (f x)) t)

mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f s t = threadLeft f s t

mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR f s t = threadRight f s t

newtype FromLeftEnd s a = FromLeftEnd { fromLeftEnd :: s -> (s, a) }

instance Functor (FromLeftEnd s) where
  fmap f m = FromLeftEnd (\s -> let (end, x) = fromLeftEnd m s in (end, f x))

instance Applicative (FromLeftEnd s) where
  pure x = FromLeftEnd (\s -> (s, x))
  m <*> n = FromLeftEnd run
    where run s = let (next, f) = fromLeftEnd m s
                      (end, x)  = fromLeftEnd n next
                  in (end, f x)

newtype FromRightEnd s a = FromRightEnd { fromRightEnd :: s -> (s, a) }

instance Functor (FromRightEnd s) where
  fmap f m = FromRightEnd (\s -> let (end, x) = fromRightEnd m s in (end, f x))

instance Applicative (FromRightEnd s) where
  pure x = FromRightEnd (\s -> (s, x))
  m <*> n = FromRightEnd run
    where run s = let (next, x) = fromRightEnd n s
                      (end, f)  = fromRightEnd m next
                  in (end, f x)
