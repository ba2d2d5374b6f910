//! Many updates as one change, which is told from the components before and after it.

use super::heirs::Part;
use super::journal::Entry;
use super::labels::NO_LABEL;
use super::{Follows, Tracker, update_copies};
use crate::engine::Severed;
use crate::multiedge::{Action, Multiedge, distinct_ends};
use crate::numbering::numbered_as_they_come;
use crate::{ComponentId, Label, Piece};
use alloc::borrow::Cow;
use alloc::vec::Vec;
use dynamic_forest::LevelForest;
use hashbrown::HashMap;

/// Vertices that leave the graph take no label.
#[derive(PartialEq)]
pub(super) enum Isolated {
    Stay,
    Leave,
}

struct Batch<'a> {
    action: Action,
    /// Distinct.
    edges: &'a [Multiedge],
    /// All other edges, if the graph is to be rebuilt from them.
    kept: Option<Vec<Multiedge>>,
    /// The ends of the edges, which may repeat. The vertices that are being isolated come last.
    ends: Vec<u32>,
    first_isolated: usize,
    isolated: Isolated,
}

/// The components that a batch's ends lie in.
struct Survey {
    /// For each end.
    ids: Vec<ComponentId>,
    /// In the order of their first vertices, with the isolated ones last, so that no id shows.
    components: Vec<Found>,
}

#[derive(Clone, Copy)]
struct Found {
    /// The place among the ends of the component's first vertex there.
    at: usize,
    size: u32,
}

impl<F: LevelForest> Tracker<F> {
    /// Inserts or removes distinct edges.
    pub fn update_all(&mut self, action: Action, edges: &[Multiedge]) -> Vec<Piece> {
        let mut edges = Cow::Borrowed(edges);
        if !self.disabled.is_empty() {
            let is_held = |edge: &mut Multiedge| self.disabled.holds(edge.ends);
            let held = Vec::from_iter(edges.to_mut().extract_if(.., is_held));
            self.update_all_held(action, &held);
        }

        let ends = self.ends_to_survey(action, &edges);
        self.run(Batch {
            action,
            edges: &edges,
            kept: None,
            first_isolated: ends.len(),
            ends,
            isolated: Isolated::Stay,
        })
    }

    fn ends_to_survey(&self, action: Action, edges: &[Multiedge]) -> Vec<u32> {
        // Where most ends are repeats, it is faster to take each vertex once, in order.
        if 2 * edges.len() > self.vertices.limit() {
            return distinct_ends(edges, self.vertices.limit());
        }

        // After an insertion, the lower end of an edge tells its piece, if it is also the first.
        let mut ends = Vec::from_iter(edges.iter().map(|edge| edge.ends[0]));
        let is_followed = self.follows != Follows::Nothing;
        if action == Action::Remove || is_followed || !self.vertices.follow_numbers() {
            ends.extend(edges.iter().map(|edge| edge.ends[1]));
        }
        ends
    }

    /// The vertices are distinct, and in rising order. Returns the pieces of their neighbours.
    pub fn isolate(&mut self, vertices: &[u32]) -> Vec<Piece> {
        self.remove_edges_at(vertices, Isolated::Stay)
    }

    pub(super) fn remove_edges_at(&mut self, vertices: &[u32], isolated: Isolated) -> Vec<Piece> {
        self.update_all_held(Action::Remove, &self.disabled.edges_at(vertices));
        self.sever(vertices, self.engine.edges_at(vertices), isolated)
    }

    /// Removes the engine's edges at the vertices.
    pub(super) fn sever(
        &mut self,
        vertices: &[u32],
        severed: Severed,
        isolated: Isolated,
    ) -> Vec<Piece> {
        let mut ends = severed.staying_ends;
        ends.extend(vertices);

        self.run(Batch {
            action: Action::Remove,
            edges: &severed.edges,
            kept: severed.kept,
            first_isolated: ends.len() - vertices.len(),
            ends,
            isolated,
        })
    }

    fn run(&mut self, mut batch: Batch) -> Vec<Piece> {
        let follows_components = self.labels.is_some() || self.sizes.is_some();
        let before = follows_components.then(|| self.survey(&batch));
        let former_labels = Option::zip(before.as_ref(), self.labels.as_ref())
            .map(|(before, labels)| Vec::from_iter(before.ids.iter().map(|&id| labels.get(id))));

        self.apply(&mut batch);
        let after = self.survey(&batch);

        if let (Some(before), Some(sizes)) = (&before, &mut self.sizes) {
            before.components.iter().for_each(|it| sizes.end(it.size));
            after.components.iter().for_each(|it| sizes.begin(it.size));
        }
        if let (Some(before), Some(former)) = (&before, &former_labels) {
            match batch.action {
                Action::Insert => self.relabel_parts(&batch, before, &after, former),
                Action::Remove => self.relabel_parts(&batch, &after, before, former),
            }
        }

        for &edge in batch.edges {
            self.journal.push(Entry::Edge(batch.action, edge));
        }
        self.finish_updates(batch.edges.len() as u64);

        let components = after.components.into_iter();
        let touched = components.filter(|found| found.at < batch.first_isolated);
        let piece = |Found { at, size }| Piece {
            vertex: batch.ends[at] as usize,
            size: size as usize,
        };
        touched.map(piece).collect()
    }

    fn apply(&mut self, batch: &mut Batch) {
        if let Some(kept) = batch.kept.take() {
            self.forget_bridges();
            return self.rebuild(|engine| engine.rebuild(engine.values(), kept));
        }

        let left = self
            .engine
            .update_singly(batch.action, batch.edges, |engine, edge| {
                update_copies(engine, &mut self.bridges, batch.action, edge);
            });
        if !left.is_empty() {
            self.forget_bridges();
            self.rebuild(|engine| engine.update_by_rebuilding(batch.action, &left));
        }
    }

    fn survey(&self, batch: &Batch) -> Survey {
        // In a loop of its own, these cache misses overlap.
        let ids = Vec::from_iter(batch.ends.iter().map(|&v| self.engine.component_id(v)));
        let turn_at = |at: usize| self.vertices.turn(batch.ends[at]);

        let mut components: Vec<Found> = Vec::new();
        for (at, index) in numbered_as_they_come(&ids).into_iter().enumerate() {
            if index == components.len() {
                let size = self.engine.component_size(batch.ends[at]);
                components.push(Found { at, size });
            } else if turn_at(at) < turn_at(components[index].at) {
                components[index].at = at;
            }
        }

        components.sort_unstable_by_key(|it| (it.at >= batch.first_isolated, turn_at(it.at)));
        Survey { ids, components }
    }

    /// `former` has the label that each end had.
    fn relabel_parts(&mut self, batch: &Batch, parts: &Survey, wholes: &Survey, former: &[Label]) {
        let part_of = |Found { at, size }| Part {
            vertex: batch.ends[at],
            size,
            label: former[at],
        };

        let mut heir_of = HashMap::with_capacity(wholes.components.len());
        for &found in &parts.components {
            let part = part_of(found);
            let heir = heir_of.entry(wholes.ids[found.at]).or_insert(part);
            if part.strength() > heir.strength() {
                *heir = part;
            }
        }

        for &found in &parts.components {
            let part = part_of(found);
            let heir = heir_of[&wholes.ids[found.at]];
            if found.at < batch.first_isolated || batch.isolated == Isolated::Stay {
                self.relabel(batch.action, part, heir);
                continue;
            }

            // An isolated vertex loses every tie, so it is the heir only if none of its whole stays.
            self.hang_label(NO_LABEL, part.vertex);
            if part.vertex == heir.vertex {
                self.end_label(part, None);
            }
        }
    }
}
