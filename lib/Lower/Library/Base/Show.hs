-- Values as text.

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x ""
  showList []               rest = '[' : ']' : rest
  showList (first : others) rest = '[' : showsPrec 0 first (go others)
    where go []       = ']' : rest
          go (x : xs) = ',' : showsPrec 0 x (go xs)

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

-- A name applied to one argument.
showApplied :: Show a => Int -> String -> a -> ShowS
showApplied d name x rest
  | d > 10    = '(' : name ++ ' ' : showsPrec 11 x (')' : rest)
  | otherwise = name ++ ' ' : showsPrec 11 x rest

deriving instance Show Bool

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

-- Numbers -----------------------------------------------------------------------------------------

instance Show Integer where
  showsPrec d n rest = showInteger d n rest

instance Show Int where
  showsPrec d n rest = showInteger d (toInteger n) rest

showInteger :: Int -> Integer -> ShowS
showInteger d n rest
  | n >= 0    = showDigits n rest
  | d > 6     = '(' : '-' : showDigits (negate n) (')' : rest)
  | otherwise = '-' : showDigits (negate n) rest

instance Show Natural where
  showsPrec _ n rest = showDigits (toInteger n) rest

showDigits :: Integer -> ShowS
showDigits n rest
  | n < 10    = unsafeChr (48 + fromInteger n) : rest
  | otherwise = showDigits (n `quot` 10) (unsafeChr (48 + fromInteger (n `rem` 10)) : rest)

showInt :: Integral a => a -> ShowS
showInt n rest
  | n < 0     = error "showInt of a negative number"
  | n < 10    = intToDigit (fromIntegral n) : rest
  | otherwise = showInt (n `quot` 10) (intToDigit (fromIntegral (n `rem` 10)) : rest)

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n rest
  | base <= 1 = error "showIntAtBase with a base below two"
  | n < 0     = error "showIntAtBase of a negative number"
  | n < base  = digit (fromIntegral n) : rest
  | otherwise =
      showIntAtBase base digit (n `quot` base) (digit (fromIntegral (n `rem` base)) : rest)

showHex :: (Integral a, Show a) => a -> ShowS
showHex n rest
  | n < 0     = error "showHex of a negative number"
  | n < 16    = intToDigit (fromIntegral n) : rest
  | otherwise = showHex (n `quot` 16) (intToDigit (fromIntegral (n `rem` 16)) : rest)

showOct :: (Integral a, Show a) => a -> ShowS
showOct n rest
  | n < 0     = error "showOct of a negative number"
  | n < 8     = intToDigit (fromIntegral n) : rest
  | otherwise = showOct (n `quot` 8) (intToDigit (fromIntegral (n `rem` 8)) : rest)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned positive d x rest
  | x < 0     = showParen (d > 6) (\s -> '-' : positive (negate x) s) rest
  | otherwise = positive x rest

showFloat :: RealFloat a => a -> ShowS
showFloat x rest = unknown (decodeFloat x) ++ rest

showEFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat digits x rest = unknown (digits, decodeFloat x) ++ rest

showFFloat :: RealFloat a => Maybe Int -> a -> ShowS
showFFloat digits x rest = unknown (digits, decodeFloat x) ++ rest

showGFloat :: RealFloat a => Maybe Int -> a -> ShowS
showGFloat digits x rest = unknown (digits, decodeFloat x) ++ rest

-- Characters --------------------------------------------------------------------------------------

instance Show Char where
  showsPrec _ c rest
    | c == '\'' = "'\\''" ++ rest
    | otherwise = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : go text
    where go []       = '"' : rest
          go (c : cs) = if c == '"' then '\\' : '"' : go cs else showLitChar c (go cs)

-- An empty escape keeps the next character from being read as a part of this one.
showLitChar :: Char -> ShowS
showLitChar c rest
  | c > '\127'  = '\\' : showDigits (toInteger (ord c)) (apart isDigit)
  | c == '\127' = "\\DEL" ++ rest
  | c == '\\'   = '\\' : '\\' : rest
  | c >= ' '    = c : rest
  | c == '\14'  = "\\SO" ++ apart (== 'H')
  | otherwise   = '\\' : controlNames !! ord c ++ rest
  where
    apart clashes = case rest of
      next : _ | clashes next -> '\\' : '&' : rest
      _                       -> rest

controlNames :: [String]
controlNames =
  [ "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "a", "b", "t", "n", "v", "f", "r", "SO", "SI"
  , "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS"
  , "RS", "US" ]
