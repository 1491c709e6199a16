-- Immutable arrays, as bounds and a list of the elements in the order of their indices.

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  index limits i = if inRange limits i then index limits i else error "index out of range"
  rangeSize limits@(_, high) = if inRange limits high then index limits high + 1 else 0

instance Ix Int where
  range (low, high) = enumFromTo low high
  inRange (low, high) i = low <= i && i <= high
  index limits@(low, _) i
    | inRange limits i = i - low
    | otherwise        = error "index out of range"

instance Ix Integer where
  range (low, high) = enumFromTo low high
  inRange (low, high) i = low <= i && i <= high
  index limits@(low, _) i
    | inRange limits i = fromInteger (i - low)
    | otherwise        = error "index out of range"

instance Ix Natural where
  range (low, high) = enumFromTo low high
  inRange (low, high) i = low <= i && i <= high
  index limits@(low, _) i
    | inRange limits i = fromIntegral (i - low)
    | otherwise        = error "index out of range"

instance Ix Char where
  range (low, high) = enumFromTo low high
  inRange (low, high) i = low <= i && i <= high
  index limits@(low, _) i
    | inRange limits i = ord i - ord low
    | otherwise        = error "index out of range"

instance Ix Bool where
  range (low, high) = enumFromTo low high
  inRange (low, high) i = low <= i && i <= high
  index limits@(low, _) i
    | inRange limits i = fromEnum i - fromEnum low
    | otherwise        = error "index out of range"

instance (Ix a, Ix b) => Ix (a, b) where
  range ((a, b), (x, y)) = liftA2 (\i j -> (i, j)) (range (a, x)) (range (b, y))
  inRange ((a, b), (x, y)) (i, j) = inRange (a, x) i && inRange (b, y) j
  index ((a, b), (x, y)) (i, j) = index (a, x) i * rangeSize (b, y) + index (b, y) j

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((a, b, c), (x, y, z)) =
    liftA3 (\i j k -> (i, j, k)) (range (a, x)) (range (b, y)) (range (c, z))
  inRange ((a, b, c), (x, y, z)) (i, j, k) =
    inRange (a, x) i && inRange (b, y) j && inRange (c, z) k
  index ((a, b, c), (x, y, z)) (i, j, k) =
    index ((a, b), (x, y)) (i, j) * rangeSize (c, z) + index (c, z) k

data Array i e = MkArray (i, i) [e]

instance (Ix i, Eq e) => Eq (Array i e) where
  MkArray a xs == MkArray b ys = if null xs then null ys else a == b && xs == ys

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec d a rest = showParen (d > 9) inner rest
    where inner s = "array " ++ showsPrec 11 (bounds a) (' ' : showsPrec 11 (assocs a) s)

instance Functor (Array i) where
  fmap f (MkArray limits xs) = MkArray limits (map f xs)

instance Foldable (Array i) where
  foldr f z (MkArray _ xs) = foldr f z xs
  toList (MkArray _ xs) = xs
  listByFoldr (MkArray _ xs) = xs
  listByFoldMap (MkArray _ xs) = xs
  listByFoldl (MkArray _ xs) = xs
  listByFoldl' (MkArray _ xs) = xs

instance Ix i => Traversable (Array i) where
  traverse f (MkArray limits xs) = fmap (MkArray limits) (traverse f xs)

-- An array is strict in its bounds and its size, and lazy in its elements.
listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits list = count `seq` MkArray limits (given ++ missing (size - count))
  where
    size      = rangeSize limits
    given     = take size list
    count     = length given
    missing n = if n <= 0 then [] else error "undefined array element" : missing (n - 1)

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits pairs = listArray limits [] // pairs

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f z limits pairs = accum f (MkArray limits (replicate (rangeSize limits) z)) pairs

infixl 9 //
(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
MkArray limits cells // pairs = go cells pairs
  where go !xs []              = MkArray limits xs
        go !xs ((i, x) : rest) = go (changeAt (index limits i) (\_ later -> x : later) xs) rest

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f (MkArray limits cells) pairs = go cells pairs
  where go !xs []              = MkArray limits xs
        go !xs ((i, x) : rest) = go (changeAt (index limits i) (combine x) xs) rest
        combine x old later = let !new = f old x in new : later

-- Rebuilds a list from a position on, given the element there and those after it.
changeAt :: Int -> (e -> [e] -> [e]) -> [e] -> [e]
changeAt _ _ [] = error "index out of range"
changeAt n f (x : xs)
  | n <= 0    = f x xs
  | otherwise = let !later = changeAt (n - 1) f xs in x : later

infixl 9 !
(!) :: Ix i => Array i e -> i -> e
(!) (MkArray limits xs) i = xs !! index limits i

bounds :: Array i e -> (i, i)
bounds (MkArray limits _) = limits

indices :: Ix i => Array i e -> [i]
indices (MkArray limits _) = range limits

elems :: Array i e -> [e]
elems (MkArray _ xs) = xs

assocs :: Ix i => Array i e -> [(i, e)]
assocs (MkArray limits xs) = zip (range limits) xs

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f a = listArray limits (map (\i -> (!) a (f i)) (range limits))
