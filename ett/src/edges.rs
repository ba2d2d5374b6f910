//! The table of a forest's edges.

use crate::tours::Element;
use alloc::vec::Vec;
use core::hash::BuildHasher;
use dynamic_forest::support::{pair_key, push_lean};
use hashbrown::DefaultHashBuilder;

const NONE: u32 = u32::MAX;

/// Numbers the edges, and finds those that were linked by pair.
///
/// The index is a hash table of chains. An open-addressed one fills with the traces of removed
/// edges and must then be rebuilt, which would break the worst-case bound of `link`.
#[derive(Clone)]
pub(crate) struct Edges {
    /// A free entry holds the next free edge, then `NONE`.
    ends: Vec<[u32; 2]>,
    first_free: u32,
    /// The first edge of each chain.
    heads: Vec<u32>,
    /// The edge after each indexed one in its chain. It is as long as `heads`.
    next: Vec<u32>,
    hasher: DefaultHashBuilder,
}

#[inline]
fn key([u, v]: [u32; 2]) -> u64 {
    pair_key(u, v)
}

impl Edges {
    /// The index takes this many edges before it has to grow.
    pub(crate) fn new(index_room: usize) -> Self {
        Self {
            ends: Vec::new(),
            first_free: NONE,
            heads: vec![NONE; index_room],
            next: vec![NONE; index_room],
            hasher: DefaultHashBuilder::default(),
        }
    }

    #[inline]
    pub(crate) fn allocate(&mut self, ends: [u32; 2]) -> u32 {
        let edge = self.first_free;
        if edge == NONE {
            push_lean(&mut self.ends, ends);
            return self.ends.len() as u32 - 1;
        }

        let [next_free, _] = core::mem::replace(&mut self.ends[edge as usize], ends);
        self.first_free = next_free;
        edge
    }

    #[inline]
    pub(crate) fn release(&mut self, edge: u32) {
        self.ends[edge as usize] = [self.first_free, NONE];
        self.first_free = edge;
    }

    #[inline]
    pub(crate) fn ends(&self, edge: usize) -> [u32; 2] {
        self.ends[edge]
    }

    /// The vertex that an arc leads to.
    #[inline]
    pub(crate) fn target(&self, arc: Element) -> u32 {
        let arc = arc.as_arc();
        self.ends[arc.edge][1 - arc.end]
    }

    /// The ends of each live edge.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let live = self.ends.iter().filter(|ends| ends[1] != NONE);
        live.map(|&[u, v]| (u as usize, v as usize))
    }

    #[inline]
    pub(crate) fn joins(&self, edge: u32, pair: [u32; 2]) -> bool {
        self.ends
            .get(edge as usize)
            .is_some_and(|&ends| key(ends) == key(pair))
    }

    /// Which chain holds a pair. It is 0 if there are no chains.
    #[inline]
    fn chain_of(&self, pair: [u32; 2]) -> usize {
        let hash = self.hasher.hash_one(key(pair));

        // Scaling the hash to the table is faster than taking a remainder.
        ((u128::from(hash) * self.heads.len() as u128) >> u64::BITS) as usize
    }

    #[inline]
    fn chain(&self, first: u32) -> impl Iterator<Item = u32> {
        let present = |edge: u32| (edge != NONE).then_some(edge);
        core::iter::successors(present(first), move |&edge| {
            present(self.next[edge as usize])
        })
    }

    fn indexed(&self) -> impl Iterator<Item = u32> {
        self.heads.iter().flat_map(|&first| self.chain(first))
    }

    #[inline]
    pub(crate) fn index(&mut self, edge: u32) {
        if edge as usize >= self.next.len() {
            self.grow_index();
        }

        let chain = self.chain_of(self.ends[edge as usize]);
        self.next[edge as usize] = core::mem::replace(&mut self.heads[chain], edge);
    }

    /// Edge numbers are reused, so only a forest with more edges than ever comes here.
    #[inline(never)]
    fn grow_index(&mut self) {
        let indexed = Vec::from_iter(self.indexed());

        let room = self.ends.len() * 3 / 2 + 8;
        self.heads = vec![NONE; room];
        self.next = vec![NONE; room];
        for edge in indexed {
            self.index(edge);
        }
    }

    #[inline]
    pub(crate) fn find(&self, pair: [u32; 2]) -> Option<u32> {
        let first = *self.heads.get(self.chain_of(pair))?;
        self.chain(first).find(|&edge| self.joins(edge, pair))
    }

    /// Takes a pair out of the index, and returns its edge.
    #[inline]
    pub(crate) fn unindex(&mut self, pair: [u32; 2]) -> Option<u32> {
        let chain = self.chain_of(pair);
        let mut edge = *self.heads.get(chain)?;
        let mut previous = NONE;

        while edge != NONE {
            let next = self.next[edge as usize];
            if self.joins(edge, pair) {
                let link = if previous == NONE {
                    &mut self.heads[chain]
                } else {
                    &mut self.next[previous as usize]
                };

                *link = next;
                return Some(edge);
            }

            previous = edge;
            edge = next;
        }
        None
    }

    #[cfg(feature = "invariants")]
    pub(crate) fn live_count(&self) -> usize {
        for edge in self.indexed() {
            assert_eq!(
                self.find(self.ends(edge as usize)),
                Some(edge),
                "the index finds its edges"
            );
        }
        self.pairs().count()
    }
}
