-- Each of these loops if it is read strictly. Only those that loop in Haskell may get `diverges`.
-- expect terminates: orElse firstJust firstLarge search searchFrom
-- expect productive: ones from countDown collatz
-- expect unknown: ignored underConstructor shortCircuit throughNewtype
-- expect diverges: needed insideResult strictField forced ownValue
module StrictLoops where

import Control.Applicative ((<|>))
import Data.Maybe (fromMaybe)

orElse :: Int -> Int
orElse n = fromMaybe (orElse (n - 1)) $ if n <= 0 then Just 0 else Nothing

firstJust :: Int -> Maybe Int
firstJust n = (if n > 9 then Just n else Nothing) <|> firstJust (n + 1)

firstLarge :: Integer
firstLarge = head [n | n <- [1 ..], n * n > 50]

-- The error in the test ends the run.
search :: [Int] -> Int
search xs = if head xs > 5 then 0 else 1 + search (tail xs)

searchFrom :: [Int] -> Int
searchFrom xs
  | x > 5     = x
  | otherwise = searchFrom (tail xs)
  where x = head xs

ones :: [Int]
ones = 1 : ones

from, countDown, collatz :: Int -> [Int]
from n = n : from (n + 1)
countDown n = if n == 0 then [] else n : countDown (n - 1)
collatz 1 = [1]
collatz n = n : collatz (if even n then n `div` 2 else 3 * n + 1)

needed :: Int -> Int
needed n = 1 + needed (n + 1)

ignored :: Int -> Int
ignored n = const n (needed n)

underConstructor :: Int -> Int
underConstructor n = length [needed n]

shortCircuit :: Int -> Bool
shortCircuit n = and [n /= n, needed n > 0]

newtype Box = Box Int

throughNewtype :: Int -> Int
throughNewtype n = case Box (needed n) of Box _ -> n

insideResult :: Int -> (Int, Int)
insideResult n = (n, needed n)

data Strict = Strict !Int

strictField :: Int -> Int
strictField n = case Strict (needed n) of Strict _ -> n

forced :: Int -> Int
forced n = needed n `seq` n

ownValue :: Int
ownValue = let x = x + 1 in x
