//! Inserting and removing edges.

use super::Levels;
use super::account::Account;
use super::edges::{Edges, Remainder};
use super::level::{Dense, Level, Upper};
use crate::Operation;
use crate::engine::Sides;
use crate::engine::lookahead::Stage;
use crate::multiedge::Multiedge;
use alloc::vec::Vec;
use dynamic_forest::support::prefetch;
use dynamic_forest::{LevelForest, Mark};

impl<F: LevelForest> Levels<F> {
    /// Starts to load the lists of an update's ends, while the edge is looked up.
    pub fn prefetch_ends(&self, u: u32, v: u32) {
        prefetch(&self.base.lists, u);
        prefetch(&self.base.lists, v);
    }

    #[inline]
    pub fn hint(&self, stage: Stage, operation: Operation) {
        let [u, v] = operation.ends();
        let is_update = !matches!(operation, Operation::Connected(..));
        match stage {
            Stage::First if is_update => self.prefetch_ends(u as u32, v as u32),
            // The table cannot prefetch, but the lookups of one block overlap.
            Stage::Second if is_update => self.edges.prefetch_beside(u as u32, v as u32),
            _ => {}
        }

        if stage != Stage::Third {
            for end in [u, v] {
                self.base
                    .forest
                    .prefetch_vertex(end, stage == Stage::Second);
            }
        }
    }

    /// `None` if the edge is one too many. Like `remove`, it is not inlined, so that it adds nothing
    /// to a caller that runs the other engine.
    #[inline(never)]
    pub fn insert(&mut self, u: u32, v: u32) -> Option<Sides> {
        let added = self.edges.add_copies(Multiedge::new(u, v, 1)).ok()?;
        self.account.deposit(self.edges.len());

        // Neither a further copy nor a loop can join anything.
        let Some(edge) = added else {
            return Some(Sides::UNCHANGED);
        };
        if u == v {
            self.loop_count += 1;
            self.isolated_count -= usize::from(self.component_size(u) == 1);
            return Some(Sides::UNCHANGED);
        }

        match self.base.forest.link_edge(u as usize, v as usize) {
            Some((handle, sizes)) => {
                self.edges[edge].handle = handle;
                self.base.enlist(&mut self.edges, edge, Mark::Tree);
                self.component_count -= 1;
                let [u_size, v_size] = sizes.map(|size| size as u32);
                self.isolated_count -= self.bare_ends([u, v], [u_size, v_size]);
                Some(Sides { u_size, v_size })
            }
            None => {
                self.base.enlist(&mut self.edges, edge, Mark::NonTree);
                Some(Sides::UNCHANGED)
            }
        }
    }

    /// Removes one copy. `None` if there is no such edge.
    #[inline(never)]
    pub fn remove(&mut self, u: u32, v: u32) -> Option<Sides> {
        let Remainder { edge, copies } = self.edges.remove_copy(u, v)?;
        self.account.deposit(self.edges.len());
        if copies > 0 {
            return Some(Sides::UNCHANGED);
        }

        let removal = Removal {
            base: &mut self.base,
            upper: &mut self.upper,
            edges: &mut self.edges,
            account: &mut self.account,
        };
        let split = if u == v {
            self.loop_count -= 1;
            self.isolated_count += usize::from(self.component_size(u) == 1);
            None
        } else {
            removal.remove(edge)
        };
        self.edges.release(edge);
        if self.edges.is_sparse() {
            self.pack_edges();
        }

        let Some([low, high]) = split.map(|sizes| sizes.map(|size| size as u32)) else {
            return Some(Sides::UNCHANGED);
        };
        self.component_count += 1;

        let [u_size, v_size] = if u < v { [low, high] } else { [high, low] };
        self.isolated_count += self.bare_ends([u, v], [u_size, v_size]);
        Some(Sides { u_size, v_size })
    }

    /// How many ends of a bridge have no other edge, given the sizes of its sides.
    #[inline]
    fn bare_ends(&self, ends: [u32; 2], sizes: [u32; 2]) -> usize {
        let is_bare = |&(v, size): &(u32, u32)| size == 1 && !self.has_loop(v);
        ends.into_iter().zip(sizes).filter(is_bare).count()
    }

    #[cold]
    fn pack_edges(&mut self) {
        let numbers = self.edges.pack();
        for level in &mut self.upper {
            let handles = level.slots.handles.drain();
            let renumbered = handles.map(|(edge, handle)| (numbers[edge as usize], handle));
            level.slots.handles = renumbered.collect();
        }

        for (edge, _) in self.edges.iter() {
            match self.edges.level(edge) {
                0 => self.base.renew_starts(&self.edges, edge),
                level => self.upper[level - 1].renew_starts(&self.edges, edge),
            }
        }
    }

    /// The edge must be present, and stay so.
    pub fn set_copies(&mut self, u: u32, v: u32, copies: u32) {
        let edge = self.edges.find(u, v).expect("the edge is present");
        self.edges[edge].copies = copies;
    }

    pub fn forfeit_savings(&mut self) {
        self.account.forfeit_savings();
    }

    pub fn set_value(&mut self, v: usize, value: F::Value) {
        self.base.forest.set_vertex_value(v, value);
    }
}

/// The parts of a graph that a removal works on. Level i is `upper[i - 1]`.
struct Removal<'a, F: LevelForest> {
    base: &'a mut Level<F, Dense>,
    upper: &'a mut Vec<Upper<F::Plain>>,
    edges: &'a mut Edges,
    account: &'a mut Account,
}

impl<F: LevelForest> Removal<'_, F> {
    /// Takes an edge out of every level. If its ends are parted, returns their sizes, lower end first.
    #[inline]
    fn remove(mut self, edge: u32) -> Option<[usize; 2]> {
        let level = self.edges.level(edge);
        let kind = self.edges[edge].kind();
        let replacement = if level > 0 {
            self.remove_from_upper(edge, level, kind)
        } else {
            self.base.delist(self.edges, edge, kind);
            None
        };

        if kind == Mark::NonTree {
            return None;
        }

        let cut = self.base.cut(self.edges, edge, self.edges[edge].handle);

        // Level 1 is made only when something is promoted to it.
        let level_one = || {
            let upper = self.upper;
            if upper.is_empty() {
                upper.push(Upper::empty());
            }
            &mut upper[0]
        };
        let replacement = match replacement {
            Some(from_above) => Some(from_above),
            None => self
                .base
                .find_replacement(cut.small, self.edges, self.account, level_one),
        };
        let Some(replacement) = replacement else {
            return Some(cut.sizes);
        };

        let (u, v) = self.edges[replacement].pair();
        let linked = self.base.forest.link_edge(u, v);
        let (handle, _) = linked.expect("a replacement joins two trees");
        self.edges[replacement].handle = handle;
        None
    }

    /// Works down to level 1. A replacement found on the way is linked at its level and below.
    #[inline(never)]
    fn remove_from_upper(&mut self, edge: u32, level: usize, kind: Mark) -> Option<u32> {
        self.upper[level - 1].delist(self.edges, edge, kind);
        if kind == Mark::NonTree {
            return None;
        }

        let mut replacement = None;
        for level in (1..=level).rev() {
            let (lower, higher) = self.upper.split_at_mut(level);
            let here = &mut lower[level - 1];
            let handle = here.slots.handles.remove(&edge);
            let cut = here.cut(self.edges, edge, handle.expect("the forests are nested"));

            // A promotion from the top level makes a new one, which joins the others below.
            let mut new_top = None;
            if replacement.is_none() {
                replacement = here.find_replacement(cut.small, self.edges, self.account, || {
                    match higher.first_mut() {
                        Some(next) => next,
                        None => new_top.insert(Upper::empty()),
                    }
                });
            }

            if let Some(replacement) = replacement {
                here.add_tree_edge(self.edges, replacement);
            }
            for end in self.edges[edge].ends {
                here.evict_if_alone(end);
            }
            if let Some(new_top) = new_top {
                self.upper.push(new_top);
            }
        }
        replacement
    }
}
