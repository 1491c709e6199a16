-- Characters and text. What needs the Unicode tables is unknown above ASCII.

type String = [Char]

chr :: Int -> Char
chr n = if n < 0 || n > 1114111 then error "chr out of range" else unsafeChr n

isAscii :: Char -> Bool
isAscii c = c <= '\127'

isLatin1 :: Char -> Bool
isLatin1 c = c <= '\255'

isAsciiLower :: Char -> Bool
isAsciiLower c = 'a' <= c && c <= 'z'

isAsciiUpper :: Char -> Bool
isAsciiUpper c = 'A' <= c && c <= 'Z'

isDigit :: Char -> Bool
isDigit c = '0' <= c && c <= '9'

isOctDigit :: Char -> Bool
isOctDigit c = '0' <= c && c <= '7'

isHexDigit :: Char -> Bool
isHexDigit c = isDigit c || 'a' <= c && c <= 'f' || 'A' <= c && c <= 'F'

isControl :: Char -> Bool
isControl c = c < ' ' || '\127' <= c && c <= '\159'

isSpace :: Char -> Bool
isSpace c = if isAscii c then c == ' ' || '\t' <= c && c <= '\r' else unknown c

isLower :: Char -> Bool
isLower c = if isAscii c then isAsciiLower c else unknown c

isUpper :: Char -> Bool
isUpper c = if isAscii c then isAsciiUpper c else unknown c

isAlpha :: Char -> Bool
isAlpha c = if isAscii c then isAsciiLower c || isAsciiUpper c else unknown c

isLetter :: Char -> Bool
isLetter c = isAlpha c

isNumber :: Char -> Bool
isNumber c = if isAscii c then isDigit c else unknown c

isAlphaNum :: Char -> Bool
isAlphaNum c = isAlpha c || isNumber c

isPrint :: Char -> Bool
isPrint c = if isAscii c then not (isControl c) else unknown c

isSymbol :: Char -> Bool
isSymbol c = if isAscii c then c `elem` "$+<=>^`|~" else unknown c

isPunctuation :: Char -> Bool
isPunctuation c = if isAscii c then c `elem` "!\"#%&'()*,-./:;?@[\\]_{}" else unknown c

isSeparator :: Char -> Bool
isSeparator c = if isAscii c then c == ' ' else unknown c

isMark :: Char -> Bool
isMark c = if isAscii c then False else unknown c

toUpper :: Char -> Char
toUpper c
  | isAsciiLower c = unsafeChr (ord c - 32)
  | isAscii c      = c
  | otherwise      = unknown c

toLower :: Char -> Char
toLower c
  | isAsciiUpper c = unsafeChr (ord c + 32)
  | isAscii c      = c
  | otherwise      = unknown c

toTitle :: Char -> Char
toTitle c = if isAscii c then toUpper c else unknown c

digitToInt :: Char -> Int
digitToInt c
  | isDigit c            = ord c - 48
  | 'a' <= c && c <= 'f' = ord c - 87
  | 'A' <= c && c <= 'F' = ord c - 55
  | otherwise            = error "digitToInt of a character that is no digit"

intToDigit :: Int -> Char
intToDigit n
  | n < 0 || n > 15 = error "intToDigit out of range"
  | n < 10          = unsafeChr (n + 48)
  | otherwise       = unsafeChr (n + 87)

-- Text --------------------------------------------------------------------------------------------

lines :: String -> [String]
lines text = go True text
  where
    go _ [] = []
    go atStart list@(c : cs)
      | atStart   = takeWhile (/= '\n') list : go (c == '\n') cs
      | otherwise = go (c == '\n') cs

words :: String -> [String]
words text = go True text
  where
    go _ [] = []
    go atStart (c : cs)
      | isSpace c = go True cs
      | atStart   = (c : takeWhile (\x -> not (isSpace x)) cs) : go False cs
      | otherwise = go False cs

unlines :: [String] -> String
unlines []            = []
unlines (line : rest) = line ++ '\n' : unlines rest

unwords :: [String] -> String
unwords list = intercalate " " list
