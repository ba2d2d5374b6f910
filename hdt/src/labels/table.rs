//! Where the labels are kept.

use crate::ComponentId;
use crate::label::{Label, LabelChange};

/// A label hangs on its component's id. An update may change the ids of the components that it
/// touches, and of no others, so it reads their labels before and writes them after.
#[derive(Clone, Default)]
pub struct LabelTable {
    /// The entries of ids that are not in use mean nothing.
    by_id: Vec<Label>,
    /// How many labels have begun.
    pub issued: u64,
    /// Those of the latest update.
    pub changes: Vec<LabelChange>,
}

impl LabelTable {
    #[inline]
    pub fn get(&self, id: ComponentId) -> Label {
        self.by_id.get(id.0).copied().unwrap_or(Label::NONE)
    }

    #[inline]
    pub fn set(&mut self, id: ComponentId, label: Label) {
        if id.0 >= self.by_id.len() {
            self.grow_to(id.0 + 1);
        }
        self.by_id[id.0] = label;
    }

    #[cold]
    fn grow_to(&mut self, len: usize) {
        let roomy_len = len + len / 4;
        self.by_id.reserve_exact(roomy_len - self.by_id.len());
        self.by_id.resize(roomy_len, Label::NONE);
    }

    #[inline]
    pub fn issue(&mut self) -> Label {
        self.issued += 1;
        Label(self.issued - 1)
    }

    /// Frees the entries, for a caller that is about to set them all.
    pub fn forget_ids(&mut self) {
        self.by_id = Vec::new();
    }
}
