-- Division, rounding and exact ratios.

infixl 7 /
class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  x / y = x * recip y
  recip x = 1 / x

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (n, r) ->
      let away = if r < 0 then n - 1 else n + 1
      in case compare (abs r) 0.5 of
        LT -> n
        EQ -> if even n then n else away
        GT -> away
  ceiling x = case properFraction x of
    (n, r) -> if r > 0 then n + 1 else n
  floor x = case properFraction x of
    (n, r) -> if r < 0 then n - 1 else n

infixr 8 ^^
(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then x ^ n else recip (x ^ negate n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

-- In lowest terms, with a positive denominator.
infixl 7 `MkRatio`
data Ratio a = MkRatio !a !a
  deriving (Eq)

type Rational = Ratio Integer

infixl 7 %
(%) :: Integral a => a -> a -> Ratio a
m % n = lowestTerms (m * signum n) (abs n)

lowestTerms :: Integral a => a -> a -> Ratio a
lowestTerms m n
  | n == 0    = error "a ratio with a zero denominator"
  | otherwise = let common = gcd m n in (m `quot` common) `MkRatio` (n `quot` common)

numerator :: Ratio a -> a
numerator (m `MkRatio` _) = m

denominator :: Ratio a -> a
denominator (_ `MkRatio` n) = n

instance Integral a => Ord (Ratio a) where
  (a `MkRatio` b) <= (c `MkRatio` d) = a * d <= c * b
  (a `MkRatio` b) < (c `MkRatio` d) = a * d < c * b

instance Integral a => Num (Ratio a) where
  (a `MkRatio` b) + (c `MkRatio` d) = lowestTerms (a * d + c * b) (b * d)
  (a `MkRatio` b) - (c `MkRatio` d) = lowestTerms (a * d - c * b) (b * d)
  (a `MkRatio` b) * (c `MkRatio` d) = lowestTerms (a * c) (b * d)
  negate (a `MkRatio` b) = negate a `MkRatio` b
  abs (a `MkRatio` b) = abs a `MkRatio` b
  signum (a `MkRatio` _) = signum a `MkRatio` 1
  fromInteger n = fromInteger n `MkRatio` 1

instance Integral a => Real (Ratio a) where
  toRational (a `MkRatio` b) = toInteger a `MkRatio` toInteger b

instance Integral a => Fractional (Ratio a) where
  (a `MkRatio` b) / (c `MkRatio` d) = (a * d) % (b * c)
  recip (a `MkRatio` b)
    | a == 0    = error "a ratio with a zero denominator"
    | a < 0     = negate b `MkRatio` negate a
    | otherwise = b `MkRatio` a
  fromRational (a `MkRatio` b) = fromInteger a % fromInteger b

instance Integral a => RealFrac (Ratio a) where
  properFraction (a `MkRatio` b) = let (q, r) = quotRem a b in (fromIntegral q, r `MkRatio` b)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n `MkRatio` 1
  fromEnum x = fromInteger (truncate x)
  enumFrom x = fractionsFrom x 1
  enumFromThen x next = fractionsFrom x (next - x)
  enumFromTo x to = fractionsFromThenTo x (x + 1) to
  enumFromThenTo x next to = fractionsFromThenTo x next to

instance Show a => Show (Ratio a) where
  showsPrec d (a `MkRatio` b) rest =
    showParen (d > 7) (\s -> showsPrec 8 a (" % " ++ showsPrec 8 b s)) rest

fractionsFrom :: Fractional a => a -> a -> [a]
fractionsFrom !x step = x : fractionsFrom (x + step) step

-- A range of fractions goes up to half a step past its limit.
fractionsFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsFromThenTo from next to = go from
  where
    step     = next - from
    limit    = to + step / 2
    within x = if next >= from then x <= limit else x >= limit
    go x     = if within x then x : go (x + step) else []
