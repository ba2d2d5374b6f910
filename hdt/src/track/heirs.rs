//! Who keeps a label when *parts* merge into a *whole*, or a whole splits into parts.

use super::Tracker;
use super::journal::Entry;
use crate::Label;
use crate::engine::Sides;
use crate::multiedge::Action;
use core::hint::select_unpredictable;
use dynamic_forest::LevelForest;

#[derive(Clone, Copy)]
pub(super) struct Part {
    pub vertex: u32,
    pub size: u32,
    /// The one that its vertices had before the change.
    pub label: Label,
}

impl Part {
    /// The strongest part of a whole is its *heir*: the largest, and then the oldest. The parts of a
    /// split are all as old, and the first of the largest is the heir.
    #[inline]
    pub fn strength(self) -> u128 {
        // One number compares with no branch.
        u128::from(self.size) << u64::BITS | u128::from(u64::MAX - self.label.0)
    }
}

impl<F: LevelForest> Tracker<F> {
    /// Follows the update of one edge, whose ends had these labels.
    #[inline]
    pub(super) fn relabel_ends(
        &mut self,
        action: Action,
        [u, v]: [u32; 2],
        sides: Sides,
        former: [Label; 2],
    ) {
        // A replacement edge, or a merge of patches, may have given the component another id.
        if sides.is_unchanged() {
            return self.hang_label(former[0], u);
        }

        let part = |vertex, size, label| Part {
            vertex,
            size,
            label,
        };
        let of_u = part(u, sides.u_size, former[0]);
        let of_v = part(v, sides.v_size, former[1]);

        let is_tie = of_u.strength() == of_v.strength();
        let wins_tie = is_tie && self.vertices.turn(u) < self.vertices.turn(v);
        let is_u_heir = wins_tie | (of_u.strength() > of_v.strength());
        let [heir, other] = select_unpredictable(is_u_heir, [of_u, of_v], [of_v, of_u]);

        self.relabel(action, heir, heir);
        self.relabel(action, other, heir);
    }

    /// Lets the heir keep its label. Any other part's ends in a merge, and begins in a split.
    #[inline(always)]
    pub(super) fn relabel(&mut self, action: Action, part: Part, heir: Part) {
        match (&mut self.labels, action) {
            (Some(labels), _) if part.vertex == heir.vertex => {
                let id = self.engine.component_id(heir.vertex);
                labels.set_with_member(id, heir.label, heir.vertex);
            }
            (_, Action::Insert) => self.end_label(part, Some(heir)),
            (_, Action::Remove) => self.begin_label(part.vertex, Some(heir.label)),
        }
    }

    /// Puts a label on the id that a vertex has now.
    #[inline]
    pub(super) fn hang_label(&mut self, label: Label, vertex: u32) {
        if let Some(labels) = &mut self.labels {
            labels.set(self.engine.component_id(vertex), label);
        }
    }

    /// Gives a vertex's component a label that was never used.
    #[inline]
    pub(super) fn begin_label(&mut self, vertex: u32, from: Option<Label>) {
        if let Some(labels) = &mut self.labels {
            let label = labels.issue();
            labels.begin(self.engine.component_id(vertex), label, vertex, from);
            self.journal.push(Entry::Began { label, from });
        }
    }

    #[inline]
    pub(super) fn end_label(&mut self, part: Part, heir: Option<Part>) {
        if let Some(labels) = &mut self.labels {
            labels.end(part.label, heir.map(|heir| heir.label));
            self.journal.push(Entry::Ended {
                label: part.label,
                vertex: part.vertex,
                heir: heir.map(|heir| heir.vertex),
            });
        }
    }
}
