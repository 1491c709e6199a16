-- Trees with any number of children.

data Tree a = Node { rootLabel :: a, subForest :: [Tree a] }
  deriving (Eq, Show, Functor, Foldable, Traversable)

type Forest a = [Tree a]

instance Applicative Tree where
  pure x = Node x []
  Node f fs <*> tree@(Node x xs) = Node (f x) (map (fmap f) xs ++ map (<*> tree) fs)

instance Monad Tree where
  Node x children >>= k = case k x of
    Node y others -> Node y (others ++ map (>>= k) children)

flatten :: Tree a -> [a]
flatten (Node x children) = x : go children
  where go []       = []
        go (t : ts) = flatten t ++ go ts

levels :: Tree a -> [[a]]
levels (Node x children) = [x] : go children
  where go []       = []
        go (t : ts) = beside (levels t) (go ts)
        beside []           right = right
        beside (row : rows) right = (row ++ concat (take 1 right)) : beside rows (drop 1 right)

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x children) = f x (map (foldTree f) children)

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree f seed = let (x, seeds) = f seed in Node x (map (unfoldTree f) seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest f seeds = map (unfoldTree f) seeds

drawTree :: Tree String -> String
drawTree tree = unlines (rows tree)
  where
    rows (Node label children) = lines label ++ branches children
    branches []       = []
    branches [t]      = "|" : indent "`- " "   " (rows t)
    branches (t : ts) = "|" : indent "+- " "|  " (rows t) ++ branches ts
    indent _   _     []           = []
    indent top other (row : rest) = (top ++ row) : map (other ++) rest

drawForest :: [Tree String] -> String
drawForest trees = unlines (map drawTree trees)
