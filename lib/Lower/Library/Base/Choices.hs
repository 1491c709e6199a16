-- Maybe and Either.

data Maybe a = Nothing | Just a
  deriving (Eq, Ord, Show)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe z _ Nothing  = z
maybe _ f (Just x) = f x

fromMaybe :: a -> Maybe a -> a
fromMaybe z Nothing  = z
fromMaybe _ (Just x) = x

isJust :: Maybe a -> Bool
isJust Nothing  = False
isJust (Just _) = True

isNothing :: Maybe a -> Bool
isNothing Nothing  = True
isNothing (Just _) = False

fromJust :: Maybe a -> a
fromJust Nothing  = error "fromJust of Nothing"
fromJust (Just x) = x

listToMaybe :: [a] -> Maybe a
listToMaybe []      = Nothing
listToMaybe (x : _) = Just x

maybeToList :: Maybe a -> [a]
maybeToList Nothing  = []
maybeToList (Just x) = [x]

catMaybes :: [Maybe a] -> [a]
catMaybes []               = []
catMaybes (Nothing : rest) = catMaybes rest
catMaybes (Just x : rest)  = x : catMaybes rest

mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe _ []       = []
mapMaybe f (x : xs) = case f x of
  Nothing -> mapMaybe f xs
  Just y  -> y : mapMaybe f xs

data Either a b = Left a | Right b
  deriving (Eq, Ord, Show)

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x)  = f x
either _ g (Right y) = g y

isLeft :: Either a b -> Bool
isLeft (Left _)  = True
isLeft (Right _) = False

isRight :: Either a b -> Bool
isRight (Left _)  = False
isRight (Right _) = True

fromLeft :: a -> Either a b -> a
fromLeft _ (Left x)  = x
fromLeft z (Right _) = z

fromRight :: b -> Either a b -> b
fromRight z (Left _)  = z
fromRight _ (Right y) = y

lefts :: [Either a b] -> [a]
lefts []               = []
lefts (Left x : rest)  = x : lefts rest
lefts (Right _ : rest) = lefts rest

rights :: [Either a b] -> [b]
rights []               = []
rights (Left _ : rest)  = rights rest
rights (Right y : rest) = y : rights rest

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers []               = ([], [])
partitionEithers (Left x : rest)  = let (xs, ys) = partitionEithers rest in (x : xs, ys)
partitionEithers (Right y : rest) = let (xs, ys) = partitionEithers rest in (xs, y : ys)
