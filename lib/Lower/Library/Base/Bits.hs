-- Whole numbers as bits, in two's complement of unbounded width.

infixl 8 `shift`, `shiftL`, `shiftR`, `unsafeShiftL`, `unsafeShiftR`, `rotate`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.
class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR :: a -> Int -> a
  rotate, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift x n
    | n < 0     = shiftR x (negate n)
    | n > 0     = shiftL x n
    | otherwise = x
  shiftL x n = shift x n
  shiftR x n = shift x (negate n)
  unsafeShiftL x n = shiftL x n
  unsafeShiftR x n = shiftR x n
  rotate x n
    | n < 0     = rotateR x (negate n)
    | n > 0     = rotateL x n
    | otherwise = x
  rotateL x n = rotate x n
  rotateR x n = rotate x (negate n)
  zeroBits = clearBit (bit 0) 0
  setBit x n = x .|. bit n
  clearBit x n = x .&. complement (bit n)
  complementBit x n = xor x (bit n)
  bitSize x = fromMaybe (error "bitSize of a type without a width") (bitSizeMaybe x)

instance Bits Int where
  x .&. y = fromInteger (bitwiseAnd (toInteger x) (toInteger y))
  x .|. y = x + y - (x .&. y)
  xor x y = x + y - 2 * (x .&. y)
  complement x = negate x - 1
  shiftL x n
    | n < 0     = error "negative shift"
    | n <= 0    = x
    | otherwise = shiftL (2 * x) (n - 1)
  shiftR x n
    | n < 0     = error "negative shift"
    | n <= 0    = x
    | otherwise = shiftR (x `div` 2) (n - 1)
  zeroBits = 0
  bit n = shiftL 1 n
  testBit x n = odd (shiftR x n)
  isSigned _ = True
  rotate _ _ = unmodelled "rotating the bits of an Int"
  bitSizeMaybe _ = Just 64
  popCount x = if x < 0 then 64 - countBits (toInteger (complement x)) else countBits (toInteger x)

instance Bits Integer where
  x .&. y = bitwiseAnd x y
  x .|. y = x + y - (x .&. y)
  xor x y = x + y - 2 * (x .&. y)
  complement x = negate x - 1
  shiftL x n
    | n < 0     = error "negative shift"
    | n <= 0    = x
    | otherwise = shiftL (2 * x) (n - 1)
  shiftR x n
    | n < 0     = error "negative shift"
    | n <= 0    = x
    | otherwise = shiftR (x `div` 2) (n - 1)
  zeroBits = 0
  bit n = shiftL 1 n
  testBit x n = odd (shiftR x n)
  isSigned _ = True
  rotate x n = shift x n
  bitSizeMaybe _ = Nothing
  popCount x = if x < 0 then negate (countBits (negate x)) else countBits x

-- In `.fl`, Integer is Int, so the instance for Int would call itself if it used that for Integer.
bitwiseAnd :: Integer -> Integer -> Integer
bitwiseAnd x y = if x < 0 then y - commonBits (negate x - 1) y else commonBits x y

-- The first number is not negative, so its bits run out.
commonBits :: Integer -> Integer -> Integer
commonBits x !y
  | x <= 0    = 0
  | otherwise = 2 * commonBits (x `div` 2) (y `div` 2) + (if odd x && odd y then 1 else 0)

countBits :: Integer -> Int
countBits x = if x <= 0 then 0 else fromInteger (x `mod` 2) + countBits (x `div` 2)
