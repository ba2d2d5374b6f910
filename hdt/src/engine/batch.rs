//! Many updates as one change. The caller has checked that none of them can be refused.

use super::event::NewId;
use super::{
    Core, Engine, Event, Fate, Mode, Observer, Part, Regrouping, Renumbering, Turns, on_core,
};
use crate::listing::Listing;
use crate::multiedge::{Action, Multiedge};
use crate::numbering::numbered_as_they_come;
use crate::{ComponentId, Piece};
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

/// A batch is large if the graph's vertices and edges are fewer than this for each of its edges.
/// A rebuild is then faster than single updates.
const SIZE_PER_LARGE_BATCH: usize = 8;

/// The lookups whose cache misses overlap.
const LOOKUPS_AHEAD: usize = 256;

pub(super) struct Batch<'a> {
    pub action: Action,
    /// Distinct.
    pub edges: &'a [Multiedge],
    /// The ends of the edges, but for those that are being isolated. They may repeat.
    pub ends: Vec<u32>,
    pub isolated: &'a [u32],
    pub fate: Fate,
    /// All other edges, if the graph is to be rebuilt from them.
    pub kept: Option<Vec<Multiedge>>,
}

/// The components that a list of vertices lies in.
struct Survey {
    /// For each vertex of the list.
    ids: Vec<ComponentId>,
    /// In the order of their first vertices, so that no core's ids or order show.
    components: Vec<Found>,
}

#[derive(Clone, Copy)]
struct Found {
    /// The place in the list of the component's first vertex there.
    at: usize,
    size: usize,
}

impl<F: LevelForest> Engine<F> {
    /// Whether the graph has so many copies of each edge.
    pub fn has_all(&self, edges: &[Multiedge]) -> bool {
        edges.chunks(LOOKUPS_AHEAD).all(|chunk| {
            if let Core::Ranked(forest) = &self.core {
                forest.preload_sets(chunk.iter().map(|edge| edge.ends[0]));
            }
            chunk.iter().all(|edge| self.copies_of(edge) >= edge.copies)
        })
    }

    fn copies_of(&self, edge: &Multiedge) -> u32 {
        self.multiplicity(edge.ends[0], edge.ends[1])
    }

    /// Inserts or removes distinct edges.
    pub fn update_all(
        &mut self,
        action: Action,
        edges: &[Multiedge],
        observer: &mut dyn Observer<F>,
    ) -> Vec<Piece> {
        // After an insertion, the lower end of an edge tells its piece, if it is also the first.
        let mut ends = Vec::from_iter(edges.iter().map(|edge| edge.ends[0]));
        let is_reordered = !observer.turns().follow_numbers();
        if action == Action::Remove || observer.follows_components() || is_reordered {
            ends.extend(edges.iter().map(|edge| edge.ends[1]));
        }

        let batch = Batch {
            action,
            edges,
            ends,
            isolated: &[],
            fate: Fate::Touched,
            kept: None,
        };
        self.run(batch, observer)
    }

    /// Returns the pieces that hold the batch's `ends`.
    pub(super) fn run(&mut self, batch: Batch, observer: &mut dyn Observer<F>) -> Vec<Piece> {
        let action = batch.action;
        let mut ends = batch.ends;
        let touched = ends.len();

        let before = observer.follows_components().then(|| {
            ends.extend(batch.isolated);
            self.survey(&ends, touched, observer.turns())
        });
        let new_ids = self.apply(action, batch.edges, batch.kept, observer);
        let after = self.survey(&ends, touched, observer.turns());

        let mut parts = Vec::new();
        let mut whole_sizes = Vec::new();
        if let Some(before) = &before {
            let [of_parts, of_wholes] = match action {
                Action::Insert => [&before.components, &after.components],
                Action::Remove => [&after.components, &before.components],
            };

            whole_sizes.extend(of_wholes.iter().map(|whole| whole.size as u32));
            parts.extend(of_parts.iter().map(|&Found { at, size }| Part {
                fate: if at < touched {
                    Fate::Touched
                } else {
                    batch.fate
                },
                ..Part::touched(ends[at], size as u32, before.ids[at], after.ids[at])
            }));
        }

        observer.notice(Event::Regrouped(Regrouping {
            action,
            edges: batch.edges,
            parts: &parts,
            whole_sizes: &whole_sizes,
            renumbering: new_ids
                .as_deref()
                .map_or(Renumbering::None, Renumbering::All),
        }));
        self.count_updates(batch.edges.len() as u64, observer);

        let pieces = after
            .components
            .into_iter()
            .filter(|found| found.at < touched);
        let piece = |Found { at, size }| Piece {
            vertex: ends[at] as usize,
            size,
        };
        pieces.map(piece).collect()
    }

    /// Returns the new ids if it rebuilt the core.
    fn apply(
        &mut self,
        action: Action,
        edges: &[Multiedge],
        kept: Option<Vec<Multiedge>>,
        observer: &dyn Observer<F>,
    ) -> Option<Vec<NewId>> {
        let all = Listing::all(self.vertex_count());
        let size = self.size();
        self.count_edges(action, edges.iter().map(|edge| edge.copies as usize).sum());

        if let Some(kept) = kept {
            let mode = self.counters().mode;
            return Some(self.noting_ids(&all, observer, |engine| {
                engine.replace_core(mode, &all, kept)
            }));
        }

        // The cores take one copy of each edge. The others matter only while that one is there.
        if action == Action::Remove {
            self.update_extra_copies(action, edges);
        }

        let mut left = Vec::from_iter(edges.iter().map(|edge| edge.ends));
        if left.len() * SIZE_PER_LARGE_BATCH <= size {
            match &mut self.core {
                // Once the updates have taken as many steps as a rebuild would, the rest take one.
                Core::Ranked(forest) => forest.apply_each(action, &mut left, size as u64),
                Core::Levels(levels) => levels.apply_each(action, &core::mem::take(&mut left)),
            }
        }

        let rebuild = |engine: &mut Self| match &mut engine.core {
            Core::Ranked(forest) => {
                forest.apply_and_regrow(action, &left);
                engine.tally_afresh();
            }
            Core::Levels(levels) => {
                let edges = levels.take_edges_after(action, &left);
                engine.replace_core(Mode::Hdt, &all, edges);
            }
        };
        let new_ids = (!left.is_empty()).then(|| self.noting_ids(&all, observer, rebuild));
        self.follow_moves();

        if action == Action::Insert {
            self.update_extra_copies(action, edges);
        }
        new_ids
    }

    /// Inserts or removes all but one of the given copies of each edge.
    fn update_extra_copies(&mut self, action: Action, edges: &[Multiedge]) {
        for edge in edges.iter().filter(|edge| edge.copies > 1) {
            let [u, v] = edge.ends;
            let total = match action {
                Action::Insert => self.copies_of(edge) + (edge.copies - 1),
                Action::Remove => self.copies_of(edge) - (edge.copies - 1),
            };
            on_core!(&mut self.core, core => core.set_copies(u, v, total));
        }
    }

    /// The vertices from the place `touched` on are the isolated ones, and come last.
    fn survey(&self, vertices: &[u32], touched: usize, turns: Turns) -> Survey {
        // In a loop of its own, these cache misses overlap.
        let ids = Vec::from_iter(vertices.iter().map(|&v| self.component_id(v)));

        let mut components: Vec<Found> = Vec::new();
        for (at, index) in numbered_as_they_come(&ids).into_iter().enumerate() {
            if index == components.len() {
                let size = self.component_size(vertices[at]) as usize;
                components.push(Found { at, size });
            } else if turns.of(vertices[at]) < turns.of(vertices[components[index].at]) {
                components[index].at = at;
            }
        }

        components
            .sort_unstable_by_key(|found| (found.at >= touched, turns.of(vertices[found.at])));
        Survey { ids, components }
    }
}
