//! One public call that updates a graph. It may take several steps, as those of a keyed graph do.

use super::Hdt;
use crate::multiedge::{Action, Multiedge};
use crate::{Change, Piece};
use alloc::vec::Vec;
use core::ops::Deref;
use dynamic_forest::LevelForest;
use dynamic_forest::support::expect_room;

/// The label changes of its steps add up. Their arguments have been checked.
pub struct Edit<'a, F: LevelForest>(&'a mut Hdt<F>);

impl<F: LevelForest> Hdt<F> {
    /// Every update starts here, even one that will be refused.
    #[inline(always)]
    pub(crate) fn edit(&mut self) -> Edit<'_, F> {
        self.check_poison();
        self.tracker.clear_label_changes();
        Edit(self)
    }
}

impl<F: LevelForest> Deref for Edit<'_, F> {
    type Target = Hdt<F>;

    #[inline(always)]
    fn deref(&self) -> &Hdt<F> {
        self.0
    }
}

impl<F: LevelForest> Edit<'_, F> {
    /// `None` if the edge is one too many, or is absent.
    #[inline(always)]
    pub fn update(&mut self, action: Action, ends: [u32; 2]) -> Option<Change> {
        let sides = self.0.change(
            #[inline(always)]
            |tracker| tracker.update(action, ends),
        );
        Some(sides?.change(action))
    }

    /// `None` if the edge is absent.
    pub fn is_bridge(&mut self, ends: [u32; 2]) -> Option<bool> {
        self.0.change(|tracker| tracker.is_bridge(ends))
    }

    pub fn update_all(&mut self, action: Action, edges: &[Multiedge]) -> Vec<Piece> {
        self.0.change(|tracker| tracker.update_all(action, edges))
    }

    /// The vertices are distinct, and in rising order.
    pub fn isolate(&mut self, vertices: &[u32]) -> Vec<Piece> {
        self.0.change(|tracker| tracker.isolate(vertices))
    }

    pub fn remove_vertices(&mut self, vertices: &[u32]) -> Vec<Piece> {
        self.0.change(|tracker| tracker.remove_vertices(vertices))
    }

    #[inline]
    pub fn set_values(&mut self, values: impl IntoIterator<Item = (u32, F::Value)>) {
        self.0.change(|tracker| tracker.set_values(values));
    }

    #[inline]
    pub fn add_vertex(&mut self) -> usize {
        expect_room(self.vertex_count() + 1);
        self.0.change(|tracker| tracker.add_vertex()) as usize
    }
}
