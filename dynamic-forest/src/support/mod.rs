//! Helpers shared by this workspace's crates. They are not part of the public API.

mod acyclic;
mod counted;
mod disjoint_sets;
mod poison;

pub use acyclic::collect_acyclic;
pub use counted::Counted;
pub use disjoint_sets::DisjointSets;
pub use poison::Poison;

use crate::{Error, MAX_VERTICES, Mark, Monoid};
use alloc::vec::Vec;
use core::fmt;

/// Narrows an update's argument.
#[inline]
pub fn check_vertex(vertex: usize, vertex_count: usize) -> Result<u32, Error> {
    if vertex < vertex_count {
        Ok(vertex as u32)
    } else {
        Err(Error::UnknownVertex {
            vertex,
            vertex_count,
        })
    }
}

/// Narrows a query's argument.
#[inline]
#[track_caller]
pub fn expect_vertex(vertex: usize, vertex_count: usize) -> u32 {
    if vertex >= vertex_count {
        unknown_vertex(vertex, vertex_count);
    }
    vertex as u32
}

#[cold]
#[track_caller]
fn unknown_vertex(vertex: usize, vertex_count: usize) -> ! {
    panic!(
        "{}",
        Error::UnknownVertex {
            vertex,
            vertex_count
        }
    )
}

/// Panics before anything is allocated for too many vertices.
#[inline]
#[track_caller]
pub fn expect_room(vertex_count: usize) {
    assert!(
        vertex_count <= MAX_VERTICES,
        "{vertex_count} vertices are more than the limit of {MAX_VERTICES}"
    );
}

/// Whether the allocator would give so many items of this size now. Running out of memory aborts a
/// program, so a count that comes from outside is tried here first.
pub fn has_memory_for(count: usize, bytes_each: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(count.saturating_mul(bytes_each));

    // The compiler may drop an allocation that nothing reads.
    core::hint::black_box(&probe);
    reserved.is_ok()
}

/// Pushes, growing by a quarter: doubling would leave up to half of a large arena unused.
#[inline]
pub fn push_lean<T>(arena: &mut Vec<T>, item: T) {
    if arena.len() == arena.capacity() {
        arena.reserve_exact(arena.len() / 4 + 16);
    }
    arena.push(item);
}

/// Starts to load an item that will soon be needed. It is only a hint, so the index may be out of range.
#[inline]
pub fn prefetch<T>(list: &[T], index: u32) {
    const FIRST_LEVEL_CACHE: i32 = 0;
    let address = list.as_ptr().wrapping_add(index as usize);
    branches::prefetch_read_data::<T, FIRST_LEVEL_CACHE>(address);
}

/// Gives back the room of a list, a queue or a table that is under a quarter full. The removals that
/// emptied it pay for that. A little room stays, so that a short one never allocates again.
#[doc(hidden)]
#[macro_export]
macro_rules! trim {
    ($list:expr) => {
        if $list.capacity() > 4 * $list.len() + 64 {
            $list.shrink_to(2 * $list.len() + 32);
        }
    };
}
pub use trim;

/// Whether values of this monoid need any upkeep.
#[inline]
pub const fn is_tracked<A>() -> bool {
    size_of::<A>() != 0
}

/// Where a byte of marks keeps this one.
#[inline]
pub fn mark_bit(mark: Mark) -> u8 {
    1 << mark as u8
}

/// Adds an update after any that is waiting in the same place.
#[inline]
pub fn defer<U: Monoid>(waiting: &mut Option<U>, update: &U) {
    *waiting = Some(match waiting {
        Some(earlier) => earlier.combine(update),
        None => update.clone(),
    });
}

/// The `Debug` form of every forest.
pub fn debug_forest(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    vertex_count: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> fmt::Result {
    f.debug_struct(name)
        .field("vertex_count", &vertex_count)
        .field("edges", &Vec::from_iter(edges))
        .finish_non_exhaustive()
}

/// Climbs from two nodes, where parent 0 means none, and says whether they share a root.
///
/// A climb writes nothing and is far cheaper than a splay. It gives up after about 2 log n steps,
/// so a caller that then splays keeps its amortised bound.
#[inline]
pub fn share_root_nearby(a: u32, b: u32, parent: impl Fn(u32) -> u32) -> Option<bool> {
    share_root_within(64, a, b, parent)
}

/// The same with a chosen number of steps.
#[inline]
pub fn share_root_within(
    most_steps: usize,
    mut a: u32,
    mut b: u32,
    parent: impl Fn(u32) -> u32,
) -> Option<bool> {
    for _ in 0..most_steps {
        let above_a = parent(a);
        let above_b = parent(b);
        if above_a | above_b == 0 {
            return Some(a == b);
        }

        // Which of the two reaches its root first is hard to predict.
        a = core::hint::select_unpredictable(above_a == 0, a, above_a);
        b = core::hint::select_unpredictable(above_b == 0, b, above_b);
    }
    None
}

/// One number for an unordered pair. Keys sort by their lesser vertex, and then by the greater.
#[inline]
pub fn pair_key(u: u32, v: u32) -> u64 {
    u64::from(u.min(v)) << u32::BITS | u64::from(u.max(v))
}

/// The inverse of [`pair_key`], with the lesser vertex first.
#[inline]
pub fn pair_of(key: u64) -> [u32; 2] {
    [(key >> u32::BITS) as u32, key as u32]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_climb_answers_nearby_and_gives_up_far_away() {
        // Two chains: 1 <- 2 <- ... <- 999, and 1000 <- 1001 <- ...
        let parent = |node| if node == 1000 { 0 } else { node - 1 };
        assert_eq!(share_root_nearby(5, 20, parent), Some(true));
        assert_eq!(share_root_nearby(5, 1005, parent), Some(false));
        assert_eq!(share_root_nearby(5, 500, parent), None);
    }

    #[test]
    fn an_arena_grows_geometrically_with_little_slack() {
        let mut arena = Vec::new();
        let mut growths = 0;
        for item in 0..100_000 {
            growths += usize::from(arena.len() == arena.capacity());
            push_lean(&mut arena, item);
            assert!(arena.capacity() <= arena.len() * 5 / 4 + 16);
        }
        assert!(growths < 50);
    }
}
