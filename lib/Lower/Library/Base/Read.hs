-- Text as values. Only whole numbers are really parsed.

type ReadS a = String -> [(a, String)]

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readsPrec _ _ = unmodelled "'read' at this type"
  readList _ = unmodelled "'read' at this type"

reads :: Read a => ReadS a
reads text = readsPrec 0 text

readEither :: Read a => String -> Either String a
readEither text = case filter (\(_, rest) -> all isSpace rest) (reads text) of
  []       -> Left "Prelude.read: no parse"
  [(x, _)] -> Right x
  _        -> Left "Prelude.read: ambiguous parse"

readMaybe :: Read a => String -> Maybe a
readMaybe text = case readEither text of
  Left _  -> Nothing
  Right x -> Just x

read :: Read a => String -> a
read text = case readEither text of
  Left message -> error message
  Right x      -> x

lex :: ReadS String
lex text = unknown text

readParen :: Bool -> ReadS a -> ReadS a
readParen needed inner text = if needed then open text else inner text ++ open text
  where
    open [] = []
    open (c : cs)
      | isSpace c = open cs
      | c == '('  = mapMaybe close (inner cs ++ open cs)
      | otherwise = []
    close (x, rest) = case dropWhile isSpace rest of
      ')' : more -> Just (x, more)
      _          -> Nothing

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base valid value text = case text of
  c : cs | valid c -> go (fromIntegral (value c)) cs
  _                -> []
  where go n (c : cs) | valid c = go (n * base + fromIntegral (value c)) cs
        go n rest               = [(n, rest)]

readDec :: (Eq a, Num a) => ReadS a
readDec text = readInt 10 isDigit digitToInt text

readOct :: (Eq a, Num a) => ReadS a
readOct text = readInt 8 isOctDigit digitToInt text

readHex :: (Eq a, Num a) => ReadS a
readHex text = readInt 16 isHexDigit digitToInt text

-- A literal without a sign. One that goes on with a fraction or an exponent is no whole number.
readWhole :: ReadS Integer
readWhole text = case text of
  '0' : x : digits@(c : _)
    | (x == 'x' || x == 'X') && isHexDigit c -> readHex digits
    | (x == 'o' || x == 'O') && isOctDigit c -> readOct digits
  _ -> filter (\(_, rest) -> not (goesOn rest)) (readDec text)
  where
    goesOn ('.' : c : _)   = isDigit c
    goesOn (e : c : more)  = (e == 'e' || e == 'E') && (isDigit c || signed c more)
    goesOn _               = False
    signed sign (c : _) = (sign == '-' || sign == '+') && isDigit c
    signed _    []      = False

-- In `.fl`, Integer is Int, so the instance for Int would call itself if it used that for Integer.
readInteger :: Int -> ReadS Integer
readInteger d text = number (d <= 6) text ++ readParen True (number True) text
  where
    number maySign s = case dropWhile isSpace s of
      '-' : more | maySign -> map negated (readWhole (dropWhile isSpace more))
      digits               -> readWhole digits
    negated (n, rest) = (negate n, rest)

instance Read Integer where
  readsPrec d text = readInteger d text

instance Read Int where
  readsPrec d text = map (\(n, rest) -> (fromInteger n, rest)) (readInteger d text)

instance Read Natural where
  readsPrec d text = mapMaybe natural (readInteger d text)
    where natural (n, rest) = if n < 0 then Nothing else Just (fromInteger n, rest)

instance Read Double where
  readsPrec d text = unknown (d, text)

instance Read Float where
  readsPrec d text = unknown (d, text)

instance Read Char where
  readsPrec d text = unknown (d, text)

instance Read Bool where
  readsPrec d text = unknown (d, text)

instance Read Ordering where
  readsPrec d text = unknown (d, text)

instance Read () where
  readsPrec d text = unknown (d, text)

instance Read a => Read [a] where
  readsPrec _ _ = unmodelled "'read' at this type"

instance (Read a, Read b) => Read (a, b) where
  readsPrec _ _ = unmodelled "'read' at this type"

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec _ _ = unmodelled "'read' at this type"

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readsPrec _ _ = unmodelled "'read' at this type"

instance Read a => Read (Maybe a) where
  readsPrec _ _ = unmodelled "'read' at this type"

instance (Read a, Read b) => Read (Either a b) where
  readsPrec _ _ = unmodelled "'read' at this type"

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec _ _ = unmodelled "'read' at this type"
