//! The vertices that are out of service, and their edges.
//!
//! An edge with a disabled end is *held* here, and the engine does not have it. Every update, and
//! every undoing of one, goes by that rule.

use crate::multiedge::{Action, Multiedge};
use crate::subset::Subset;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use dynamic_forest::support::trim;
use hashbrown::HashSet;

#[derive(Clone, Default, PartialEq)]
pub struct Disabled {
    vertices: HashSet<u32>,
    /// The copies of each held edge, under both orders of its ends.
    held: BTreeMap<[u32; 2], u32>,
}

impl Disabled {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.vertices.is_empty()
    }

    #[inline]
    pub fn contains(&self, v: u32) -> bool {
        self.vertices.contains(&v)
    }

    /// Whether an edge between these belongs here.
    #[inline]
    pub fn holds(&self, [u, v]: [u32; 2]) -> bool {
        !self.is_empty() && (self.contains(u) || self.contains(v))
    }

    /// In rising order.
    #[cfg(feature = "serde")]
    pub fn vertices(&self) -> Vec<u32> {
        let mut vertices = Vec::from_iter(self.vertices.iter().copied());
        vertices.sort_unstable();
        vertices
    }

    #[inline]
    pub fn copies(&self, ends: [u32; 2]) -> u32 {
        self.held.get(&ends).copied().unwrap_or(0)
    }

    pub fn edges(&self) -> impl Iterator<Item = Multiedge> {
        let once = self.held.iter().filter(|&(&[u, v], _)| u <= v);
        once.map(|(&ends, &copies)| Multiedge { ends, copies })
    }

    /// The held edges at some vertices, which are distinct and in rising order.
    pub fn edges_at(&self, vertices: &[u32]) -> Vec<Multiedge> {
        if self.is_empty() {
            return Vec::new();
        }

        let mut edges = Vec::new();
        for &v in vertices {
            for (&[_, far], &copies) in self.held.range([v, 0]..=[v, u32::MAX]) {
                // An edge between two of them is listed only once.
                if far >= v || vertices.binary_search(&far).is_err() {
                    edges.push(Multiedge::new(v, far, copies));
                }
            }
        }
        edges
    }

    /// The edges must follow.
    pub fn toggle(&mut self, v: u32) {
        if !self.vertices.insert(v) {
            self.vertices.remove(&v);
            trim!(self.vertices);
        }
    }

    /// `None` if the copies are too many, or are absent.
    pub fn update(&mut self, action: Action, edge: Multiedge) -> Option<()> {
        let copies = match action {
            Action::Insert => self.copies(edge.ends).checked_add(edge.copies)?,
            Action::Remove => self.copies(edge.ends).checked_sub(edge.copies)?,
        };

        let [u, v] = edge.ends;
        for ends in [[u, v], [v, u]] {
            match copies {
                0 => self.held.remove(&ends),
                _ => self.held.insert(ends, copies),
            };
        }
        Some(())
    }

    /// The same, with each vertex replaced by its place in the subset.
    pub fn renumbered(&self, subset: &Subset) -> Self {
        let place = |v| subset.place(v);
        let held = self.held.iter();
        Self {
            vertices: self.vertices.iter().map(|&v| place(v)).collect(),
            held: held
                .map(|(ends, &copies)| (ends.map(place), copies))
                .collect(),
        }
    }
}
