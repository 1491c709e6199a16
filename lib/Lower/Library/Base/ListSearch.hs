-- Searching and sorting lists, and lists as sets.

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf []       _        = True
isPrefixOf (_ : _)  []       = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys

isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = lead suffix list
  where lead []       ahead    = suffix == follow ahead list
        lead (_ : _)  []       = False
        lead (_ : xs) (_ : ys) = lead xs ys
        follow (_ : xs) (_ : ys) = follow xs ys
        follow _        ys       = ys

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part list = isPrefixOf part list || case list of
  []     -> False
  _ : xs -> isInfixOf part xs

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf []            _        = True
isSubsequenceOf (_ : _)       []       = False
isSubsequenceOf part@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else part) ys

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix []       ys       = Just ys
stripPrefix (_ : _)  []       = Nothing
stripPrefix (x : xs) (y : ys) = if x == y then stripPrefix xs ys else Nothing

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _   []                   = Nothing
lookup key ((k, value) : pairs) = if key == k then Just value else lookup key pairs

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p list = go 0 list
  where go _ []       = Nothing
        go i (x : xs) = if p x then Just i else go (i + 1) xs

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p list = go 0 list
  where go _ []       = []
        go i (x : xs) = if p x then i : go (i + 1) xs else go (i + 1) xs

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x xs = findIndex (x ==) xs

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x xs = findIndices (x ==) xs

-- Lists as sets -----------------------------------------------------------------------------------

nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = go list []
  where go []       _    = []
        go (x : xs) seen = if among x seen then go xs seen else x : go xs (x : seen)
        among _ []       = False
        among x (y : ys) = same y x || among x ys

delete :: Eq a => a -> [a] -> [a]
delete _ []       = []
delete x (y : ys) = if x == y then ys else y : delete x ys

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _    _ []       = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

infix 5 \\
(\\) :: Eq a => [a] -> [a] -> [a]
xs \\ []       = xs
xs \\ (y : ys) = delete y xs \\ ys

deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _    xs []       = xs
deleteFirstsBy same xs (y : ys) = deleteFirstsBy same (deleteBy same y xs) ys

union :: Eq a => [a] -> [a] -> [a]
union xs ys = unionBy (==) xs ys

unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy _    [] _  = []
intersectBy _    _  [] = []
intersectBy same xs ys = filter (\x -> any (same x) ys) xs

-- Sorting -----------------------------------------------------------------------------------------

insert :: Ord a => a -> [a] -> [a]
insert x xs = insertBy compare x xs

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _     x []            = [x]
insertBy order x list@(y : ys) = case order x y of
  GT -> y : insertBy order x ys
  _  -> x : list

sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy _     []       = []
sortBy order (x : xs) = place (sortBy order xs)
  where place []            = [x]
        place list@(y : ys) = case order x y of
          GT -> y : place ys
          _  -> x : list

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn f xs = map snd (sortBy (comparing fst) (map keyed xs))
  where keyed x = let !key = f x in (key, x)
