//! A vertex for each label. Few programs ask for one, so the table is made by the first that does.

use crate::Label;
use core::panic::AssertUnwindSafe;
use dynamic_forest::support::trim;
use hashbrown::HashMap;
use spin::Once;

/// A panic while the table is being made leaves none, and later calls panic too.
#[derive(Default)]
pub struct MemberTable(AssertUnwindSafe<Once<HashMap<Label, u32>>>);

impl MemberTable {
    /// Only the first call reads the vertices.
    pub fn get(
        &self,
        label: Label,
        vertices: impl Iterator<Item = u32>,
        label_of: impl Fn(u32) -> Label,
    ) -> Option<u32> {
        let table = self.0.call_once(|| {
            // Collecting would make room for every vertex.
            let mut table = HashMap::new();
            for vertex in vertices {
                table.entry(label_of(vertex)).or_insert(vertex);
            }
            table
        });
        table.get(&label).copied()
    }

    #[inline]
    pub fn note(&mut self, label: Label, vertex: u32) {
        if let Some(table) = self.0.get_mut() {
            table.insert(label, vertex);
        }
    }

    #[inline]
    pub fn forget(&mut self, label: Label) {
        if let Some(table) = self.0.get_mut() {
            table.remove(&label);
            trim!(table);
        }
    }
}

impl Clone for MemberTable {
    fn clone(&self) -> Self {
        let table = self.0.get().cloned();
        Self(AssertUnwindSafe(
            table.map_or_else(Once::new, Once::initialized),
        ))
    }
}
