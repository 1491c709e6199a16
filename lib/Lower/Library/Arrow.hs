-- The arrow combinators, for plain functions only.

first :: (a -> b) -> (a, c) -> (b, c)
first f pair = (f (fst pair), snd pair)

second :: (a -> b) -> (c, a) -> (c, b)
second f pair = (fst pair, f (snd pair))

infixr 3 ***
(***) :: (a -> b) -> (c -> d) -> (a, c) -> (b, d)
(***) f g pair = (f (fst pair), g (snd pair))

infixr 3 &&&
(&&&) :: (a -> b) -> (a -> c) -> a -> (b, c)
(&&&) f g x = (f x, g x)

infixr 1 >>>
(>>>) :: (a -> b) -> (b -> c) -> a -> c
(>>>) f g x = g (f x)

infixr 1 <<<
(<<<) :: (b -> c) -> (a -> b) -> a -> c
(<<<) g f x = g (f x)
