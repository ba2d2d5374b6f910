//! Labels that last through updates, and the rule for who keeps one.

use super::journal::{Entry, Journal};
use super::members::MemberTable;
use crate::engine::{Fate, Part, Regrouping, Renumbering, Turns};
use crate::multiedge::Action;
use crate::{ComponentId, Label, LabelChange};
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use dynamic_forest::LevelForest;
use hashbrown::HashMap;

/// A part, with the label that it had before the change.
#[derive(Clone, Copy)]
struct Claim {
    part: Part,
    label: Label,
}

impl Claim {
    /// Of the parts of one whole, the strongest is the *heir*, and keeps its label. Parts that merge
    /// have different labels, and parts that split share one, so each case has its own tie-break.
    ///
    /// One number compares with no branch. No run has 2⁶² turns, which leaves two bits for a fate.
    #[inline(always)]
    fn strength(self, action: Action, turns: Turns) -> u128 {
        let Part {
            vertex, size, fate, ..
        } = self.part;
        let size_in_use = if fate == Fate::Dropped { 0 } else { size };
        let tie_break = match action {
            Action::Insert => u64::MAX - self.label.0,
            Action::Remove => (fate as u64) << 62 | ((u64::MAX >> 2) - turns.of(vertex)),
        };
        u128::from(size_in_use) << u64::BITS | u128::from(tie_break)
    }
}

/// The labels by component id. A change alters only the ids of the components that it reports, so
/// their labels are all read first, and then written. The entries of unused ids mean nothing.
#[derive(Clone, Default)]
pub struct Table {
    by_id: Vec<Label>,
    members: MemberTable,
}

/// It is younger than every label.
const NO_LABEL: Label = Label(u64::MAX);

#[derive(Clone, Default)]
pub struct Labels {
    table: Table,
    /// How many labels have begun.
    issued: u64,
    /// Those of the latest update.
    changes: Vec<LabelChange>,
}

impl Labels {
    /// Labels the components in the order in which their ids first come.
    pub fn new(ids: impl Iterator<Item = ComponentId>) -> Self {
        let mut labels = Self::default();
        for id in ids {
            if labels.get(id) == NO_LABEL {
                labels.issue(id);
            }
        }
        labels
    }

    /// Replaces new labels by saved ones, which are given in the same order.
    #[cfg(feature = "serde")]
    pub fn resume(&mut self, saved: &[Label], issued: u64) {
        for label in self
            .table
            .by_id
            .iter_mut()
            .filter(|label| **label != NO_LABEL)
        {
            *label = saved[label.0 as usize];
        }
        self.issued = issued;
    }

    pub fn issued(&self) -> u64 {
        self.issued
    }

    /// Lets the labels from this number on be issued again. They have ended, and nobody saw them.
    pub fn recall_from(&mut self, issued: u64) {
        self.issued = issued;
    }

    #[inline]
    pub fn get(&self, id: ComponentId) -> Label {
        self.table.by_id.get(id.0).copied().unwrap_or(NO_LABEL)
    }

    /// A vertex of the component. Only the first call reads the vertices in use, and their ids.
    pub fn member_of(
        &self,
        label: Label,
        vertices: impl Iterator<Item = u32>,
        id_of: impl Fn(u32) -> ComponentId,
    ) -> Option<u32> {
        self.table
            .members
            .get(label, vertices, |v| self.get(id_of(v)))
    }

    pub fn changes(&self) -> &[LabelChange] {
        &self.changes
    }

    #[inline(always)]
    pub fn clear_changes(&mut self) {
        self.changes.clear();
    }

    /// Ends all labels without a word, and returns them for `restore`.
    pub fn clear(&mut self) -> Table {
        self.changes = Vec::new();
        core::mem::take(&mut self.table)
    }

    pub fn restore(&mut self, table: Table) {
        self.table = table;
    }

    #[inline(always)]
    pub fn regroup(
        &mut self,
        regrouping: Regrouping,
        turns: Turns,
        journal: &mut Journal<impl LevelForest>,
    ) {
        match (regrouping.parts, regrouping.whole_sizes) {
            ([], _) => self.renumber(regrouping.renumbering),

            // An update of one edge is so short that its heir is worth finding without a table.
            ([first, second], [_]) => {
                let first = self.claim(first);
                let second = self.claim(second);
                let strength = |claim: Claim| claim.strength(regrouping.action, turns);
                let is_first_heir = strength(first) > strength(second);
                let heir = select_unpredictable(is_first_heir, first, second);
                let other = select_unpredictable(is_first_heir, second, first);

                self.renumber(regrouping.renumbering);
                self.inherit(heir, journal);
                self.give_way(other, heir, regrouping.action, journal);
            }
            _ => self.regroup_many(regrouping, turns, journal),
        }
    }

    fn regroup_many(
        &mut self,
        regrouping: Regrouping,
        turns: Turns,
        journal: &mut Journal<impl LevelForest>,
    ) {
        let Regrouping { action, parts, .. } = regrouping;
        let whole_of = |part: &Part| match action {
            Action::Insert => part.id.after,
            Action::Remove => part.id.before,
        };

        let claims = Vec::from_iter(parts.iter().map(|part| self.claim(part)));
        let mut heir_of = HashMap::with_capacity(regrouping.whole_sizes.len());
        for claim in &claims {
            let heir = heir_of.entry(whole_of(&claim.part)).or_insert(claim);
            if claim.strength(action, turns) > heir.strength(action, turns) {
                *heir = claim;
            }
        }

        self.renumber(regrouping.renumbering);
        for &claim in &claims {
            match *heir_of[&whole_of(&claim.part)] {
                heir if heir.part.vertex == claim.part.vertex => self.inherit(heir, journal),
                heir => self.give_way(claim, heir, action, journal),
            }
        }
    }

    #[inline(always)]
    fn claim(&self, part: &Part) -> Claim {
        Claim {
            part: *part,
            label: self.get(part.id.before),
        }
    }

    #[inline(always)]
    fn inherit(&mut self, heir: Claim, journal: &mut Journal<impl LevelForest>) {
        self.set(heir.part.id.after, heir.label);
        self.table.members.note(heir.label, heir.part.vertex);
        if heir.part.fate == Fate::Dropped {
            self.end(heir, None, journal);
        }
    }

    #[inline(always)]
    fn give_way(
        &mut self,
        other: Claim,
        heir: Claim,
        action: Action,
        journal: &mut Journal<impl LevelForest>,
    ) {
        match action {
            Action::Insert => self.end(other, Some(heir), journal),
            Action::Remove if other.part.fate == Fate::Dropped => {
                self.set(other.part.id.after, NO_LABEL)
            }
            Action::Remove => self.begin(
                other.part.vertex,
                other.part.id.after,
                Some(heir.label),
                journal,
            ),
        }
    }

    /// Gives a vertex's component a label that was never used.
    #[inline(always)]
    pub fn begin(
        &mut self,
        vertex: u32,
        id: ComponentId,
        from: Option<Label>,
        journal: &mut Journal<impl LevelForest>,
    ) {
        let label = self.issue(id);
        self.table.members.note(label, vertex);
        self.announce(LabelChange::Began { label, from });
        journal.push(Entry::Began { label, from });
    }

    #[inline(always)]
    fn end(&mut self, claim: Claim, heir: Option<Claim>, journal: &mut Journal<impl LevelForest>) {
        self.withdraw(claim.label, heir.map(|heir| heir.label));
        journal.push(Entry::Ended {
            label: claim.label,
            vertex: claim.part.vertex,
            heir: heir.map(|heir| heir.part.vertex),
        });
    }

    /// Ends a label, or undoes its beginning.
    #[inline(always)]
    pub fn withdraw(&mut self, label: Label, into: Option<Label>) {
        self.table.members.forget(label);
        self.announce(LabelChange::Ended { label, into });
    }

    /// Undoes a label's end. Its vertex and its heir's are apart again.
    pub fn revive(
        &mut self,
        label: Label,
        vertex: u32,
        heir: Option<u32>,
        id_of: impl Fn(u32) -> ComponentId,
    ) {
        let from = heir.map(|heir| {
            let from = self.get(id_of(heir));
            self.table.members.note(from, heir);
            from
        });

        self.set(id_of(vertex), label);
        self.table.members.note(label, vertex);
        self.announce(LabelChange::Began { label, from });
    }

    /// Follows the undoing of one edge. A whole is older than the labels that its split began, so
    /// the oldest label is right for all but those that had ended. The journal brings these back.
    pub fn follow_undoing(&mut self, regrouping: Regrouping) {
        assert!(regrouping.whole_sizes.len() <= 1);
        let labels = regrouping.parts.iter().map(|part| self.get(part.id.before));
        let oldest = labels.min().unwrap_or(NO_LABEL);

        self.renumber(regrouping.renumbering);
        for part in regrouping.parts {
            self.set(part.id.after, oldest);
        }
    }

    #[inline(always)]
    pub fn renumber(&mut self, renumbering: Renumbering) {
        match renumbering {
            Renumbering::None => {}
            Renumbering::One(id) => self.set(id.after, self.get(id.before)),
            Renumbering::All(ids) => {
                let labels = Vec::from_iter(ids.iter().map(|id| self.get(id.before)));
                self.table = Table::default();
                self.changes.shrink_to_fit();

                for (id, label) in ids.iter().zip(labels) {
                    self.set(id.after, label);
                }
            }
        }
    }

    #[inline(always)]
    fn announce(&mut self, change: LabelChange) {
        self.changes.push(change);
    }

    #[inline(always)]
    fn issue(&mut self, id: ComponentId) -> Label {
        let label = Label(self.issued);
        self.issued += 1;
        self.set(id, label);
        label
    }

    #[inline]
    fn set(&mut self, id: ComponentId, label: Label) {
        if id.0 >= self.table.by_id.len() {
            self.grow_to(id.0 + 1);
        }
        self.table.by_id[id.0] = label;
    }

    #[cold]
    fn grow_to(&mut self, len: usize) {
        let roomy_len = len + len / 4;
        self.table
            .by_id
            .reserve_exact(roomy_len - self.table.by_id.len());
        self.table.by_id.resize(roomy_len, NO_LABEL);
    }
}
