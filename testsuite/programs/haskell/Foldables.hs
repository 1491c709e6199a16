-- A default method calls the methods that it calls in GHC.
-- expect terminates: listed
-- expect uncertified: counted tested
module Foldables where

import Data.Foldable

data A a = A a a
instance Foldable A where
  foldr f z (A x y) = f x (f y z)
  toList t = concatMap (\x -> [x]) t

listed :: a -> [a]
listed x = toList (A x x)

newtype B a = B a
instance Foldable B where
  foldr f z (B x) = f x z
  foldl' f z t@(B x) = if length t > 0 then f z x else z

counted :: a -> Int
counted x = length (B x)

newtype C a = C a
instance Foldable C where
  foldr f z (C x) = f x z
  foldMap f t@(C x) = if any (const True) t then f x else mempty

tested :: Bool -> Bool
tested x = or (C x)
