-- The style of the 1998 report, which GHC no longer takes.
-- expect terminates: factorial pair choose members
import Char (isDigit)
import List (nub)
import Monad

factorial :: Integer -> Integer
factorial 0       = 1
factorial (n + 1) = (n + 1) * factorial n

data Eq a => Set a = Set [a]

members (Set xs) = nub xs

newtype Parser a = P (String -> [(a, String)])

parse (P p) = p

instance Monad Parser where
  return x = P (\s -> [(x, s)])
  p >>= k  = P (\s -> concat [parse (k x) rest | (x, rest) <- parse p s])
  fail _   = P (const [])

instance MonadPlus Parser where
  mzero     = P (const [])
  mplus p q = P (\s -> parse p s ++ parse q s)

item = P (\s -> [(c, cs) | c : cs <- [s]])

pair :: Parser String
pair = do { [a, b] <- sequence [item, item]; return [b, a] }

choose :: [Parser Char] -> Parser Char
choose ps = do { c <- msum ps; guard (isDigit c); return c }
