-- The scope of the expressions in library.txt.
{-# LANGUAGE DeriveTraversable #-}
module Scope where

import Control.Applicative
import Control.Arrow ((&&&), (***), (>>>))
import Control.Monad
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import Data.Array
import Data.Bifunctor
import Data.Bits
import Data.Char
import Data.Either
import Data.Foldable
import Data.Function
import Data.Functor
import Data.Functor.Identity
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Map as Map
import qualified Data.Map.Strict as StrictMap
import Data.Maybe
import Data.Monoid
import Data.Ord
import Data.Ratio
import Data.Semigroup (Max (..), Min (..), sconcat, stimes)
import qualified Data.Set as Set
import Data.Traversable
import Data.Tree
import Data.Tuple
import Numeric
import Numeric.Natural
import Text.Read (readMaybe)

data Colour = Red | Green | Blue
  deriving (Eq, Ord, Show, Enum, Bounded)

infixr 5 :+
data Term = Zero | Neg Int | Int :+ Term | Term `Over` Term | Named {label :: String, (%%) :: Int}
  deriving (Eq, Ord, Show)

data Bush a = Tip | Fork (Bush a) a [Bush a]
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype Age = Age {years :: Int}
  deriving (Eq, Ord, Show, Bounded)

data Pair = Pair !Int Int
  deriving (Eq, Ord, Show)

none :: [Int]
none = []

bottom :: Int
bottom = undefined

small :: Map.Map Int Char
small = Map.fromList [(3, 'c'), (1, 'a'), (5, 'e')]

odds :: Set.Set Int
odds = Set.fromList [5, 1, 3]

bush :: Bush Int
bush = Fork (Fork Tip 1 []) (-2) [Tip, Fork Tip 3 []]

tree :: Tree Int
tree = Node 1 [Node 2 [Node 4 []], Node 3 []]

-- Tells whether a value has a weak head normal form.
whnf :: a -> ()
whnf x = x `seq` ()
