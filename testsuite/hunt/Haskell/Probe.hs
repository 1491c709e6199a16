-- What ghc-oracle loads into GHCi beside each program.
module Probe (probe, deep) where

import Control.Exception
import Control.Monad
import GHC.Exts.Heap
import System.Exit
import System.IO
import System.IO.Unsafe
import System.Mem
import System.Posix
import System.Timeout

-- Prints the code of each character as it is computed, and then `value`, `error` or `loop`.
-- A compiled loop that does not allocate cannot be interrupted, so a child process does the work.
probe :: Int -> Int -> String -> IO ()
probe patience limit text = do
  child <- forkProcess $ do
    _ <- scheduleAlarm (1 + patience `div` 5)
    setAllocationCounter (fromIntegral patience * 30000000)
    result <- try $ do
      enableAllocationLimit
      timeout (patience * 150000) (mapM_ emit (take limit text)) `finally` disableAllocationLimit
    exitImmediately $ case result of
      Right (Just ()) -> ExitSuccess
      Left problem | not (exhausted problem) -> ExitFailure 1
      _ -> ExitFailure 2
  status <- getProcessStatus True False child
  putStrLn $ case status of
    Just (Exited ExitSuccess) -> "value"
    Just (Exited (ExitFailure 1)) -> "error"
    _ -> "loop"
  where
    emit c = evaluate c >> print (fromEnum c) >> hFlush stdout
    exhausted problem = case (fromException problem, fromException problem) of
      (Just (SomeAsyncException _), _) -> True
      (_, Just NonTermination) -> True
      _ -> False

-- Evaluates the whole of a value, whether or not it can be shown, and gives no text.
deep :: a -> String
deep x = unsafePerformIO ("" <$ walk (asBox x))
  where
    walk (Box thunk) = evaluate thunk >>= getClosureData >>= visit
    visit closure = case closure of
      ConstrClosure {name = constructor, ptrArgs = fields} ->
        unless (constructor `elem` unlifted) (mapM_ walk fields)
      IndClosure {indirectee = target} -> walk target
      BlackholeClosure {indirectee = target} -> walk target
      _ -> pure ()
    -- The fields of these are not Haskell values: big numbers, and arrays.
    unlifted = ["IP", "IN", "NB", "Array"]
