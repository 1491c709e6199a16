-- Each of these would pass if an error ended the run, or if a proof about one thing were used for another.
-- expect uncertified: afterError afterDivision afterUnderflow afterMatch afterVoid inMessage seqOnFunction
-- expect uncertified: seqOnParser nested inRecord inPair drain spinOnStream anyEnum sumOfCycle zeroStep
-- expect uncertified: inSet byOwnOrder anyMany
-- expect terminates: headOfStream
-- expect productive: mapStream
module LazyLoops where

import Control.Applicative
import qualified Data.Set as Set
import Data.Void
import Numeric.Natural

afterError, afterDivision :: Int -> Int -> Int
afterError n _ = afterError n (error "unused")
afterDivision n _ = afterDivision n (n `div` 0)

afterUnderflow :: Natural -> Natural
afterUnderflow _ = afterUnderflow (0 - 1)

afterMatch :: Maybe Int -> Int
afterMatch m = let Just x = m in afterMatch (x `const` () `second` Nothing)
  where second _ y = y

afterVoid :: Int -> Int
afterVoid n = go undefined
  where go :: Void -> Int
        go v = go v

inMessage :: Int -> Int
inMessage n = error (show (length [n ..]))

seqOnFunction :: Int -> Int
seqOnFunction n = f `seq` n
  where f :: Int -> Int
        f = f

newtype Parser = Parser (String -> Int)

seqOnParser :: Int
seqOnParser = p `seq` 0
  where p :: Parser
        p = p

nested :: Int -> Int
nested n = sum (map length [repeat n])

data Record = Record [Int]

inRecord, inPair :: Int -> Int
inRecord n = case Record [n ..] of Record xs -> length xs
inPair n = length (snd (splitAt 3 [n ..]))

drain :: Int -> Int
drain n = go (iterate (+ 1) n)
  where go []       = 0
        go (_ : xs) = go xs

data Stream a = a :> Stream a

spinOnStream, headOfStream :: Stream a -> a
spinOnStream (_ :> xs) = spinOnStream xs
headOfStream (x :> _) = x

mapStream :: (a -> b) -> Stream a -> Stream b
mapStream f (x :> xs) = f x :> mapStream f xs

anyEnum :: Enum a => a -> Int
anyEnum x = length [x ..]

anyMany :: Alternative f => f a -> f [a]
anyMany = many

sumOfCycle :: [Int] -> Int
sumOfCycle = sum . cycle

zeroStep :: Int -> Int -> Int
zeroStep a b = length [a, b .. 100]

inSet :: Int
inSet = head (Set.toList (Set.fromDistinctAscList [1 ..]))

-- It ends for every lawful order.
byOwnOrder :: Ord a => a -> Int
byOwnOrder x = if x < x then byOwnOrder x else 0
