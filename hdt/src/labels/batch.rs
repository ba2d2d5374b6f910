//! Who keeps a label after a batch. `edge.rs` has the same rules for one edge.

use crate::Hdt;
use crate::label::{Label, LabelChange};
use crate::undo::Entry;
use dynamic_forest::LevelForest;
use hashbrown::HashMap;
use std::cmp::Reverse;

/// A component before a merge, or after a split.
#[derive(Clone, Copy)]
pub struct Part {
    pub vertex: u32,
    /// 0 for a vertex that is being removed from the graph.
    pub size: usize,
    /// The label that its vertices had before the update.
    pub label: Label,
}

impl Part {
    /// In a merge, the part with the greatest claim keeps its label.
    fn claim(&self) -> impl Ord + use<> {
        (self.size, Reverse(self.label))
    }
}

impl<F: LevelForest> Hdt<F> {
    /// Settles the labels after a batch of insertions, given the components that it touched.
    pub(crate) fn label_merges(&mut self, parts: &[Part]) {
        let ids = Vec::from_iter(
            parts
                .iter()
                .map(|part| self.component_id(part.vertex as usize)),
        );

        let mut heir_of = HashMap::new();
        for (part, &id) in parts.iter().zip(&ids) {
            let heir = heir_of.entry(id).or_insert(part);
            if part.claim() > heir.claim() {
                *heir = part;
            }
        }

        for (part, id) in parts.iter().zip(ids) {
            let heir = heir_of[&id];
            if heir.label == part.label {
                self.table().set(id, part.label);
            } else {
                self.end_label(part.label, Some(heir.label));
            }
        }
    }

    /// Settles the labels after a batch of removals, given all its pieces. Of two that are equally
    /// large, the earlier wins.
    pub(crate) fn label_splits(&mut self, pieces: &[Part]) {
        let mut heir_of = HashMap::new();
        for piece in pieces {
            let heir = heir_of.entry(piece.label).or_insert(piece);
            if piece.size > heir.size {
                *heir = piece;
            }
        }

        for piece in pieces {
            let is_heir = heir_of[&piece.label].vertex == piece.vertex;
            let is_gone = piece.size == 0;

            match (is_heir, is_gone) {
                (true, false) => self.set_label(piece.vertex, piece.label),
                (false, false) => self.begin_label(piece.vertex, Some(piece.label)),
                (_, true) => self.set_label(piece.vertex, Label::NONE),
            }
            if is_heir && is_gone {
                self.end_label(piece.label, None);
            }
        }
    }

    /// Gives the component of `v` a label that was never used.
    #[inline]
    pub(crate) fn begin_label(&mut self, v: u32, from: Option<Label>) {
        let label = self.table().issue();
        self.set_label(v, label);
        self.announce(LabelChange::Began { label, from });
    }

    #[inline]
    fn end_label(&mut self, label: Label, into: Option<Label>) {
        self.announce(LabelChange::Ended { label, into });
    }

    #[inline]
    pub(crate) fn announce(&mut self, change: LabelChange) {
        self.record(Entry::Announced(change));
        self.table().changes.push(change);
    }
}
