-- Whole numbers. Arithmetic and conversion are primitive at Int, Integer and Natural.

infixl 6 +, -
infixl 7 *
class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  negate x = 0 - x

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

infixl 7 `quot`, `rem`, `div`, `mod`
class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot m n = fst (quotRem m n)
  rem m n = snd (quotRem m n)
  div m n = fst (divMod m n)
  mod m n = snd (divMod m n)
  divMod m n = case quotRem m n of
    (q, r) -> if signum r == negate (signum n) then (q - 1, r + n) else (q, r)

instance Num Int where
  abs n = if n < 0 then negate n else n
  signum n
    | n < 0     = -1
    | n == 0    = 0
    | otherwise = 1

instance Real Int where
  toRational n = toInteger n `MkRatio` 1

instance Integral Int where
  quotRem m n = let !q = m `quot` n in (q, m `rem` n)
  divMod m n = let !q = m `div` n in (q, m `mod` n)

instance Num Integer where
  abs n = if n < 0 then negate n else n
  signum n
    | n < 0     = -1
    | n == 0    = 0
    | otherwise = 1

instance Real Integer where
  toRational n = n `MkRatio` 1

instance Integral Integer where
  quotRem m n = let !q = m `quot` n in (q, m `rem` n)
  divMod m n = let !q = m `div` n in (q, m `mod` n)

instance Num Natural where
  abs n = n
  signum n = if n == 0 then 0 else 1

instance Real Natural where
  toRational n = toInteger n `MkRatio` 1

instance Integral Natural where
  quotRem m n = let !q = m `quot` n in (q, m `rem` n)
  divMod m n = let !q = m `div` n in (q, m `mod` n)

subtract :: Num a => a -> a -> a
subtract m n = n - m

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

even :: Integral a => a -> Bool
even n = n `rem` 2 == 0

odd :: Integral a => a -> Bool
odd n = not (n `rem` 2 == 0)

gcd :: Integral a => a -> a -> a
gcd m n = euclid (abs m) (abs n)
  where euclid a b = if b <= 0 then a else euclid b (a `rem` b)

lcm :: Integral a => a -> a -> a
lcm m n = if n == 0 || m == 0 then 0 else abs (m `quot` gcd m n * n)

infixr 8 ^
(^) :: (Num a, Integral b) => a -> b -> a
x ^ n
  | n < 0     = error "negative exponent"
  | n == 0    = 1
  | otherwise = bySquaring (*) x n

-- Combines n copies of x, for a positive n.
bySquaring :: Integral b => (a -> a -> a) -> a -> b -> a
bySquaring op x n
  | n <= 1    = x
  | even n    = bySquaring op (op x x) (n `quot` 2)
  | otherwise = onto (op x x) (n `quot` 2) x
  where
    onto y k done
      | k <= 1    = op y done
      | even k    = onto (op y y) (k `quot` 2) done
      | otherwise = onto (op y y) (k `quot` 2) (op y done)
