//! The table of labels, and the news of those that began and ended.

use super::members::MemberTable;
use crate::{ComponentId, Label, LabelChange};
use alloc::vec::Vec;
use dynamic_forest::support::trim;

/// The labels by component id. The entries of unused ids mean nothing.
#[derive(Clone, Default)]
pub struct Table {
    by_id: Vec<Label>,
    members: MemberTable,
}

/// It is younger than every label.
pub const NO_LABEL: Label = Label(u64::MAX);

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
                let label = labels.issue();
                labels.set(id, label);
            }
        }
        labels
    }

    /// Replaces new labels by others, which are given in the same order.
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
        trim!(self.changes);
    }

    /// Ends all labels without a word, and returns them for `restore`.
    pub fn clear(&mut self) -> Table {
        self.changes = Vec::new();
        core::mem::take(&mut self.table)
    }

    pub fn restore(&mut self, table: Table) {
        self.table = table;
    }

    /// Empties the table, for an engine whose ids are all new.
    pub fn forget_ids(&mut self) {
        self.table = Table::default();
    }

    /// A label that was never used.
    #[inline]
    pub fn issue(&mut self) -> Label {
        self.issued += 1;
        Label(self.issued - 1)
    }

    #[inline]
    pub fn begin(&mut self, id: ComponentId, label: Label, member: u32, from: Option<Label>) {
        debug_assert!(label.0 < self.issued);
        self.set_with_member(id, label, member);
        self.changes.push(LabelChange::Began { label, from });
    }

    #[inline]
    pub fn end(&mut self, label: Label, into: Option<Label>) {
        debug_assert!(label.0 < self.issued && into != Some(label));
        self.table.members.forget(label);
        self.changes.push(LabelChange::Ended { label, into });
    }

    /// For a component that may have lost the member that was noted.
    #[inline]
    pub fn set_with_member(&mut self, id: ComponentId, label: Label, member: u32) {
        self.set(id, label);
        self.table.members.note(label, member);
    }

    #[inline]
    pub fn set(&mut self, id: ComponentId, label: Label) {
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
