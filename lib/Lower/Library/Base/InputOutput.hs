-- Input and output. Only the types are here: whatever reaches an action is skipped.

data IO a

data IOError

type FilePath = String

instance Functor IO where
  fmap _ _ = unmodelled "I/O"

instance Applicative IO where
  pure _ = unmodelled "I/O"
  _ <*> _ = unmodelled "I/O"

instance Monad IO where
  _ >>= _ = unmodelled "I/O"

instance MonadFail IO where
  fail _ = unmodelled "I/O"

instance Alternative IO where
  empty = unmodelled "I/O"
  _ <|> _ = unmodelled "I/O"

instance MonadPlus IO

instance Semigroup a => Semigroup (IO a) where
  _ <> _ = unmodelled "I/O"

instance Monoid a => Monoid (IO a) where
  mempty = unmodelled "I/O"

putChar :: Char -> IO ()
putChar _ = unmodelled "I/O"

putStr :: String -> IO ()
putStr _ = unmodelled "I/O"

putStrLn :: String -> IO ()
putStrLn _ = unmodelled "I/O"

print :: Show a => a -> IO ()
print _ = unmodelled "I/O"

getChar :: IO Char
getChar = unmodelled "I/O"

getLine :: IO String
getLine = unmodelled "I/O"

getContents :: IO String
getContents = unmodelled "I/O"

interact :: (String -> String) -> IO ()
interact _ = unmodelled "I/O"

readFile :: FilePath -> IO String
readFile _ = unmodelled "I/O"

writeFile :: FilePath -> String -> IO ()
writeFile _ _ = unmodelled "I/O"

appendFile :: FilePath -> String -> IO ()
appendFile _ _ = unmodelled "I/O"

readIO :: Read a => String -> IO a
readIO _ = unmodelled "I/O"

readLn :: Read a => IO a
readLn = unmodelled "I/O"

ioError :: IOError -> IO a
ioError _ = unmodelled "I/O"

userError :: String -> IOError
userError _ = unmodelled "I/O"

-- Tracing prints nothing here, but it evaluates the whole message, which may not end.
trace :: String -> a -> a
trace []       x = x
trace (c : cs) x = c `seq` trace cs x

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow x y = trace (show x) y

traceShowId :: Show a => a -> a
traceShowId x = trace (show x) x

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM x = trace (show x) (pure ())
