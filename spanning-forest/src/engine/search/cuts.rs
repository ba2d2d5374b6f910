//! Some narrow cuts that surveys have found, each with the few *links* that cross it.
//!
//! A cut is any set of vertices, and updates only add and remove its links. If a lost edge was the
//! only tree edge among them, its two trees lie on the two sides. Its replacement is then the
//! lightest link.

use super::Outcome;
use super::survey::Survey;
use crate::engine::edges::{Edges, Slot};
use alloc::vec::Vec;
use dynamic_forest::support::push_lean;

/// A bit for each cut.
type Mask = u32;

/// A cut with more links is forgotten.
const MOST_LINKS: usize = 64;

/// A cut is worth keeping if its smaller side has so many edge ends for each link, and for one more.
const SIZE_PER_LINK: usize = 16;

#[derive(Clone, Default)]
struct Cut {
    links: Vec<Slot>,
    /// The count of uses when it was last used. It is 0 once it is forgotten.
    last_use: u64,
}

#[derive(Clone, Default)]
pub struct Cuts {
    /// By vertex, its side of each cut. It is empty until the first.
    sides: Vec<Mask>,
    /// By bit.
    cuts: Vec<Cut>,
    /// Those that are not forgotten.
    live: Mask,
    uses: u64,
}

pub fn is_narrow(survey: &Survey) -> bool {
    let link_count = survey.links.len();
    link_count <= MOST_LINKS && survey.size >= SIZE_PER_LINK * (link_count + 1)
}

fn bits(mask: Mask) -> impl Iterator<Item = usize> {
    let rests = core::iter::successors(Some(mask), |&rest| Some(rest & rest.wrapping_sub(1)));
    let nonempty = rests.take_while(|&rest| rest != 0);
    nonempty.map(|rest| rest.trailing_zeros() as usize)
}

impl Cuts {
    /// The cuts that an edge with these ends crosses.
    #[inline]
    fn crossed(&self, [u, v]: [u32; 2]) -> Mask {
        match self.live {
            0 => 0,
            live => live & (self.sides[u as usize] ^ self.sides[v as usize]),
        }
    }

    pub fn add_vertex(&mut self) {
        if !self.sides.is_empty() {
            push_lean(&mut self.sides, 0);
        }
    }

    /// Follows an insertion.
    #[inline]
    pub fn add_edge<W>(&mut self, slot: Slot, edges: &Edges<W>) {
        let [u, v] = edges.ends(slot);
        let crossed = self.crossed([u, v]);
        if crossed == 0 {
            return;
        }

        // A vertex that had no edge changes sides, so that a growing graph keeps its cuts.
        if let Some(lone) = [u, v].into_iter().find(|&end| edges.at(end).len() == 1) {
            self.sides[lone as usize] ^= crossed;
            return;
        }

        for bit in bits(crossed) {
            self.cuts[bit].links.push(slot);
            if self.cuts[bit].links.len() > MOST_LINKS {
                self.cuts[bit] = Cut::default();
                self.live ^= 1 << bit;
            }
        }
    }

    #[inline]
    pub fn remove_edge(&mut self, slot: Slot, ends: [u32; 2]) {
        for bit in bits(self.crossed(ends)) {
            self.cuts[bit].links.retain(|&link| link != slot);
        }
    }

    /// What a search for a lost edge with these ends would find, if a cut tells. It takes O(1).
    #[inline]
    pub fn look_up<W: PartialOrd>(&mut self, ends: [u32; 2], edges: &Edges<W>) -> Option<Outcome> {
        let is_severed = |cut: &Cut| !cut.links.iter().any(|&link| edges.is_in_tree(link));
        let bit = bits(self.crossed(ends)).find(|&bit| is_severed(&self.cuts[bit]))?;

        self.uses += 1;
        let cut = &mut self.cuts[bit];
        cut.last_use = self.uses;
        Some(Outcome {
            replacement: edges.lightest(&cut.links),
            steps: cut.links.len() as u64,
        })
    }

    /// Keeps a narrow cut in place of the one that has been unused for longest, in O(n).
    pub fn keep(&mut self, survey: Survey, vertex_count: usize) {
        self.cuts.resize_with(Mask::BITS as usize, Cut::default);
        let stalest = (0..self.cuts.len()).min_by_key(|&bit| self.cuts[bit].last_use);
        let bit = stalest.expect("there are cuts");

        self.sides.resize(vertex_count, 0);
        self.sides.iter_mut().for_each(|side| *side &= !(1 << bit));
        for v in survey.vertices {
            self.sides[v as usize] |= 1 << bit;
        }

        self.uses += 1;
        self.live |= 1 << bit;
        self.cuts[bit] = Cut {
            links: survey.links,
            last_use: self.uses,
        };
    }

    #[cfg(feature = "invariants")]
    pub fn check<W>(&self, edges: &Edges<W>) {
        for bit in bits(self.live) {
            let crosses = |&slot: &Slot| self.crossed(edges.ends(slot)) >> bit & 1 == 1;
            let links = &self.cuts[bit].links;
            assert!(
                links.iter().all(crosses) && edges.slots().filter(crosses).count() == links.len(),
                "a cut's links are the edges that cross it"
            );
        }
    }
}
