//! Surviving a panic in the user's monoid or weights.

use super::is_tracked;
use core::marker::PhantomData;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Remembers that the user's type `A` panicked in the middle of a change.
pub struct Poison<A> {
    poisoned: AtomicBool,
    monoid: PhantomData<fn() -> A>,
}

impl<A> Poison<A> {
    /// Panics if an earlier guarded call did.
    #[inline]
    pub fn check(&self) {
        assert!(
            !(is_tracked::<A>() && self.poisoned.load(Relaxed)),
            "this structure is poisoned: its aggregate or a weight panicked in an earlier call"
        );
    }

    /// Runs work that may call the user's code. Check arguments first: any panic here poisons.
    #[inline(always)]
    pub fn guard<T>(&self, work: impl FnOnce() -> T) -> T {
        struct SetOnUnwind<'a>(&'a AtomicBool);
        impl Drop for SetOnUnwind<'_> {
            fn drop(&mut self) {
                self.0.store(true, Relaxed);
            }
        }

        self.check();

        // Only an unwinding panic drops this: a return forgets it.
        let armed = is_tracked::<A>().then(|| SetOnUnwind(&self.poisoned));
        let result = work();
        core::mem::forget(armed);
        result
    }
}

impl<A> Default for Poison<A> {
    fn default() -> Self {
        Self {
            poisoned: AtomicBool::new(false),
            monoid: PhantomData,
        }
    }
}

impl<A> Clone for Poison<A> {
    fn clone(&self) -> Self {
        Self {
            poisoned: AtomicBool::new(self.poisoned.load(Relaxed)),
            monoid: PhantomData,
        }
    }
}
