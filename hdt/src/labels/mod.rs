//! Labels that last through updates. They lie above the engines, which know nothing of them.

mod batch;
mod edge;
mod table;

pub use batch::Part;
pub use table::LabelTable;

use crate::undo::Entry;
use crate::{Hdt, Label, LabelChange};
use dynamic_forest::LevelForest;

impl<F: LevelForest> Hdt<F> {
    /// Gives each component a [`Label`] from now on, in O(n log n) at most. If the graph keeps
    /// labels already, it does nothing. The first labels follow the order of
    /// [`components`](Self::components). A rollback to before this call turns labels off again, and
    /// a later call starts their numbers afresh.
    ///
    /// | Update | Who keeps the label | In a tie |
    /// |---|---|---|
    /// | a merge | the largest part | the oldest label stays |
    /// | a split | the largest piece; the others get new ones | the piece with the lowest end of a removed edge |
    ///
    /// A batch or an isolation counts as one update, and a vertex that is isolated loses every tie.
    /// Labels do not depend on the policy or the forest. They add O(log n) to an update.
    ///
    /// ```
    /// use hdt::{DynamicGraph, LabelChange};
    ///
    /// let mut graph = DynamicGraph::from_iter([(0, 1), (1, 2)]);
    /// graph.keep_labels();
    /// let whole = graph.label(0);
    ///
    /// graph.remove_edge(0, 1)?;
    /// assert_eq!(graph.label(2), whole);
    /// let began = LabelChange::Began { label: graph.label(0), from: Some(whole) };
    /// assert_eq!(graph.label_changes(), [began]);
    /// # Ok::<(), hdt::Error>(())
    /// ```
    ///
    /// Over a forest without [local ids](LevelForest::HAS_LOCAL_IDS), this call does not compile.
    /// Those of `ett` and `link-cut` all have them.
    pub fn keep_labels(&mut self) {
        self.keep_labels_of(|_| true);
    }

    /// The label of the component of `v`, in O(log n).
    ///
    /// # Panics
    /// On an unknown vertex, or before [`keep_labels`](Self::keep_labels).
    #[inline]
    #[track_caller]
    pub fn label(&self, v: usize) -> Label {
        let Some(table) = &self.labels else {
            panic!("this graph keeps no labels: call keep_labels first");
        };
        table.get(self.component_id(v))
    }

    /// The labels that began or ended in the latest call that can change the graph, in order. It is
    /// empty if that call was refused, or if the graph keeps no labels.
    pub fn label_changes(&self) -> &[LabelChange] {
        self.poison.check();
        self.labels.as_ref().map_or(&[], |table| &table.changes)
    }

    /// The vertices that are not in use are isolated, and get no label.
    pub(crate) fn keep_labels_of(&mut self, is_in_use: impl Fn(usize) -> bool) {
        const { assert!(F::HAS_LOCAL_IDS, "labels need a forest with local ids") };
        if self.labels.is_some() {
            return;
        }

        self.install_labels(LabelTable::default(), is_in_use, LabelTable::issue);
        self.record(Entry::BeganLabels);
    }

    /// Takes up an empty table, and gives each component the next label, in the order of their
    /// first vertices.
    pub(crate) fn install_labels(
        &mut self,
        mut table: LabelTable,
        is_in_use: impl Fn(usize) -> bool,
        mut next_label: impl FnMut(&mut LabelTable) -> Label,
    ) {
        for v in (0..self.vertex_count()).filter(|&v| is_in_use(v)) {
            let id = self.component_id(v);
            if table.get(id) == Label::NONE {
                let label = next_label(&mut table);
                table.set(id, label);
            }
        }

        self.labels = Some(Box::new(table));
        self.renew_tracking();
    }

    /// Each public call that can change the graph starts with this.
    #[inline]
    pub(crate) fn forget_label_changes(&mut self) {
        if let Some(table) = &mut self.labels {
            table.changes.clear();
        }
    }

    /// Runs work that may change the id of every component, and keeps each vertex's label.
    pub(crate) fn carrying_labels(&mut self, work: impl FnOnce(&mut Self)) {
        let Some(labels) = self.labels_by_vertex() else {
            return work(self);
        };

        work(self);
        self.set_all_labels(&labels);
    }

    /// Empty if the graph keeps no labels.
    pub(crate) fn labels_of(&self, vertices: &[u32]) -> Vec<Label> {
        if self.labels.is_none() {
            return Vec::new();
        }
        vertices.iter().map(|&v| self.label(v as usize)).collect()
    }

    pub(crate) fn labels_by_vertex(&self) -> Option<Vec<Label>> {
        self.labels.as_ref()?;
        Some((0..self.vertex_count()).map(|v| self.label(v)).collect())
    }

    pub(crate) fn set_all_labels(&mut self, by_vertex: &[Label]) {
        self.table().forget_ids();
        for (v, &label) in (0..).zip(by_vertex) {
            self.set_label(v, label);
        }
    }

    #[inline]
    pub(crate) fn set_label(&mut self, v: u32, label: Label) {
        let id = self.component_id(v as usize);
        self.table().set(id, label);
    }

    #[inline]
    fn table(&mut self) -> &mut LabelTable {
        self.labels.as_mut().expect("the graph keeps labels")
    }
}
