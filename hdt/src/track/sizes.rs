//! How many components there are of each size.

use crate::engine::{Engine, Sides};
use crate::multiedge::Action;
use alloc::collections::btree_map::{BTreeMap, Entry};
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

/// It leaves out isolated vertices, so that adding and removing those needs no upkeep.
#[derive(Clone, Default)]
pub struct Sizes {
    /// For each size that occurs, the vertices in components of that size.
    vertices_by_size: BTreeMap<u32, u32>,
}

impl Sizes {
    /// The other vertices must be isolated.
    pub fn count(engine: &Engine<impl LevelForest>, vertices: impl Iterator<Item = u32>) -> Self {
        let mut sizes = Self::default();
        for size in vertices
            .map(|v| engine.component_size(v))
            .filter(|&size| size > 1)
        {
            *sizes.vertices_by_size.entry(size).or_default() += 1;
        }
        sizes
    }

    #[inline]
    pub fn follow_edge(&mut self, action: Action, sides: Sides) {
        let parts = [sides.u_size, sides.v_size];
        let whole = sides.u_size + sides.v_size;
        match action {
            _ if sides.is_unchanged() => {}
            Action::Insert => {
                parts.into_iter().for_each(|size| self.end(size));
                self.begin(whole);
            }
            Action::Remove => {
                self.end(whole);
                parts.into_iter().for_each(|size| self.begin(size));
            }
        }
    }

    pub fn begin(&mut self, size: u32) {
        if size > 1 {
            *self.vertices_by_size.entry(size).or_default() += size;
        }
    }

    pub fn end(&mut self, size: u32) {
        if size > 1
            && let Entry::Occupied(mut vertices) = self.vertices_by_size.entry(size)
        {
            *vertices.get_mut() -= size;
            if *vertices.get() == 0 {
                vertices.remove();
            }
        }
    }

    pub fn largest(&self, vertex_count: usize) -> usize {
        let largest = self.vertices_by_size.last_key_value();
        largest.map_or(vertex_count.min(1), |(&size, _)| size as usize)
    }

    pub fn counts(&self, vertex_count: usize) -> Vec<(usize, usize)> {
        let isolated = vertex_count - self.vertices_by_size.values().sum::<u32>() as usize;
        let joined = self.vertices_by_size.iter();

        let mut counts = Vec::from_iter((isolated > 0).then_some((1, isolated)));
        counts.extend(joined.map(|(&size, &vertices)| (size as usize, (vertices / size) as usize)));
        counts
    }
}
