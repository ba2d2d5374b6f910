//! Lets a query restructure the paths through `&self`.

use super::paths::Paths;
use core::cell::RefCell;
use dynamic_forest::support::Poison;

/// A panic can leave an update half pushed down, so it poisons a forest that has updates.
#[derive(Clone)]
pub(super) struct Shared<A, U> {
    pub paths: RefCell<Paths<A, U>>,
    poison: Poison<U>,
}

impl<A, U> Shared<A, U> {
    pub fn new(paths: Paths<A, U>) -> Self {
        Self {
            paths: RefCell::new(paths),
            poison: Poison::default(),
        }
    }

    #[inline(always)]
    pub fn query<T>(&self, work: impl FnOnce(&mut Paths<A, U>) -> T) -> T {
        self.poison.guard(|| work(&mut self.paths.borrow_mut()))
    }

    #[inline(always)]
    pub fn change<T>(&mut self, work: impl FnOnce(&mut Paths<A, U>) -> T) -> T {
        self.poison.guard(|| work(self.paths.get_mut()))
    }
}
