-- Cutting lists into pieces.

-- With a size below one, the empty chunks never end.
chunksOf :: Int -> [a] -> [[a]]
chunksOf size whole = go 0 whole
  where
    go _ [] = []
    go skip list@(_ : xs)
      | size <= 0 = [] : go skip list
      | skip <= 0 = take size list : go (size - 1) xs
      | otherwise = go (skip - 1) xs

splitOn :: Eq a => [a] -> [a] -> [[a]]
splitOn []  whole = [] : map (\x -> [x]) whole
splitOn sep whole = piece whole : after 0 whole
  where
    width = length sep
    piece []            = []
    piece list@(x : xs) = if isPrefixOf sep list then [] else x : piece xs
    after _ [] = []
    after skip list@(_ : xs)
      | skip > 0            = after (skip - 1) xs
      | isPrefixOf sep list = piece (drop width list) : after (width - 1) xs
      | otherwise           = after 0 xs

splitWhen :: (a -> Bool) -> [a] -> [[a]]
splitWhen p whole = piece whole : after whole
  where piece xs = takeWhile (\x -> not (p x)) xs
        after []       = []
        after (x : xs) = if p x then piece xs : after xs else after xs

splitOneOf :: Eq a => [a] -> [a] -> [[a]]
splitOneOf seps xs = splitWhen (\x -> elem x seps) xs

wordsBy :: (a -> Bool) -> [a] -> [[a]]
wordsBy p xs = filter (\piece -> not (null piece)) (splitWhen p xs)

linesBy :: (a -> Bool) -> [a] -> [[a]]
linesBy p xs = withoutEmptyEnd (splitWhen p xs)

endBy :: Eq a => [a] -> [a] -> [[a]]
endBy sep xs = withoutEmptyEnd (splitOn sep xs)

withoutEmptyEnd :: [[a]] -> [[a]]
withoutEmptyEnd []             = []
withoutEmptyEnd [[]]           = []
withoutEmptyEnd (piece : rest) = piece : withoutEmptyEnd rest
