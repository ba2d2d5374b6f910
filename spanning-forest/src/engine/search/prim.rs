//! Prim's algorithm from both ends of the lost edge, by turns.
//!
//! Prim takes only edges of the new forest. So the first non-tree edge that either side takes is the
//! replacement, and if a side runs dry there is none. The replacement is heavier than every edge
//! taken before it. Lighter edges than those can thus be followed in any order, with no heap.

use super::Owner;
use super::exits::{Exit, Exits};
use crate::engine::edges::{Edges, Slot};
use alloc::vec::Vec;

/// Most searches reach no more vertices than this.
const USUAL_REACH: usize = 32;

pub struct Attempt {
    pub replacement: Option<Slot>,
    /// The edges at the cheaper side. If they are more than it may reach, it has given up.
    pub reach: usize,
    pub steps: u64,
}

struct Side<'a, W> {
    edges: &'a Edges<W>,
    owner: Owner,
    reached: Vec<u32>,
    /// How many of those have had their edges looked at.
    opened: usize,
    /// The edges at all of them.
    cost: usize,
    /// The heaviest edge that has been taken.
    level: Option<Slot>,
    /// The edges above that level.
    exits: Exits<'a, W>,
}

/// What a side found when it had no vertex left to open.
enum Taken {
    TreeEdge,
    Replacement(Slot),
    Nothing,
}

impl<'a, W: PartialOrd> Side<'a, W> {
    fn new(edges: &'a Edges<W>, owner: Owner, start: u32, owners: &mut [Owner]) -> Self {
        let mut side = Self {
            edges,
            owner,
            reached: Vec::with_capacity(USUAL_REACH),
            opened: 0,
            cost: edges.at(start).len(),
            level: None,
            exits: Exits::new(edges),
        };
        side.reach(start, owners);
        side
    }

    /// The edges at the vertices that have not been opened.
    #[inline]
    fn waiting_cost(&self) -> usize {
        let waiting = self.reached[self.opened..].iter();
        waiting.map(|&v| self.edges.at(v).len()).sum()
    }

    fn steps(&self) -> u64 {
        (self.cost - self.waiting_cost()) as u64 + self.exits.steps()
    }

    #[inline]
    fn reach(&mut self, v: u32, owners: &mut [Owner]) {
        owners[v as usize] = self.owner;
        self.reached.push(v);
    }

    /// Looks at the edges of all vertices that wait, and follows those below the level.
    #[inline]
    fn open(&mut self, owners: &mut [Owner]) {
        let first = self.exits.add(&self.reached[self.opened..]);
        self.opened = self.reached.len();

        let Some(level) = self.level else { return };
        self.exits.retain_from(first, |Exit { slot, far_end }| {
            let leaves = owners[far_end as usize] != self.owner;
            let is_low = self.edges.is_lighter(slot, level);
            if leaves & is_low {
                owners[far_end as usize] = self.owner;
                self.reached.push(far_end);
            }
            leaves & !is_low
        });
    }

    /// Takes the lightest edge that leaves this side.
    fn take_exit(&mut self, owners: &mut [Owner]) -> Taken {
        let leaves = |exit: Exit| owners[exit.far_end as usize] != self.owner;
        let Some(exit) = self.exits.lightest(leaves) else {
            return Taken::Nothing;
        };
        if !self.edges.is_in_tree(exit.slot) {
            return Taken::Replacement(exit.slot);
        }

        self.level = Some(exit.slot);
        self.reach(exit.far_end, owners);
        Taken::TreeEdge
    }
}

/// Finds the lightest non-tree edge between the two trees that a lost edge with these ends left.
/// A step takes O(1). It gives up once both sides have more edges than `longest_reach`.
pub fn run<W: PartialOrd>(
    ends: [u32; 2],
    edges: &Edges<W>,
    owners: &mut [Owner],
    longest_reach: usize,
) -> Attempt {
    let mut sides = [
        Side::new(edges, Owner::First, ends[0], owners),
        Side::new(edges, Owner::Second, ends[1], owners),
    ];

    let replacement = loop {
        // Counting a vertex's edges ahead keeps a hub waiting while the other side is cheaper.
        let side = &mut sides[usize::from(sides[1].cost < sides[0].cost)];
        if side.cost > longest_reach {
            break None;
        }
        side.open(owners);

        if side.opened == side.reached.len() {
            match side.take_exit(owners) {
                Taken::TreeEdge => {}
                Taken::Replacement(slot) => break Some(slot),
                Taken::Nothing => break None,
            }
        }
        side.cost += side.waiting_cost();
    };

    for &v in sides.iter().flat_map(|side| &side.reached) {
        owners[v as usize] = Owner::Nobody;
    }

    Attempt {
        replacement,
        reach: sides[0].cost.min(sides[1].cost),
        steps: sides.iter().map(Side::steps).sum(),
    }
}
