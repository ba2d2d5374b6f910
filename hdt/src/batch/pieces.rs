//! Finding the components that a list of vertices lies in.

use super::outcome::Piece;
use crate::Hdt;
use dynamic_forest::LevelForest;
use hashbrown::HashMap;

impl<F: LevelForest> Hdt<F> {
    /// For each component that holds any of `ends`, the place in that list of the lowest one. They
    /// come in the order of those vertices, so that no engine's ids or order show.
    pub(super) fn lowest_ends(&self, ends: &[u32]) -> Vec<usize> {
        // In a loop of its own, these cache misses overlap.
        let ids = Vec::from_iter(ends.iter().map(|&v| self.component_id(v as usize)));

        let mut lowest_of = HashMap::new();
        for (place, id) in ids.into_iter().enumerate() {
            let lowest = lowest_of.entry(id).or_insert(place);
            if ends[place] < ends[*lowest] {
                *lowest = place;
            }
        }

        let mut places = Vec::from_iter(lowest_of.into_values());
        places.sort_unstable_by_key(|&place| ends[place]);
        places
    }

    pub(super) fn piece(&self, v: u32) -> Piece {
        Piece {
            vertex: v as usize,
            size: self.component_size(v as usize),
        }
    }
}
