-- Functions, truth values and pairs.

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

asTypeOf :: a -> a -> a
asTypeOf x _ = x

infixr 9 .
(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g x = f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

infixr 0 $
($) :: (a -> b) -> a -> b
f $ x = f x

infixr 0 $!
($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

infixl 1 &
(&) :: a -> (a -> b) -> b
x & f = f x

infixl 0 `on`
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on op f x y = op (f x) (f y)

fix :: (a -> a) -> a
fix f = f (fix f)

until :: (a -> Bool) -> (a -> a) -> a -> a
until p f x = if p x then x else until p f (f x)

undefined :: a
undefined = error "undefined"

errorWithoutStackTrace :: String -> a
errorWithoutStackTrace message = error message

assert :: Bool -> a -> a
assert holds x = if holds then x else error "assertion failed"

not :: Bool -> Bool
not True  = False
not False = True

bool :: a -> a -> Bool -> a
bool no _   False = no
bool _  yes True  = yes

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)

strictPair :: a -> b -> (a, b)
strictPair !x !y = (x, y)

data Void

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  showsPrec _ v = absurd v

absurd :: Void -> a
absurd v = v `seq` error "a value of type Void"

vacuous :: Functor f => f Void -> f a
vacuous xs = fmap absurd xs
