-- Finite sets, as ascending lists.

newtype Set a = MkSet [a]

instance Eq a => Eq (Set a) where
  MkSet xs == MkSet ys = Base.length xs == Base.length ys && xs == ys

instance Ord a => Ord (Set a) where
  compare (MkSet xs) (MkSet ys) = compare xs ys

instance Show a => Show (Set a) where
  showsPrec d (MkSet xs) rest = showApplied d "fromList" xs rest

instance Ord a => Semigroup (Set a) where
  s <> t = union s t
  stimes n s = stimesIdempotentMonoid n s

instance Ord a => Monoid (Set a) where
  mempty = MkSet []
  mconcat sets = unions sets

instance Foldable Set where
  foldr f z (MkSet xs) = Base.foldr f z xs
  toList (MkSet xs) = xs
  listByFoldr (MkSet xs) = xs
  listByFoldMap (MkSet xs) = xs
  listByFoldl (MkSet xs) = xs
  listByFoldl' (MkSet xs) = xs
  length s = size s
  minimum s = findMin s
  maximum s = findMax s

-- Building ----------------------------------------------------------------------------------------

empty :: Set a
empty = MkSet []

singleton :: a -> Set a
singleton !x = MkSet [x]

fromList :: Ord a => [a] -> Set a
fromList list = go empty list
  where go !s []       = s
        go !s (x : xs) = go (insert x s) xs

fromAscList :: Eq a => [a] -> Set a
fromAscList []             = empty
fromAscList (first : rest) = fromDistinctAscList (first : go first rest)
  where go _    []       = []
        go kept (x : xs) = if x == kept then go kept xs else x : go x xs

-- A set is finite and its elements are evaluated, so the whole list is walked first.
fromDistinctAscList :: [a] -> Set a
fromDistinctAscList list = walk list `seq` MkSet list
  where walk []       = ()
        walk (x : xs) = x `seq` walk xs

insert :: Ord a => a -> Set a -> Set a
insert !x (MkSet elements) = MkSet (go elements)
  where go []            = [x]
        go list@(y : ys) = case compare x y of
          LT -> x : list
          EQ -> x : ys
          GT -> let !later = go ys in y : later

delete :: Ord a => a -> Set a -> Set a
delete !x (MkSet elements) = MkSet (go elements)
  where go []            = []
        go list@(y : ys) = case compare x y of
          LT -> list
          EQ -> ys
          GT -> let !later = go ys in y : later

powerSet :: Set a -> Set (Set a)
powerSet (MkSet elements) = fromDistinctAscList (Base.map MkSet ([] : go elements))
  where go []       = []
        go (x : xs) = let later = go xs in [x] : Base.map (x :) later ++ later

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct (MkSet xs) (MkSet ys) = MkSet (liftA2 (\x y -> (x, y)) xs ys)

-- Looking up --------------------------------------------------------------------------------------

null :: Set a -> Bool
null (MkSet xs) = Base.null xs

size :: Set a -> Int
size (MkSet xs) = Base.length xs

member :: Ord a => a -> Set a -> Bool
member !x (MkSet elements) = go elements
  where go []       = False
        go (y : ys) = case compare x y of
          LT -> False
          EQ -> True
          GT -> go ys

notMember :: Ord a => a -> Set a -> Bool
notMember x s = not (member x s)

lookupLT :: Ord a => a -> Set a -> Maybe a
lookupLT !x (MkSet ys) = find (\y -> not (x <= y)) (reverse ys)

lookupLE :: Ord a => a -> Set a -> Maybe a
lookupLE !x (MkSet ys) = find (\y -> compare x y /= LT) (reverse ys)

lookupGT :: Ord a => a -> Set a -> Maybe a
lookupGT !x (MkSet ys) = find (\y -> x < y) ys

lookupGE :: Ord a => a -> Set a -> Maybe a
lookupGE !x (MkSet ys) = find (\y -> compare x y /= GT) ys

isSubsetOf :: Ord a => Set a -> Set a -> Bool
isSubsetOf (MkSet xs) t = all (\x -> member x t) xs

isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
isProperSubsetOf s t = size s < size t && isSubsetOf s t

disjoint :: Ord a => Set a -> Set a -> Bool
disjoint (MkSet xs) t = all (\x -> notMember x t) xs

-- Combining ---------------------------------------------------------------------------------------

union :: Ord a => Set a -> Set a -> Set a
union (MkSet left) (MkSet right) = fromDistinctAscList (go left right)
  where go []           ys           = ys
        go xs           []           = xs
        go xs@(x : xs') ys@(y : ys') = case compare x y of
          LT -> x : go xs' ys
          EQ -> x : go xs' ys'
          GT -> y : go xs ys'

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions sets = Base.foldl' union empty sets

difference :: Ord a => Set a -> Set a -> Set a
difference s t = filter (\x -> notMember x t) s

infixl 9 \\
(\\) :: Ord a => Set a -> Set a -> Set a
s \\ t = difference s t

intersection :: Ord a => Set a -> Set a -> Set a
intersection s t = filter (\x -> member x t) s

-- Mapping and filtering ---------------------------------------------------------------------------

map :: Ord b => (a -> b) -> Set a -> Set b
map f (MkSet xs) = fromList (Base.map f xs)

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (MkSet xs) = fromDistinctAscList (Base.map f xs)

filter :: (a -> Bool) -> Set a -> Set a
filter p (MkSet xs) = fromDistinctAscList (Base.filter p xs)

partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition p (MkSet xs) = case Base.partition p xs of
  (yes, no) -> strictPair (fromDistinctAscList yes) (fromDistinctAscList no)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x s = strictPair (filter (\y -> compare x y == GT) s) (filter (\y -> compare x y == LT) s)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x s = case split x s of
  (below, above) -> (below, not (null s) && member x s, above)

-- Folds and lists ---------------------------------------------------------------------------------

fold :: (a -> b -> b) -> b -> Set a -> b
fold f z (MkSet xs) = Base.foldr f z xs

foldr :: (a -> b -> b) -> b -> Set a -> b
foldr f z (MkSet xs) = Base.foldr f z xs

foldr' :: (a -> b -> b) -> b -> Set a -> b
foldr' f !z (MkSet xs) = Base.foldr' f z xs

foldl :: (b -> a -> b) -> b -> Set a -> b
foldl f z (MkSet xs) = Base.foldl f z xs

foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl' f z (MkSet xs) = Base.foldl' f z xs

elems :: Set a -> [a]
elems (MkSet xs) = xs

toList :: Set a -> [a]
toList (MkSet xs) = xs

toAscList :: Set a -> [a]
toAscList (MkSet xs) = xs

toDescList :: Set a -> [a]
toDescList (MkSet xs) = reverse xs

-- By position -------------------------------------------------------------------------------------

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex !x (MkSet ys) = Base.findIndex (\y -> compare x y == EQ) ys

findIndex :: Ord a => a -> Set a -> Int
findIndex x s = case lookupIndex x s of
  Nothing -> error "the element is not in the set"
  Just i  -> i

elemAt :: Int -> Set a -> a
elemAt i (MkSet xs) = xs !! i

take :: Int -> Set a -> Set a
take n (MkSet xs) = MkSet (Base.take n xs)

drop :: Int -> Set a -> Set a
drop n (MkSet xs) = MkSet (Base.drop n xs)

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt n s = strictPair (take n s) (drop n s)

lookupMin :: Set a -> Maybe a
lookupMin (MkSet xs) = listToMaybe xs

lookupMax :: Set a -> Maybe a
lookupMax (MkSet xs) = if Base.null xs then Nothing else Just (last xs)

findMin :: Set a -> a
findMin (MkSet [])      = error "findMin of an empty set"
findMin (MkSet (x : _)) = x

findMax :: Set a -> a
findMax (MkSet []) = error "findMax of an empty set"
findMax (MkSet xs) = last xs

deleteMin :: Set a -> Set a
deleteMin (MkSet [])       = MkSet []
deleteMin (MkSet (_ : xs)) = MkSet xs

deleteMax :: Set a -> Set a
deleteMax (MkSet []) = MkSet []
deleteMax (MkSet xs) = MkSet (init xs)

deleteFindMin :: Set a -> (a, Set a)
deleteFindMin s = (findMin s, deleteMin s)

deleteFindMax :: Set a -> (a, Set a)
deleteFindMax s = (findMax s, deleteMax s)

minView :: Set a -> Maybe (a, Set a)
minView (MkSet [])       = Nothing
minView (MkSet (x : xs)) = Just (x, MkSet xs)

maxView :: Set a -> Maybe (a, Set a)
maxView (MkSet []) = Nothing
maxView (MkSet xs) = Just (last xs, MkSet (init xs))
