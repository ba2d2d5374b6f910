//! Listing the smaller of two trees whole, and the edges that leave it.
//!
//! It sees more of the graph than Prim's search does. But it compares no weights on the way, and it
//! finds the whole cut.

use super::Owner;
use crate::engine::edges::{Edges, Slot};
use alloc::vec::Vec;

pub struct Survey {
    /// The tree with fewer edges at its vertices.
    pub vertices: Vec<u32>,
    /// The edges with one end among them.
    pub links: Vec<Slot>,
    /// The edges at them.
    pub size: usize,
}

struct Side {
    owner: Owner,
    reached: Vec<u32>,
    /// Depth first, the next vertex is mostly still in the cache.
    unopened: Vec<u32>,
    /// The edges at all that it has reached.
    cost: usize,
}

impl Side {
    fn new<W>(owner: Owner, start: u32, edges: &Edges<W>, owners: &mut [Owner]) -> Self {
        let mut side = Self {
            owner,
            reached: Vec::new(),
            unopened: Vec::new(),
            cost: 0,
        };
        side.reach(start, edges, owners);
        side
    }

    #[inline]
    fn reach<W>(&mut self, v: u32, edges: &Edges<W>, owners: &mut [Owner]) {
        owners[v as usize] = self.owner;
        self.reached.push(v);
        self.unopened.push(v);
        self.cost += edges.at(v).len();
    }

    /// Goes on until it costs more than so much. Says whether it has reached the whole tree first.
    fn advance<W>(&mut self, most: usize, edges: &Edges<W>, owners: &mut [Owner]) -> bool {
        while self.cost <= most {
            let Some(v) = self.unopened.pop() else {
                return true;
            };
            for &slot in edges.at(v).iter().filter(|&&slot| edges.is_in_tree(slot)) {
                let far_end = edges.other_end(slot, v);
                if owners[far_end as usize] == Owner::Nobody {
                    self.reach(far_end, edges, owners);
                }
            }
        }
        false
    }

    fn links<W>(&self, edges: &Edges<W>, owners: &[Owner]) -> Vec<Slot> {
        let mut links = Vec::new();
        for &v in &self.reached {
            let leaves = |&&slot: &&Slot| owners[edges.other_end(slot, v) as usize] != self.owner;
            links.extend(edges.at(v).iter().filter(leaves));
        }
        links
    }
}

/// The ends are those of a lost edge. It takes O(1) for each edge at the smaller tree, and gives up
/// once both trees have more than `most`.
pub fn run<W>(
    ends: [u32; 2],
    edges: &Edges<W>,
    owners: &mut [Owner],
    most: usize,
) -> Option<Survey> {
    let mut side = Side::new(Owner::First, ends[0], edges, owners);
    let mut other = Side::new(Owner::Second, ends[1], edges, owners);

    // Each turn goes a little past the other side, so that turns are long.
    let is_whole = loop {
        if side.advance(most.min(other.cost + other.cost / 8), edges, owners) {
            break true;
        }
        if other.cost > most {
            break false;
        }
        core::mem::swap(&mut side, &mut other);
    };
    let links = is_whole.then(|| side.links(edges, owners));

    for &v in side.reached.iter().chain(&other.reached) {
        owners[v as usize] = Owner::Nobody;
    }
    links.map(|links| Survey {
        vertices: side.reached,
        links,
        size: side.cost,
    })
}
