-- Floating point. Its operations end, and nothing else is known of them.

infixr 8 **
class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan :: a -> a
  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  (**), logBase :: a -> a -> a
  x ** y = exp (log x * y)
  logBase x y = log y / log x
  sqrt x = x ** 0.5
  tan x = sin x / cos x
  tanh x = sinh x / cosh x

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits, exponent :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent x = case decodeFloat x of
    (m, e) -> if m == 0 then 0 else e + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat _ _ = unmodelled "the default of 'scaleFloat'"
  atan2 _ _ = unmodelled "the default of 'atan2'"

newtype Double = MkDouble Integer

instance Eq Double where
  x == y = unknown (x, y)
  x /= y = unknown (x, y)

instance Ord Double where
  x < y = unknown (x, y)
  x <= y = unknown (x, y)
  x > y = unknown (x, y)
  x >= y = unknown (x, y)
  compare x y = unknown (x, y)
  max x y = unknown (x, y)
  min x y = unknown (x, y)

instance Num Double where
  x + y = unknown (x, y)
  x - y = unknown (x, y)
  x * y = unknown (x, y)
  negate x = unknown x
  abs x = unknown x
  signum x = unknown x
  fromInteger n = MkDouble n

instance Real Double where
  toRational x = unknown x

instance Fractional Double where
  x / y = unknown (x, y)
  recip x = unknown x
  fromRational x = unknown x

instance RealFrac Double where
  properFraction x = (fromInteger (unknown x), unknown x)
  truncate x = fromInteger (unknown x)
  round x = fromInteger (unknown x)
  ceiling x = fromInteger (unknown x)
  floor x = fromInteger (unknown x)

instance Floating Double where
  pi = unknown ()
  x ** y = unknown (x, y)
  logBase x y = unknown (x, y)
  exp x = unknown x
  log x = unknown x
  sqrt x = unknown x
  sin x = unknown x
  cos x = unknown x
  tan x = unknown x
  asin x = unknown x
  acos x = unknown x
  atan x = unknown x
  sinh x = unknown x
  cosh x = unknown x
  tanh x = unknown x
  asinh x = unknown x
  acosh x = unknown x
  atanh x = unknown x

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  isIEEE _ = True
  decodeFloat x = unknown x
  exponent x = unknown x
  significand x = unknown x
  isNaN x = unknown x
  isInfinite x = unknown x
  isDenormalized x = unknown x
  isNegativeZero x = unknown x
  encodeFloat x y = unknown (x, y)
  scaleFloat x y = unknown (x, y)
  atan2 x y = unknown (x, y)

instance Enum Double where
  succ x = unknown x
  pred x = unknown x
  toEnum n = MkDouble (toInteger n)
  fromEnum x = unknown x
  enumFrom x = fractionsFrom x 1
  enumFromThen x next = fractionsFrom x (next - x)
  enumFromTo x to = fractionsFromThenTo x (x + 1) to
  enumFromThenTo x next to = fractionsFromThenTo x next to

instance Show Double where
  showsPrec d x rest = unknown (d, x) ++ rest

newtype Float = MkFloat Integer

instance Eq Float where
  x == y = unknown (x, y)
  x /= y = unknown (x, y)

instance Ord Float where
  x < y = unknown (x, y)
  x <= y = unknown (x, y)
  x > y = unknown (x, y)
  x >= y = unknown (x, y)
  compare x y = unknown (x, y)
  max x y = unknown (x, y)
  min x y = unknown (x, y)

instance Num Float where
  x + y = unknown (x, y)
  x - y = unknown (x, y)
  x * y = unknown (x, y)
  negate x = unknown x
  abs x = unknown x
  signum x = unknown x
  fromInteger n = MkFloat n

instance Real Float where
  toRational x = unknown x

instance Fractional Float where
  x / y = unknown (x, y)
  recip x = unknown x
  fromRational x = unknown x

instance RealFrac Float where
  properFraction x = (fromInteger (unknown x), unknown x)
  truncate x = fromInteger (unknown x)
  round x = fromInteger (unknown x)
  ceiling x = fromInteger (unknown x)
  floor x = fromInteger (unknown x)

instance Floating Float where
  pi = unknown ()
  x ** y = unknown (x, y)
  logBase x y = unknown (x, y)
  exp x = unknown x
  log x = unknown x
  sqrt x = unknown x
  sin x = unknown x
  cos x = unknown x
  tan x = unknown x
  asin x = unknown x
  acos x = unknown x
  atan x = unknown x
  sinh x = unknown x
  cosh x = unknown x
  tanh x = unknown x
  asinh x = unknown x
  acosh x = unknown x
  atanh x = unknown x

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  isIEEE _ = True
  decodeFloat x = unknown x
  exponent x = unknown x
  significand x = unknown x
  isNaN x = unknown x
  isInfinite x = unknown x
  isDenormalized x = unknown x
  isNegativeZero x = unknown x
  encodeFloat x y = unknown (x, y)
  scaleFloat x y = unknown (x, y)
  atan2 x y = unknown (x, y)

instance Enum Float where
  succ x = unknown x
  pred x = unknown x
  toEnum n = MkFloat (toInteger n)
  fromEnum x = unknown x
  enumFrom x = fractionsFrom x 1
  enumFromThen x next = fractionsFrom x (next - x)
  enumFromTo x to = fractionsFromThenTo x (x + 1) to
  enumFromThenTo x next to = fractionsFromThenTo x next to

instance Show Float where
  showsPrec d x rest = unknown (d, x) ++ rest
