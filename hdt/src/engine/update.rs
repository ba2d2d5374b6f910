//! The changes of one edge or one vertex.

use super::{Engine, Kind};
use crate::Change;
use crate::multiedge::{Action, MAX_EDGES, Multiedge};
use dynamic_forest::LevelForest;

/// The sizes of an edge's ends' components, before a merge or after a split. Unlike a [`Change`],
/// it is returned in registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sides {
    pub u_size: u32,
    pub v_size: u32,
}

impl Sides {
    pub const UNCHANGED: Self = Self {
        u_size: 0,
        v_size: 0,
    };

    #[inline]
    pub fn is_unchanged(self) -> bool {
        self.u_size == 0
    }

    #[inline]
    pub fn turned_if(self, is_turned: bool) -> Self {
        let turned = Self {
            u_size: self.v_size,
            v_size: self.u_size,
        };
        if is_turned { turned } else { self }
    }

    #[inline]
    pub fn change(self, action: Action) -> Change {
        let u_size = self.u_size as usize;
        let v_size = self.v_size as usize;
        match action {
            _ if self.is_unchanged() => Change::Unchanged,
            Action::Insert => Change::Merged { u_size, v_size },
            Action::Remove => Change::Split { u_size, v_size },
        }
    }
}

impl<F: LevelForest> Engine<F> {
    /// Inserts or removes one copy. `None` if the edge is one too many, or is absent.
    #[inline(always)]
    pub fn update(&mut self, action: Action, [u, v]: [u32; 2]) -> Option<Sides> {
        let sides = match (&mut self.kind, action) {
            (Kind::Ranked(_), _) if !F::IS_DEFAULT => {
                unreachable!("only the default forest adapts")
            }
            (Kind::Ranked(forest), Action::Insert) => forest.insert(u, v),
            (Kind::Ranked(forest), Action::Remove) => forest.remove(u, v),
            (Kind::Levels(levels), Action::Insert) => levels.insert(u, v),
            (Kind::Levels(levels), Action::Remove) => levels.remove(u, v),
        }?;

        self.count_edges(action, 1);
        Some(sides)
    }

    /// Inserts or removes all the given copies, at the cost of one. Only a single copy may be refused.
    pub fn update_copies(&mut self, action: Action, edge: Multiedge) -> Option<Sides> {
        // The further copies matter only while the first is there.
        if action == Action::Remove {
            self.update_further_copies(action, edge);
        }
        let sides = self.update(action, edge.ends)?;
        if action == Action::Insert {
            self.update_further_copies(action, edge);
        }
        Some(sides)
    }

    /// Inserts or removes all but one of the given copies of an edge that is present.
    #[inline]
    pub(super) fn update_further_copies(&mut self, action: Action, edge: Multiedge) {
        let [u, v] = edge.ends;
        let further = edge.copies - 1;
        if further > 0 {
            let total = match action {
                Action::Insert => self.multiplicity(u, v) + further,
                Action::Remove => self.multiplicity(u, v) - further,
            };
            match &mut self.kind {
                Kind::Ranked(forest) => forest.set_copies(u, v, total),
                Kind::Levels(levels) => levels.set_copies(u, v, total),
            }
            self.count_edges(action, further as usize);
        }
    }

    #[inline]
    pub(super) fn count_edges(&mut self, action: Action, copies: usize) {
        match action {
            Action::Insert => self.edge_count += copies,
            Action::Remove => self.edge_count -= copies,
        }
    }

    /// Whether it is plain at a glance that an update needs no search, and keeps every id.
    #[inline]
    pub fn is_quiet(&self, action: Action, [u, v]: [u32; 2]) -> bool {
        match &self.kind {
            Kind::Ranked(forest) => !forest.may_change_ids(action, u, v),
            Kind::Levels(levels) => action == Action::Remove && !levels.is_tree_edge(u, v),
        }
    }

    /// Updates make a ranked forest's trees deep. This makes them shallow again, in O(n + m), and
    /// keeps every id.
    pub fn shorten_paths(&mut self) {
        if let Kind::Ranked(forest) = &mut self.kind {
            forest.shorten_paths();
        }
    }

    /// Whether `v` is a cut vertex, if that can be told in a few steps.
    pub fn is_cut_nearby(&mut self, v: u32) -> Option<bool> {
        match &mut self.kind {
            Kind::Ranked(forest) => forest.is_cut_nearby(v),
            Kind::Levels(_) => None,
        }
    }

    #[inline]
    pub fn add_vertex(&mut self) {
        match &mut self.kind {
            Kind::Ranked(forest) => forest.add_vertex(),
            Kind::Levels(levels) => levels.add_vertex(),
        }
    }

    pub fn reserve(&mut self, vertices: usize, edges: usize) {
        let edges = edges.min(MAX_EDGES - self.distinct_edges());
        match &mut self.kind {
            Kind::Ranked(forest) => forest.reserve(vertices),
            Kind::Levels(levels) => levels.reserve(vertices, edges),
        }
    }
}
