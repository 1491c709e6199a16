-- Enumerations and ranges. Each type of number has its own text, so that a proof sees plain
-- arithmetic. A range with a step of zero is endless.

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  enumFromThen x next = map toEnum (enumFromThen (fromEnum x) (fromEnum next))
  enumFromTo x to = map toEnum (enumFromTo (fromEnum x) (fromEnum to))
  enumFromThenTo x next to = map toEnum (enumFromThenTo (fromEnum x) (fromEnum next) (fromEnum to))

-- What is known of these methods at an instance that is not known: the result may be endless.
enumFromOfAnyInstance :: Enum a => a -> [a]
enumFromOfAnyInstance x = if unknown x then [] else unknown x : enumFromOfAnyInstance (unknown x)

enumFromThenOfAnyInstance :: Enum a => a -> a -> [a]
enumFromThenOfAnyInstance x next = enumFromOfAnyInstance (unknown (x, next))

enumFromThenToOfAnyInstance :: Enum a => a -> a -> a -> [a]
enumFromThenToOfAnyInstance x next to = enumFromOfAnyInstance (unknown (x, next, to))

deriving instance Bounded Bool

deriving instance Enum Bool

instance Bounded Int where
  minBound = -9223372036854775807 - 1
  maxBound = 9223372036854775807

instance Enum Int where
  succ n = n + 1
  pred n = n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom !from = from : enumFrom (from + 1)
  enumFromThen !from !next = from : enumFromThen next (next + next - from)
  enumFromTo from to = if from > to then [] else from : enumFromTo (from + 1) to
  enumFromThenTo from next to
    | from <= next = up (next - from) from
    | otherwise    = down (from - next) from
    where
      up step i   = if i > to then [] else i : up step (i + step)
      down step i = if step <= 0 || i < to then [] else i : down step (i - step)

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum n = toInteger n
  fromEnum n = fromInteger n
  enumFrom !from = from : enumFrom (from + 1)
  enumFromThen !from !next = from : enumFromThen next (next + next - from)
  enumFromTo from to = if from > to then [] else from : enumFromTo (from + 1) to
  enumFromThenTo from next to
    | from <= next = up (next - from) from
    | otherwise    = down (from - next) from
    where
      up step i   = if i > to then [] else i : up step (i + step)
      down step i = if step <= 0 || i < to then [] else i : down step (i - step)

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum n = fromInteger (toInteger n)
  fromEnum n = fromInteger (toInteger n)
  enumFrom !from = from : enumFrom (from + 1)
  enumFromThen from next
    | from > next = enumFromThenTo from next 0
    | otherwise   = up (next - from) from
    where up step !i = i : up step (i + step)
  enumFromTo from to = if from > to then [] else from : enumFromTo (from + 1) to
  enumFromThenTo from next to =
    map fromInteger (enumFromThenTo (toInteger from) (toInteger next) (toInteger to))

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  toEnum n = chr n
  fromEnum c = ord c
  enumFrom c = enumFromTo c maxBound
  enumFromThen c next = enumFromThenTo c next (if next < c then minBound else maxBound)
  enumFromTo c to = map unsafeChr (enumFromTo (ord c) (ord to))
  enumFromThenTo c next to = map unsafeChr (enumFromThenTo (ord c) (ord next) (ord to))

instance Enum () where
  toEnum n = if n == 0 then () else error "toEnum out of range"
  fromEnum () = 0
  enumFrom () = [()]
  enumFromThen () () = repeat ()
