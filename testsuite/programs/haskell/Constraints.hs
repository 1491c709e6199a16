-- expect terminates: quicksort total sizeOf labelled render showAll
-- expect conditional: digits
-- expect diverges: factorial
-- expect unknown: countUp
-- expect skipped: showNested sameName
module Constraints where

import Control.Monad.State
import Data.Text (Text)

quicksort :: Ord a => [a] -> [a]
quicksort []       = []
quicksort (x : xs) = quicksort [y | y <- xs, y < x] ++ x : quicksort [y | y <- xs, y >= x]

total :: (Foldable t, Num a) => t a -> a
total = foldr (+) 0

digits :: Integral a => a -> [a]
digits n = if n <= 0 then [] else digits (n `div` 10) ++ [n `mod` 10]

factorial :: (Eq a, Num a) => a -> a
factorial 0 = 1
factorial n = n * factorial (n - 1)

-- At Double it loops on infinity.
countUp :: (Ord a, Num a) => a -> a -> Int
countUp i n = if i >= n then 0 else 1 + countUp (i + 1) n

data Rose a = Rose a [Rose a] deriving (Eq, Show, Functor, Foldable, Traversable)

sizeOf :: Rose a -> Int
sizeOf = length

labelled :: Rose a -> Rose Int
labelled t = evalState (traverse (\_ -> state (\n -> (n, n + 1))) t) 0

render :: Rose Int -> String
render = show . fmap (+ 1)

showNested :: Show a => Int -> a -> String
showNested n x = if n <= 0 then show x else showNested (n - 1) [x]

-- A type that is not known can be passed on, but its instances are not known.
data Person = Person { name :: Text, age :: Int }

showAll :: [Person] -> [String]
showAll = map (show . age)

sameName :: Person -> Person -> Bool
sameName p q = name p == name q
