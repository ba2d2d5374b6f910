//! The set of neighbours of every vertex. Finding, adding and removing one take O(1) amortised.
//!
//! The order of a set depends only on the calls made. That order picks the spanning forest, so
//! results repeat from run to run.

mod bucket;
mod hub;
#[cfg(feature = "invariants")]
mod invariants;
mod lines;
pub mod pool;
mod slots;
#[cfg(test)]
mod tests;

use alloc::{boxed::Box, vec::Vec};
use bucket::Bucket;
use dynamic_forest::support::{prefetch, push_lean};
use hub::Hub;
use pool::{MOST_BUCKETS, Owners, Pool, Table};
use slots::VACANT;

/// As many neighbours as fit in half a cache line. A whole line is faster on dense graphs, but
/// slower on sparse ones, where searches are longest.
const INLINE: usize = 7;

/// A new table has at most this many neighbours for each bucket.
const STARTING_LOAD: usize = 13;

/// A table or a hub is rebuilt when its degree falls to `shrink_at`: at most three quarters of what it
/// was made with, and few enough for a smaller form. Waiting longer would let a graph take twice a fresh one's memory.
#[derive(Clone)]
#[repr(align(32))]
enum Set {
    Inline {
        len: u8,
        slots: [u32; INLINE],
    },
    Table {
        table: Table,
        degree: u32,
        shrink_at: u32,
    },
    Hub {
        hub: Box<Hub>,
        shrink_at: u32,
    },
}

const _: () = assert!(size_of::<Set>() == 32);

impl Set {
    const EMPTY: Self = Self::Inline {
        len: 0,
        slots: [VACANT; INLINE],
    };
}

impl Owners for Vec<Set> {
    #[inline]
    fn relocate(&mut self, owner: u32, moved: Table) {
        if let Set::Table { table, .. } = &mut self[owner as usize] {
            *table = moved;
        }
    }
}

#[derive(Clone)]
pub struct NeighborSets {
    sets: Vec<Set>,
    pool: Pool,
    /// The times that a neighbour was put into a rebuilt set.
    moves: u64,
}

impl NeighborSets {
    pub fn new(vertex_count: usize) -> Self {
        let sets = core::iter::repeat_with(|| Set::EMPTY)
            .take(vertex_count)
            .collect();
        Self {
            sets,
            pool: Pool::default(),
            moves: 0,
        }
    }

    pub fn add_vertex(&mut self) {
        push_lean(&mut self.sets, Set::EMPTY);
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.sets.reserve(vertices);
    }

    pub fn vertex_count(&self) -> usize {
        self.sets.len()
    }

    pub fn moves(&self) -> u64 {
        self.moves
    }

    pub fn forget_moves(&mut self) {
        self.moves = 0;
    }

    #[inline]
    pub fn is_empty(&self, v: u32) -> bool {
        matches!(self.sets[v as usize], Set::Inline { len: 0, .. })
    }

    pub fn degree(&self, v: u32) -> usize {
        match &self.sets[v as usize] {
            Set::Inline { len, .. } => usize::from(*len),
            Set::Table { degree, .. } => *degree as usize,
            Set::Hub { hub, .. } => hub.as_slice().len(),
        }
    }

    /// Starts to load a set that will soon be needed.
    #[inline]
    pub fn prefetch(&self, v: u32) {
        prefetch(&self.sets, v);
    }

    /// Starts to load the table of a set that was prefetched a while ago, if it has one.
    #[inline(always)]
    pub fn prefetch_table(&self, v: u32) {
        if let Set::Table { table, .. } = self.sets[v as usize] {
            self.pool.prefetch(table, 0);
        }
    }

    /// The same for the one bucket that may hold this neighbour.
    #[inline]
    pub fn prefetch_bucket(&self, v: u32, neighbor: u32) {
        if let Set::Table { table, .. } = self.sets[v as usize] {
            self.pool.prefetch(table, neighbor);
        }
    }

    /// The neighbours if they are inline, and otherwise none.
    #[inline]
    pub fn if_inline(&self, v: u32) -> &[u32] {
        match &self.sets[v as usize] {
            Set::Inline { len, slots } => &slots[..usize::from(*len)],
            _ => &[],
        }
    }

    #[inline]
    pub fn iter(&self, v: u32) -> impl Iterator<Item = u32> {
        self.slices(v).flatten().copied()
    }

    /// The neighbours where they lie, for a loop that may stop early. A slice can be empty.
    #[inline(always)]
    pub fn slices(&self, v: u32) -> impl Iterator<Item = &[u32]> {
        let (list, buckets): (Option<&[u32]>, &[Bucket]) = match &self.sets[v as usize] {
            Set::Inline { len, slots } => (Some(&slots[..usize::from(*len)]), &[]),
            Set::Table { table, .. } => (None, self.pool.buckets(*table)),
            Set::Hub { hub, .. } => (Some(hub.as_slice()), &[]),
        };
        list.into_iter().chain(buckets.iter().map(bucket::as_slice))
    }

    /// The neighbours as one slice, which suits a hot loop. Those of a table are copied to `buffer`,
    /// so the caller must count a step for each, even if it stops early.
    #[inline(always)]
    pub fn as_slice<'a>(&'a self, v: u32, buffer: &'a mut Vec<u32>) -> &'a [u32] {
        match &self.sets[v as usize] {
            Set::Inline { len, slots } => &slots[..usize::from(*len)],
            Set::Table { table, .. } => match self.pool.buckets(*table) {
                [only] => bucket::as_slice(only),
                _ => self.copy_table(*table, buffer),
            },
            Set::Hub { hub, .. } => hub.as_slice(),
        }
    }

    #[inline(never)]
    fn copy_table<'a>(&'a self, table: Table, buffer: &'a mut Vec<u32>) -> &'a [u32] {
        buffer.clear();
        for bucket in self.pool.buckets(table) {
            bucket::append_to(bucket, buffer);
        }
        buffer
    }

    #[inline(always)]
    pub fn contains(&self, v: u32, neighbor: u32) -> bool {
        match &self.sets[v as usize] {
            Set::Inline { slots, .. } => slots::contains(slots, neighbor),
            Set::Table { table, .. } => slots::contains(self.pool.home(*table, neighbor), neighbor),
            Set::Hub { hub, .. } => hub.contains(neighbor),
        }
    }

    /// Says whether the neighbour is new. A caller that knows it to be spares the search.
    #[inline(always)]
    pub fn insert<const SEARCHES: bool>(&mut self, v: u32, neighbor: u32) -> bool {
        debug_assert!(SEARCHES || !self.contains(v, neighbor));
        match &mut self.sets[v as usize] {
            Set::Inline { len, slots } => {
                if SEARCHES && slots::contains(slots, neighbor) {
                    return false;
                }
                if let Some(slot) = slots.get_mut(usize::from(*len)) {
                    *slot = neighbor;
                    *len += 1;
                } else {
                    self.leave_record(v, neighbor);
                }
            }
            Set::Table { table, degree, .. } => {
                let bucket = self.pool.home_mut(*table, neighbor);
                if SEARCHES && slots::contains(bucket, neighbor) {
                    return false;
                }
                if bucket::push(bucket, neighbor) {
                    *degree += 1;
                } else {
                    let doubled = 2 * table.buckets();
                    self.rebuild(v, Some(neighbor), doubled);
                }
            }
            Set::Hub { hub, .. } => return hub.insert(neighbor),
        }
        true
    }

    /// `None` if the neighbour is absent. A caller that knows it to be present spares the search.
    #[inline(always)]
    pub fn remove<const SEARCHES: bool>(&mut self, v: u32, neighbor: u32) -> Option<()> {
        debug_assert!(SEARCHES || self.contains(v, neighbor));
        let should_shrink = match &mut self.sets[v as usize] {
            Set::Inline { len, slots } => {
                if SEARCHES && !slots::contains(slots, neighbor) {
                    return None;
                }
                *len -= 1;
                slots::swap_remove(slots, neighbor, usize::from(*len));
                false
            }
            Set::Table {
                table,
                degree,
                shrink_at,
            } => {
                let bucket = self.pool.home_mut(*table, neighbor);
                if SEARCHES && !slots::contains(bucket, neighbor) {
                    return None;
                }
                bucket::remove(bucket, neighbor);
                *degree -= 1;
                degree == shrink_at
            }
            Set::Hub { hub, shrink_at } => hub.remove(neighbor)? == *shrink_at,
        };

        if should_shrink {
            self.shrink(v);
        }
        Some(())
    }

    /// Most moves are this one and its opposite, so both go straight from array to array.
    #[inline(never)]
    fn leave_record(&mut self, v: u32, newcomer: u32) {
        let mut neighbors = [newcomer; INLINE + 1];
        neighbors[..INLINE].copy_from_slice(self.if_inline(v));

        let table = self.pool.allocate(1, v, &mut self.sets);
        *self.pool.home_mut(table, newcomer) = bucket::of(&neighbors);

        self.moves += INLINE as u64;
        self.sets[v as usize] = Set::Table {
            table,
            degree: INLINE as u32 + 1,
            shrink_at: INLINE as u32,
        };
    }

    #[inline(never)]
    fn shrink(&mut self, v: u32) {
        match self.sets[v as usize] {
            Set::Table { table, .. } if table.buckets() == 1 => {
                let slots = *self
                    .pool
                    .home(table, 0)
                    .first_chunk()
                    .expect("a bucket is longer");
                self.pool.release(table, &mut self.sets);
                self.sets[v as usize] = Set::Inline {
                    len: INLINE as u8,
                    slots,
                };
            }
            _ => self.rebuild(v, None, 1),
        }
    }

    /// Moves a table or a hub into the smallest form that holds it, in time proportional to its size.
    ///
    /// A set that overflows asks for twice its buckets, and it shrinks only once a quarter of it
    /// has gone. So the updates in between pay for each move.
    #[inline(never)]
    fn rebuild(&mut self, v: u32, newcomer: Option<u32>, fewest_buckets: usize) {
        let mut neighbors = Vec::with_capacity(self.degree(v) + bucket::WORDS);
        if let Set::Table { table, .. } = self.sets[v as usize] {
            self.copy_table(table, &mut neighbors);
            self.pool.release(table, &mut self.sets);
        } else {
            neighbors.extend(self.iter(v));
        }

        neighbors.extend(newcomer);
        self.sets[v as usize] = self.store(v, &neighbors, fewest_buckets);
    }

    #[inline]
    fn store(&mut self, v: u32, neighbors: &[u32], fewest_buckets: usize) -> Set {
        let degree = neighbors.len();
        debug_assert!(degree > INLINE);

        // Ids that overflow a table with so many buckets collide too much for any table.
        let most_buckets = MOST_BUCKETS.min(degree / 2);
        let shrink_at = degree - degree / 4;

        let mut buckets = fewest_buckets.max(degree.div_ceil(STARTING_LOAD).next_power_of_two());
        while buckets <= most_buckets {
            self.moves += degree as u64;
            let table = self.pool.allocate(buckets, v, &mut self.sets);

            let all = self.pool.buckets_mut(table);
            let push = |&it: &u32| bucket::push(&mut all[pool::bucket_of(it, buckets as u32)], it);
            if neighbors.iter().all(push) {
                return Set::Table {
                    table,
                    degree: degree as u32,
                    shrink_at: match buckets {
                        1 => INLINE,
                        _ => shrink_at.min(buckets / 2 * STARTING_LOAD),
                    } as u32,
                };
            }

            self.pool.release(table, &mut self.sets);
            buckets *= 2;
        }

        self.moves += degree as u64;
        Set::Hub {
            hub: Box::new(Hub::new(neighbors)),
            shrink_at: shrink_at as u32,
        }
    }
}
