-- Building lists, and taking them apart.

head :: [a] -> a
head []      = error "head of an empty list"
head (x : _) = x

tail :: [a] -> [a]
tail []       = error "tail of an empty list"
tail (_ : xs) = xs

last :: [a] -> a
last []       = error "last of an empty list"
last [x]      = x
last (_ : xs) = last xs

init :: [a] -> [a]
init []       = error "init of an empty list"
init [_]      = []
init (x : xs) = x : init xs

uncons :: [a] -> Maybe (a, [a])
uncons []       = Nothing
uncons (x : xs) = Just (x, xs)

singleton :: a -> [a]
singleton x = [x]

infixl 9 !!
(!!) :: [a] -> Int -> a
list !! n
  | n < 0     = error "negative index"
  | otherwise = case list of
      []     -> error "index past the end of a list"
      x : xs -> if n <= 0 then x else xs !! (n - 1)

infixr 5 ++
(++) :: [a] -> [a] -> [a]
[]       ++ ys = ys
(x : xs) ++ ys = x : xs ++ ys

map :: (a -> b) -> [a] -> [b]
map _ []       = []
map f (x : xs) = f x : map f xs

filter :: (a -> Bool) -> [a] -> [a]
filter _ []       = []
filter p (x : xs) = if p x then x : filter p xs else filter p xs

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition p (x : xs) =
  let holds     = p x
      (yes, no) = partition p xs
  in if holds then (x : yes, no) else (yes, x : no)

reverse :: [a] -> [a]
reverse list = onto list []
  where onto []       done = done
        onto (x : xs) done = onto xs (x : done)

intersperse :: a -> [a] -> [a]
intersperse _   []             = []
intersperse sep (first : rest) = first : go rest
  where go []       = []
        go (x : xs) = sep : x : go xs

intercalate :: [a] -> [[a]] -> [a]
intercalate _   []             = []
intercalate sep (first : rest) = first ++ go rest
  where go []         = []
        go (xs : xss) = sep ++ xs ++ go xss

-- The later rows are not looked at until a column needs them, so there may be endlessly many.
transpose :: [[a]] -> [[a]]
transpose []           = []
transpose (row : rows) = onto row (transpose rows)
  where onto []       columns = columns
        onto (x : xs) columns = (x : front columns) : onto xs (drop 1 columns)
        front []           = []
        front (column : _) = column

subsequences :: [a] -> [[a]]
subsequences list = [] : go list
  where go []       = []
        go (x : xs) = [x] : both x (go xs)
        both _ []         = []
        both x (ys : yss) = ys : (x : ys) : both x yss

-- Each element in turn moves into every order of those before it. The second argument of `go` is
-- never shorter than the lists that it works on, and makes the recursion structural.
permutations :: [a] -> [[a]]
permutations list = list : go list list []
  where
    go (x : xs) depth@(_ : deeper) seen =
      concatMap (places x xs) (seen : go seen deeper []) ++ go xs depth (x : seen)
    go _ _ _ = []
    places _ _    []             = []
    places x rest order@(y : ys) = (x : order ++ rest) : map (y :) (places x rest ys)

-- Producers ---------------------------------------------------------------------------------------

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

repeat :: a -> [a]
repeat x = x : repeat x

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

cycle :: [a] -> [a]
cycle []             = error "cycle of an empty list"
cycle (first : rest) = first : go rest
  where go []       = first : go rest
        go (x : xs) = x : go xs

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr f seed = case f seed of
  Nothing        -> []
  Just (x, next) -> x : unfoldr f next

-- Folds and scans ---------------------------------------------------------------------------------

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' _ []       = error "foldl1' of an empty list"
foldl1' f (x : xs) = foldl' f x xs

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f start list = start : go start list
  where go _ []       = []
        go z (x : xs) = let next = f z x in next : go next xs

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !start list = start : go start list
  where go _ []       = []
        go z (x : xs) = let !next = f z x in next : go next xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ []       = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z []       = [z]
scanr f z (x : xs) = let ys = scanr f z xs in f x (head ys) : ys

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ []       = []
scanr1 _ [x]      = [x]
scanr1 f (x : xs) = let ys = scanr1 f xs in f x (head ys) : ys

-- Parts of lists ----------------------------------------------------------------------------------

take :: Int -> [a] -> [a]
take n list
  | n <= 0    = []
  | otherwise = case list of
      []     -> []
      x : xs -> x : take (n - 1) xs

drop :: Int -> [a] -> [a]
drop n list
  | n <= 0    = list
  | otherwise = case list of
      []     -> []
      _ : xs -> drop (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs = if n <= 0 then ([], xs) else xs `seq` (take n xs, drop n xs)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ []       = []
takeWhile p (x : xs) = if p x then x : takeWhile p xs else []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ []            = []
dropWhile p list@(x : xs) = if p x then dropWhile p xs else list

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ []       = []
dropWhileEnd p (x : xs) = let rest = dropWhileEnd p xs in if p x && null rest then [] else x : rest

span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p list@(x : xs)
  | p x       = let (front, back) = span p xs in (x : front, back)
  | otherwise = ([], list)

break :: (a -> Bool) -> [a] -> ([a], [a])
break _ [] = ([], [])
break p list@(x : xs)
  | p x       = ([], list)
  | otherwise = let (front, back) = break p xs in (x : front, back)

inits :: [a] -> [[a]]
inits list = [] : go list
  where go []       = []
        go (x : xs) = [x] : map (x :) (go xs)

tails :: [a] -> [[a]]
tails list = list : go list
  where go []       = []
        go (_ : xs) = xs : go xs

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _    []             = []
groupBy same (first : rest) = (first : takeWhile (same first) rest) : after first rest
  where
    after _ [] = []
    after leader (x : xs)
      | same leader x = after leader xs
      | otherwise     = (x : takeWhile (same x) xs) : after x xs

-- Counting in any type ----------------------------------------------------------------------------

genericLength :: Num i => [a] -> i
genericLength []       = 0
genericLength (_ : xs) = 1 + genericLength xs

genericTake :: Integral i => i -> [a] -> [a]
genericTake n list
  | n <= 0    = []
  | otherwise = case list of
      []     -> []
      x : xs -> x : genericTake (n - 1) xs

genericDrop :: Integral i => i -> [a] -> [a]
genericDrop n list
  | n <= 0    = list
  | otherwise = case list of
      []     -> []
      _ : xs -> genericDrop (n - 1) xs

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n xs = if n <= 0 then ([], xs) else xs `seq` (genericTake n xs, genericDrop n xs)

genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = error "index past the end of a list"
genericIndex (x : xs) n
  | n == 0    = x
  | n > 0     = genericIndex xs (n - 1)
  | otherwise = error "negative index"

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = if n <= 0 then [] else x : genericReplicate (n - 1) x

-- Zipping -----------------------------------------------------------------------------------------

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _        _        = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x : xs) (y : ys) (z : zs) = (x, y, z) : zip3 xs ys zs
zip3 _        _        _        = []

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 (w : ws) (x : xs) (y : ys) (z : zs) = (w, x, y, z) : zip4 ws xs ys zs
zip4 _        _        _        _        = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _        _        = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _        _        _        = []

zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith4 f (w : ws) (x : xs) (y : ys) (z : zs) = f w x y z : zipWith4 f ws xs ys zs
zipWith4 _ _        _        _        _        = []

unzip :: [(a, b)] -> ([a], [b])
unzip []              = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 []                 = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 []                    = ([], [], [], [])
unzip4 ((w, x, y, z) : rest) =
  let (ws, xs, ys, zs) = unzip4 rest in (w : ws, x : xs, y : ys, z : zs)
