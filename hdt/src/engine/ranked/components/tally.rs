//! A list of members under a tree of partial results, so that no value is ever subtracted.
//!
//! The members stand in blocks, with no gaps. The results lie in an array, with room for some
//! blocks first. Each later result combines the next two from the start, and the last is the total:
//!
//! ```text
//! a  b  c  d  e  ab  cd  e(ab)  (cd)(e(ab))
//! ```

use alloc::vec::Vec;
use dynamic_forest::Monoid;
use dynamic_forest::support::{push_lean, trim};

const BLOCK: usize = 8;

/// The caller keeps the results, and knows each member's value and place.
#[derive(Clone, Default)]
pub struct Tally {
    members: Vec<u32>,
    /// The blocks that the results have room for. It is 0 while they mean nothing.
    room: usize,
    /// The blocks that have changed since the last renewal.
    stale: Vec<u32>,
    /// By block, whether it is listed there.
    is_stale: Vec<bool>,
}

impl Tally {
    #[inline]
    pub fn members(&self) -> &[u32] {
        &self.members
    }

    #[inline]
    pub fn is_stale(&self) -> bool {
        !self.stale.is_empty()
    }

    /// Returns its place.
    #[inline]
    pub fn insert(&mut self, member: u32) -> u32 {
        let place = self.members.len();
        push_lean(&mut self.members, member);
        if place / BLOCK == self.is_stale.len() {
            self.is_stale.push(false);
        }

        self.mark(place as u32);
        place as u32
    }

    /// The last member takes the place, and is returned unless it is the one that goes.
    #[inline]
    pub fn remove(&mut self, place: u32) -> Option<u32> {
        self.members.swap_remove(place as usize);
        self.mark(place);
        self.mark(self.members.len() as u32);
        self.members.get(place as usize).copied()
    }

    pub fn clear(&mut self) {
        self.members.clear();
        self.room = 0;
        self.mark(0);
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
        self.stale.extend(0..self.is_stale.len() as u32);
    }

    /// Brings the results up to date.
    #[inline]
    pub fn renew<'a, A: Monoid + 'a>(
        &mut self,
        results: &mut Vec<A>,
        value_of: impl Fn(u32) -> &'a A,
    ) {
        let blocks = self.members.len() / BLOCK + 1;
        let fits = (self.is_stale.len()..2 * blocks + 4).contains(&self.room);
        if !fits {
            self.make_room(results, blocks + blocks / 4 + 1);
        }

        // Many climbs would cost more than a pass over the whole tree.
        let room = self.room;
        let root = results.len() - 1;
        let renews_all = !fits || self.stale.len() * room.ilog2() as usize > room;

        let identity = A::identity();
        for block in self.stale.drain(..).map(|block| block as usize) {
            self.is_stale[block] = false;
            let member = |at| self.members.get(block * BLOCK + at);
            let values =
                core::array::from_fn(|at| member(at).map_or(&identity, |&it| value_of(it)));
            let mut result = combine_in_pairs(values);

            let mut node = block;
            while node < root && !renews_all {
                let above = result.combine(&results[node ^ 1]);
                results[node] = core::mem::replace(&mut result, above);
                node = room + node / 2;
            }
            results[node] = result;
        }

        if renews_all {
            trim!(self.stale);
            for pair in 0..room - 1 {
                results[room + pair] = results[2 * pair].combine(&results[2 * pair + 1]);
            }
        }
    }

    /// The members that have come or gone since the last call pay for it.
    #[cold]
    fn make_room<A: Monoid>(&mut self, results: &mut Vec<A>, room: usize) {
        let len = 2 * room - 1;
        results.truncate(self.room.min(room));
        results.reserve_exact(len - results.len());
        results.resize(len, A::identity());
        trim!(results);

        self.room = room;
        self.stale.retain(|&block| (block as usize) < room);
        self.is_stale.truncate(room);
        trim!(self.is_stale);
        trim!(self.members);
    }
}

/// Unlike the steps of a fold, these need not wait for each other.
#[inline]
fn combine_in_pairs<A: Monoid>([a, b, c, d, e, f, g, h]: [&A; BLOCK]) -> A {
    let first_half = a.combine(b).combine(&c.combine(d));
    let second_half = e.combine(f).combine(&g.combine(h));
    first_half.combine(&second_half)
}
