-- Finite maps, as lists of pairs in ascending order of their keys.

newtype Map k a = MkMap [(k, a)]

instance (Eq k, Eq a) => Eq (Map k a) where
  MkMap xs == MkMap ys = Base.length xs == Base.length ys && xs == ys

instance (Ord k, Ord a) => Ord (Map k a) where
  compare (MkMap xs) (MkMap ys) = compare xs ys

instance (Show k, Show a) => Show (Map k a) where
  showsPrec d (MkMap pairs) rest = showApplied d "fromList" pairs rest

instance Ord k => Semigroup (Map k a) where
  m <> n = union m n
  stimes n m = stimesIdempotentMonoid n m

instance Ord k => Monoid (Map k a) where
  mempty = MkMap []
  mconcat ms = unions ms

instance Functor (Map k) where
  fmap f m = map f m

instance Foldable (Map k) where
  foldr f z m = Base.foldr f z (elems m)
  toList m = elems m
  listByFoldr m = elems m
  listByFoldMap m = elems m
  listByFoldl m = elems m
  listByFoldl' m = elems m
  length m = size m

instance Traversable (Map k) where
  traverse f m = traverseWithKey (\_ x -> f x) m

-- Building ----------------------------------------------------------------------------------------

empty :: Map k a
empty = MkMap []

singleton :: k -> a -> Map k a
singleton !key x = MkMap [(key, x)]

fromList :: Ord k => [(k, a)] -> Map k a
fromList pairs = fromListWithKey (\_ new _ -> new) pairs

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f pairs = fromListWithKey (\_ new old -> f new old) pairs

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f pairs = go empty pairs
  where go !m []                = m
        go !m ((key, x) : rest) = go (insertWithKey f key x m) rest

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList pairs = fromAscListWith const pairs

fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith _ []             = empty
fromAscListWith f (first : rest) = fromDistinctAscList (go first rest)
  where
    go pair [] = [pair]
    go (k, old) ((key, new) : pairs)
      | key == k  = go (key, f new old) pairs
      | otherwise = (k, old) : go (key, new) pairs

-- A map is finite and its keys are evaluated, so the whole list is walked first.
fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList pairs = walk pairs `seq` MkMap pairs
  where walk []                = ()
        walk ((key, _) : rest) = key `seq` walk rest

fromSet :: (k -> a) -> Set.Set k -> Map k a
fromSet f set = MkMap (Base.map (\key -> (key, f key)) (Set.toList set))

-- Looking up --------------------------------------------------------------------------------------

null :: Map k a -> Bool
null (MkMap pairs) = Base.null pairs

size :: Map k a -> Int
size (MkMap pairs) = Base.length pairs

lookup :: Ord k => k -> Map k a -> Maybe a
lookup !key (MkMap pairs) = go pairs
  where go []              = Nothing
        go ((k, x) : rest) = case compare key k of
          LT -> Nothing
          EQ -> Just x
          GT -> go rest

member :: Ord k => k -> Map k a -> Bool
member key m = isJust (lookup key m)

notMember :: Ord k => k -> Map k a -> Bool
notMember key m = isNothing (lookup key m)

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault z key m = fromMaybe z (lookup key m)

infixl 9 !
(!) :: Ord k => Map k a -> k -> a
(!) m key = case lookup key m of
  Nothing -> error "the key is not in the map"
  Just x  -> x

infixl 9 !?
(!?) :: Ord k => Map k a -> k -> Maybe a
(!?) m key = lookup key m

lookupLT :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT !key (MkMap pairs) = find (\(k, _) -> not (key <= k)) (reverse pairs)

lookupLE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLE !key (MkMap pairs) = find (\(k, _) -> compare key k /= LT) (reverse pairs)

lookupGT :: Ord k => k -> Map k a -> Maybe (k, a)
lookupGT !key (MkMap pairs) = find (\(k, _) -> key < k) pairs

lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupGE !key (MkMap pairs) = find (\(k, _) -> compare key k /= GT) pairs

-- Changing one key --------------------------------------------------------------------------------

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key x m = insertWithKey (\_ new _ -> new) key x m

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f key x m = insertWithKey (\_ new old -> f new old) key x m

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f !key new (MkMap pairs) = MkMap (go pairs)
  where go []                     = [(key, new)]
        go list@((k, old) : rest) = case compare key k of
          LT -> (key, new) : list
          EQ -> (key, f key new old) : rest
          GT -> let !later = go rest in (k, old) : later

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key x m = let !new = insertWithKey f key x m in (lookup key m, new)

delete :: Ord k => k -> Map k a -> Map k a
delete key m = updateWithKey (\_ _ -> Nothing) key m

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f key m = updateWithKey (\_ x -> Just (f x)) key m

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key m = updateWithKey (\k x -> Just (f k x)) key m

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key m = updateWithKey (\_ x -> f x) key m

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f !key (MkMap pairs) = MkMap (go pairs)
  where go []                   = []
        go list@((k, x) : rest) = case compare key k of
          LT -> list
          EQ -> case f k x of
            Nothing -> rest
            Just y  -> (k, y) : rest
          GT -> let !later = go rest in (k, x) : later

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key m = case lookup key m of
  Just _  -> update (\x -> f (Just x)) key m
  Nothing -> case f Nothing of
    Nothing -> m
    Just x  -> insert key x m

-- Combining ---------------------------------------------------------------------------------------

union :: Ord k => Map k a -> Map k a -> Map k a
union m n = unionWithKey (\_ x _ -> x) m n

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f m n = unionWithKey (\_ x y -> f x y) m n

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f (MkMap left) (MkMap right) = fromDistinctAscList (go left right)
  where go []                ys                = ys
        go xs                []                = xs
        go xs@((j, x) : xs') ys@((k, y) : ys') = case compare j k of
          LT -> (j, x) : go xs' ys
          EQ -> (j, f j x y) : go xs' ys'
          GT -> (k, y) : go xs ys'

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions ms = Base.foldl' union empty ms

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f ms = Base.foldl' (unionWith f) empty ms

difference :: Ord k => Map k a -> Map k b -> Map k a
difference m n = filterWithKey (\key _ -> notMember key n) m

infixl 9 \\
(\\) :: Ord k => Map k a -> Map k b -> Map k a
m \\ n = difference m n

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f m n = mapMaybeWithKey (\key x -> maybe (Just x) (f x) (lookup key n)) m

intersection :: Ord k => Map k a -> Map k b -> Map k a
intersection m n = filterWithKey (\key _ -> member key n) m

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f m n = intersectionWithKey (\_ x y -> f x y) m n

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f m n = mapMaybeWithKey (\key x -> fmap (f key x) (lookup key n)) m

restrictKeys :: Ord k => Map k a -> Set.Set k -> Map k a
restrictKeys m set = filterWithKey (\key _ -> Set.member key set) m

withoutKeys :: Ord k => Map k a -> Set.Set k -> Map k a
withoutKeys m set = filterWithKey (\key _ -> Set.notMember key set) m

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint m n = all (\key -> notMember key n) (keys m)

isSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf m n = isSubmapOfBy (==) m n

isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy same (MkMap pairs) n = all (\(key, x) -> maybe False (same x) (lookup key n)) pairs

-- Mapping and filtering ---------------------------------------------------------------------------

map :: (a -> b) -> Map k a -> Map k b
map f m = mapWithKey (\_ x -> f x) m

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f (MkMap pairs) = MkMap (Base.map (\(key, x) -> (key, f key x)) pairs)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f (MkMap pairs) = fmap MkMap (go pairs)
  where go []                = pure []
        go ((key, x) : rest) = liftA2 (\y ys -> (key, y) : ys) (f key x) (go rest)

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f start m = mapAccumWithKey (\s _ x -> f s x) start m

mapAccumWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f start (MkMap pairs) = let (end, new) = mapAccumL step start pairs
                                        in (end, MkMap new)
  where step s (key, x) = let (next, y) = f s key x in (next, (key, y))

mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f m = mapKeysWith const f m

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith op f (MkMap pairs) = fromListWith op (Base.map (\(key, x) -> (f key, x)) pairs)

mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic f (MkMap pairs) = fromDistinctAscList (Base.map (\(key, x) -> (f key, x)) pairs)

filter :: (a -> Bool) -> Map k a -> Map k a
filter p m = filterWithKey (\_ x -> p x) m

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey p (MkMap pairs) = fromDistinctAscList (Base.filter (\(key, x) -> p key x) pairs)

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition p m = partitionWithKey (\_ x -> p x) m

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey p (MkMap pairs) = case Base.partition (\(key, x) -> p key x) pairs of
  (yes, no) -> strictPair (fromDistinctAscList yes) (fromDistinctAscList no)

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = mapMaybeWithKey (\_ x -> f x) m

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f (MkMap pairs) = fromDistinctAscList (go pairs)
  where go []                = []
        go ((key, x) : rest) = case f key x of
          Nothing -> go rest
          Just y  -> (key, y) : go rest

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m =
  strictPair (mapMaybe (either Just (const Nothing)) n) (mapMaybe (either (const Nothing) Just) n)
  where n = map f m

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split !key m = strictPair (filterWithKey (\k _ -> compare key k == GT) m)
                          (filterWithKey (\k _ -> compare key k == LT) m)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key m = case split key m of
  (below, above) -> (below, lookup key m, above)

-- Folds and lists ---------------------------------------------------------------------------------

foldr :: (a -> b -> b) -> b -> Map k a -> b
foldr f z m = Base.foldr f z (elems m)

foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr' f !z m = Base.foldr' f z (elems m)

foldl :: (b -> a -> b) -> b -> Map k a -> b
foldl f z m = Base.foldl f z (elems m)

foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl' f z m = Base.foldl' f z (elems m)

foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f z (MkMap pairs) = Base.foldr (\(key, x) rest -> f key x rest) z pairs

foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' f !z (MkMap pairs) = Base.foldr' (\(key, x) rest -> f key x rest) z pairs

foldlWithKey :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey f z (MkMap pairs) = Base.foldl (\done (key, x) -> f done key x) z pairs

foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey' f z (MkMap pairs) = Base.foldl' (\done (key, x) -> f done key x) z pairs

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f (MkMap pairs) = foldMap (\(key, x) -> f key x) pairs

keys :: Map k a -> [k]
keys (MkMap pairs) = Base.map fst pairs

keysSet :: Map k a -> Set.Set k
keysSet m = Set.MkSet (keys m)

elems :: Map k a -> [a]
elems (MkMap pairs) = Base.map snd pairs

assocs :: Map k a -> [(k, a)]
assocs (MkMap pairs) = pairs

toList :: Map k a -> [(k, a)]
toList (MkMap pairs) = pairs

toAscList :: Map k a -> [(k, a)]
toAscList (MkMap pairs) = pairs

toDescList :: Map k a -> [(k, a)]
toDescList (MkMap pairs) = reverse pairs

-- By position -------------------------------------------------------------------------------------

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex !key (MkMap pairs) = Base.findIndex (\(k, _) -> compare key k == EQ) pairs

findIndex :: Ord k => k -> Map k a -> Int
findIndex key m = case lookupIndex key m of
  Nothing -> error "the key is not in the map"
  Just i  -> i

elemAt :: Int -> Map k a -> (k, a)
elemAt i (MkMap pairs) = pairs !! i

take :: Int -> Map k a -> Map k a
take n (MkMap pairs) = MkMap (Base.take n pairs)

drop :: Int -> Map k a -> Map k a
drop n (MkMap pairs) = MkMap (Base.drop n pairs)

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt n m = strictPair (take n m) (drop n m)

lookupMin :: Map k a -> Maybe (k, a)
lookupMin (MkMap pairs) = listToMaybe pairs

lookupMax :: Map k a -> Maybe (k, a)
lookupMax (MkMap pairs) = if Base.null pairs then Nothing else Just (last pairs)

findMin :: Map k a -> (k, a)
findMin (MkMap [])         = error "findMin of an empty map"
findMin (MkMap (pair : _)) = pair

findMax :: Map k a -> (k, a)
findMax (MkMap [])    = error "findMax of an empty map"
findMax (MkMap pairs) = last pairs

deleteMin :: Map k a -> Map k a
deleteMin (MkMap [])         = MkMap []
deleteMin (MkMap (_ : rest)) = MkMap rest

deleteMax :: Map k a -> Map k a
deleteMax (MkMap [])    = MkMap []
deleteMax (MkMap pairs) = MkMap (init pairs)

deleteFindMin :: Map k a -> ((k, a), Map k a)
deleteFindMin m = (findMin m, deleteMin m)

deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMax m = (findMax m, deleteMax m)

minViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey (MkMap [])            = Nothing
minViewWithKey (MkMap (pair : rest)) = Just (pair, MkMap rest)

maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
maxViewWithKey (MkMap [])    = Nothing
maxViewWithKey (MkMap pairs) = Just (last pairs, MkMap (init pairs))

minView :: Map k a -> Maybe (a, Map k a)
minView (MkMap [])              = Nothing
minView (MkMap ((_, x) : rest)) = Just (x, MkMap rest)

maxView :: Map k a -> Maybe (a, Map k a)
maxView (MkMap [])    = Nothing
maxView (MkMap pairs) = Just (snd (last pairs), MkMap (init pairs))
