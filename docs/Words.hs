module Main where

import Data.Char (toLower)
import Data.List (sortOn)
import qualified Data.Map as Map

frequencies :: String -> [(String, Int)]
frequencies = sortOn (negate . snd) . Map.toList . Map.fromListWith (+) . (`zip` repeat 1) . words

chunks :: Int -> [a] -> [[a]]
chunks _ [] = []
chunks n xs = take n xs : chunks n (drop n xs)

digitSum :: Int -> Int
digitSum 0 = 0
digitSum n = n `mod` 10 + digitSum (n `div` 10)

main :: IO ()
main = getContents >>= print . frequencies . map toLower
