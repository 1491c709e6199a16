-- Functions on lists with a first element. The type and its instances are in Base.

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty []       = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList []       = error "fromList of an empty list"
fromList (x : xs) = x :| xs

toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

singleton :: a -> NonEmpty a
singleton x = x :| []

infixr 5 <|
(<|) :: a -> NonEmpty a -> NonEmpty a
x <| list = x :| toList list

cons :: a -> NonEmpty a -> NonEmpty a
cons x list = x :| toList list

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

head :: NonEmpty a -> a
head (x :| _) = x

tail :: NonEmpty a -> [a]
tail (_ :| xs) = xs

last :: NonEmpty a -> a
last (x :| xs) = Base.last (x : xs)

init :: NonEmpty a -> [a]
init (x :| xs) = Base.init (x : xs)

length :: NonEmpty a -> Int
length (_ :| xs) = 1 + Base.length xs

infixl 9 !!
(!!) :: NonEmpty a -> Int -> a
list !! n = toList list Base.!! n

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f ~(x :| xs) = f x :| Base.map f xs

reverse :: NonEmpty a -> NonEmpty a
reverse list = fromList (Base.reverse (toList list))

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse sep list = fromList (Base.intersperse sep (toList list))

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose rows = fromList (Base.map fromList (Base.transpose (Base.map toList (toList rows))))

xor :: NonEmpty Bool -> Bool
xor (x :| xs) = foldr (/=) x xs

-- Producers and scans -----------------------------------------------------------------------------

repeat :: a -> NonEmpty a
repeat x = x :| Base.repeat x

iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = x :| Base.iterate f (f x)

cycle :: NonEmpty a -> NonEmpty a
cycle list = fromList (Base.cycle (toList list))

unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr f seed = case f seed of
  (x, next) -> x :| Base.unfoldr (fmap f) next

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f z t = fromList (Base.scanl f z (Base.toList t))

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f z t = fromList (Base.scanr f z (Base.toList t))

scanl1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f list = fromList (Base.scanl1 f (toList list))

scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanr1 f list = fromList (Base.scanr1 f (toList list))

-- Parts -------------------------------------------------------------------------------------------

take :: Int -> NonEmpty a -> [a]
take n list = Base.take n (toList list)

drop :: Int -> NonEmpty a -> [a]
drop n list = Base.drop n (toList list)

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n list = Base.splitAt n (toList list)

takeWhile :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile p list = Base.takeWhile p (toList list)

dropWhile :: (a -> Bool) -> NonEmpty a -> [a]
dropWhile p list = Base.dropWhile p (toList list)

span :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span p list = Base.span p (toList list)

break :: (a -> Bool) -> NonEmpty a -> ([a], [a])
break p list = Base.break p (toList list)

filter :: (a -> Bool) -> NonEmpty a -> [a]
filter p list = Base.filter p (toList list)

partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
partition p list = Base.partition p (toList list)

inits :: Foldable f => f a -> NonEmpty [a]
inits t = fromList (Base.inits (Base.toList t))

tails :: Foldable f => f a -> NonEmpty [a]
tails t = fromList (Base.tails (Base.toList t))

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix list = Base.isPrefixOf prefix (toList list)

-- Grouping and sorting ----------------------------------------------------------------------------

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group t = groupBy (==) t

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same t = Base.map fromList (Base.groupBy same (Base.toList t))

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith f t = groupBy (\x y -> f x == f y) t

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith f xs = groupWith f (Base.sortBy (comparing f) xs)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 list = groupBy1 (==) list

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same (x :| xs) = fromList (groupBy same (x : xs))

nub :: Eq a => NonEmpty a -> NonEmpty a
nub list = nubBy (==) list

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same (x :| xs) = x :| Base.nubBy same (Base.filter (\y -> not (same x y)) xs)

insert :: Ord a => a -> [a] -> NonEmpty a
insert x xs = fromList (Base.insert x xs)

sort :: Ord a => NonEmpty a -> NonEmpty a
sort list = sortBy compare list

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order list = fromList (Base.sortBy order (toList list))

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith f list = sortBy (comparing f) list

-- Zipping -----------------------------------------------------------------------------------------

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip ~(x :| xs) ~(y :| ys) = (x, y) :| Base.zip xs ys

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| Base.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
