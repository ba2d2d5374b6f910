/// One of two iterators, for a call that either core may answer.
pub enum Either<L, R> {
    Left(L),
    Right(R),
}

impl<L: Iterator, R: Iterator<Item = L::Item>> Iterator for Either<L, R> {
    type Item = L::Item;

    #[inline]
    fn next(&mut self) -> Option<L::Item> {
        match self {
            Self::Left(items) => items.next(),
            Self::Right(items) => items.next(),
        }
    }

    #[inline]
    fn fold<T, G: FnMut(T, L::Item) -> T>(self, start: T, combine: G) -> T {
        match self {
            Self::Left(items) => items.fold(start, combine),
            Self::Right(items) => items.fold(start, combine),
        }
    }
}
