//! Updating one edge of a graph that keeps labels.
//!
//! An update of the ranked forest is so short that each engine has its own straight path here.

use super::table::LabelTable;
use crate::engine::Engine;
use crate::engine::levels::Levels;
use crate::label::LabelChange;
use crate::{Change, ComponentId, Error};
use dynamic_forest::LevelForest;
use std::cmp::Reverse;
use std::hint::select_unpredictable;

impl LabelTable {
    #[inline(always)]
    pub fn insert_edge<F: LevelForest>(
        &mut self,
        engine: &mut Engine<F>,
        ends: [u32; 2],
    ) -> Result<Change, Error> {
        let [u, v] = ends;
        let forest = match engine {
            Engine::Ranked(forest) => forest,
            Engine::Levels(levels) => return self.insert_in_levels(levels, ends),
        };

        let former_ids = [forest.component_id(u), forest.component_id(v)];
        let change = forest.insert(u, v)?;
        self.follow_insertion(change, former_ids, || forest.component_id(u));
        Ok(change)
    }

    /// `None` if there is no such edge.
    #[inline(always)]
    pub fn remove_edge<F: LevelForest>(
        &mut self,
        engine: &mut Engine<F>,
        ends: [u32; 2],
    ) -> Option<Change> {
        let [u, v] = ends;
        let forest = match engine {
            Engine::Ranked(forest) => forest,
            Engine::Levels(levels) => return self.remove_in_levels(levels, ends),
        };

        let former_id = forest.component_id(u);
        let change = forest.remove(u, v)?;
        self.follow_removal(change, ends, former_id, |end| forest.component_id(end));
        Some(change)
    }

    #[inline(never)]
    fn insert_in_levels<F: LevelForest>(
        &mut self,
        levels: &mut Levels<F>,
        [u, v]: [u32; 2],
    ) -> Result<Change, Error> {
        let former_ids = [levels.component_id(u), levels.component_id(v)];
        let change = levels.insert(u, v)?;
        self.follow_insertion(change, former_ids, || levels.component_id(u));
        Ok(change)
    }

    #[inline(never)]
    fn remove_in_levels<F: LevelForest>(
        &mut self,
        levels: &mut Levels<F>,
        [u, v]: [u32; 2],
    ) -> Option<Change> {
        // Any other edge changes no id, and finding that out costs less than an id does.
        if !levels.is_tree_edge(u, v) {
            return levels.remove(u, v);
        }

        let former_id = levels.component_id(u);
        let change = levels.remove(u, v)?;
        self.follow_removal(change, [u, v], former_id, |end| levels.component_id(end));
        Some(change)
    }

    /// Only an insertion that merges can change an id.
    #[inline(always)]
    fn follow_insertion(
        &mut self,
        change: Change,
        former_ids: [ComponentId; 2],
        new_id: impl FnOnce() -> ComponentId,
    ) {
        let Change::Merged { u_size, v_size } = change else {
            return;
        };

        let of_u = self.get(former_ids[0]);
        let of_v = self.get(former_ids[1]);
        let u_wins = (u_size, Reverse(of_u)) > (v_size, Reverse(of_v));
        let (kept, ended) = select_unpredictable(u_wins, (of_u, of_v), (of_v, of_u));

        self.set(new_id(), kept);
        self.changes.push(LabelChange::Ended {
            label: ended,
            into: Some(kept),
        });
    }

    #[inline(always)]
    fn follow_removal(
        &mut self,
        change: Change,
        [u, v]: [u32; 2],
        former_id: ComponentId,
        id_of: impl Fn(u32) -> ComponentId,
    ) {
        let Change::Split { u_size, v_size } = change else {
            // A replacement edge may have given the component another id.
            let id = id_of(u);
            if id != former_id {
                self.set(id, self.get(former_id));
            }
            return;
        };

        let u_wins = (u_size, Reverse(u)) > (v_size, Reverse(v));
        let (heir, other) = select_unpredictable(u_wins, (u, v), (v, u));
        let kept = self.get(former_id);
        let fresh = self.issue();

        self.set(id_of(heir), kept);
        self.set(id_of(other), fresh);
        self.changes.push(LabelChange::Began {
            label: fresh,
            from: Some(kept),
        });
    }
}
