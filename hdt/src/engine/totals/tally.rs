//! A set of members under a tree of partial results, so that no value is ever subtracted.
//!
//! The members stand in blocks. The tree is binary and lies in an array: node i has the children 2i
//! and 2i + 1, and the second half of the nodes are the results of the blocks.

use alloc::vec::Vec;
use dynamic_forest::Monoid;

const BLOCK: usize = 8;

/// An empty tally keeps room for so many blocks.
pub const KEPT_BLOCKS: usize = 8;

const ROOT: usize = 1;

/// A vacant place holds this plus the next vacant place. No member has so high a number.
const VACANT: u32 = 1 << 31;

/// Ends the list of vacant places.
const NO_PLACE: u32 = VACANT - 1;

/// The caller keeps the results, and knows each member's value and place.
#[derive(Clone)]
pub struct Tally {
    blocks: Vec<[u32; BLOCK]>,
    len: usize,
    /// The latest place to be left, whose memory is likely to be in the cache.
    first_vacant: u32,
    /// The blocks that have changed since the last renewal.
    stale: Vec<u32>,
    /// By block, whether it is listed there.
    is_stale: Vec<bool>,
}

/// The result of all members.
#[inline]
pub fn total<A>(results: &[A]) -> &A {
    &results[ROOT]
}

impl Tally {
    pub const EMPTY: Self = Self {
        blocks: Vec::new(),
        len: 0,
        first_vacant: NO_PLACE,
        stale: Vec::new(),
        is_stale: Vec::new(),
    };

    pub fn clear(&mut self) {
        if self.blocks.capacity() > KEPT_BLOCKS {
            *self = Self::EMPTY;
        }

        self.blocks.clear();
        self.len = 0;
        self.first_vacant = NO_PLACE;
        self.stale.clear();
        self.is_stale.clear();
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn members(&self) -> impl Iterator<Item = u32> {
        let places = self.blocks.as_flattened().iter().copied();
        places.filter(|&member| member < VACANT)
    }

    #[inline]
    pub fn holds(&self, member: u32, place: u32) -> bool {
        self.blocks.as_flattened().get(place as usize) == Some(&member)
    }

    #[inline]
    pub fn is_stale(&self) -> bool {
        !self.stale.is_empty()
    }

    /// Whether so many places are vacant that the members should move to a new tally.
    #[inline]
    pub fn is_sparse(&self) -> bool {
        self.blocks.len() * BLOCK > self.len + self.len / 3 + 4 * BLOCK
    }

    /// Returns its place.
    #[inline]
    pub fn insert(&mut self, member: u32) -> u32 {
        if self.first_vacant == NO_PLACE {
            self.grow(self.len / 8);
        }

        let place = self.first_vacant;
        let entry = &mut self.blocks.as_flattened_mut()[place as usize];
        self.first_vacant = core::mem::replace(entry, member) - VACANT;
        self.len += 1;
        self.mark(place);
        place
    }

    #[inline]
    pub fn remove(&mut self, place: u32) {
        self.blocks.as_flattened_mut()[place as usize] = VACANT + self.first_vacant;
        self.first_vacant = place;
        self.len -= 1;
        self.mark(place);
    }

    /// Adds more than so many vacant places.
    #[inline(never)]
    pub fn grow(&mut self, places: usize) {
        let former = self.blocks.len();
        let more = places / BLOCK + 2;
        self.blocks.reserve_exact(more);
        self.blocks.resize(former + more, [VACANT; BLOCK]);
        self.is_stale.reserve_exact(more);
        self.is_stale.resize(former + more, false);

        for place in (former * BLOCK..self.blocks.len() * BLOCK).rev() {
            self.blocks.as_flattened_mut()[place] = VACANT + self.first_vacant;
            self.first_vacant = place as u32;
        }
    }

    /// Notes that the value at a place has changed.
    #[inline]
    pub fn mark(&mut self, place: u32) {
        let block = place / BLOCK as u32;
        if !core::mem::replace(&mut self.is_stale[block as usize], true) {
            self.stale.push(block);
        }
    }

    pub fn mark_all(&mut self) {
        self.is_stale.fill(true);
        self.stale.clear();
        self.stale.extend(0..self.blocks.len() as u32);
    }

    /// Brings the results up to date. `value_of` must give `None` for a number that is too high.
    #[inline]
    pub fn renew<'a, A: Monoid + 'a>(
        &mut self,
        results: &mut Vec<A>,
        value_of: impl Fn(u32) -> Option<&'a A>,
    ) {
        let blocks = self.blocks.len();
        let has_grown = results.len() != 2 * blocks;
        if has_grown {
            make_room(results, blocks);
        }

        // Many climbs would cost more than a pass over the whole tree.
        let renews_all = has_grown || self.stale.len() * blocks.ilog2() as usize > blocks;
        let identity = A::identity();
        for block in self.stale.drain(..).map(|block| block as usize) {
            self.is_stale[block] = false;
            let values = self.blocks[block].map(|member| value_of(member).unwrap_or(&identity));
            let mut result = combine_in_pairs(values);

            let mut node = blocks + block;
            while node > ROOT && !renews_all {
                let above = result.combine(&results[node ^ 1]);
                results[node] = core::mem::replace(&mut result, above);
                node /= 2;
            }
            results[node] = result;
        }

        if renews_all {
            self.stale.shrink_to(KEPT_BLOCKS);
            for node in (ROOT..blocks).rev() {
                results[node] = results[2 * node].combine(&results[2 * node + 1]);
            }
        }
    }
}

/// Unlike the steps of a fold, these need not wait for each other.
#[inline(always)]
fn combine_in_pairs<A: Monoid>([a, b, c, d, e, f, g, h]: [&A; BLOCK]) -> A {
    let first_half = a.combine(b).combine(&c.combine(d));
    let second_half = e.combine(f).combine(&g.combine(h));
    first_half.combine(&second_half)
}

/// Moves the results of the blocks to where a tree over more blocks has them.
#[cold]
fn make_room<A: Monoid>(results: &mut Vec<A>, blocks: usize) {
    let former_blocks = results.len() / 2;
    results.reserve_exact(2 * blocks - results.len());
    results.resize(2 * blocks, A::identity());
    results[former_blocks..blocks + former_blocks].rotate_right(blocks - former_blocks);
}
