//! The calls on labels.

use super::Hdt;
use crate::track::Labels;
use crate::{Label, LabelChange};
use alloc::vec::Vec;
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
        const { assert!(F::HAS_LOCAL_IDS, "labels need a forest with local ids") };
        if self.labels().is_none() {
            self.change(|tracker| _ = tracker.keep_labels());
        }
    }

    /// Starts with the labels that one batch of all edges leaves on isolated vertices: each is the
    /// component's lowest vertex. It serves the Python package, and is no public API.
    #[doc(hidden)]
    pub fn keep_labels_as_after_one_batch(&mut self) {
        let mut lowest = Vec::new();
        for (v, number) in (0..).zip(self.component_numbers()) {
            if number == lowest.len() {
                lowest.push(Label(v));
            }
        }

        let issued = self.vertex_count() as u64;
        self.change(|tracker| tracker.keep_labels().resume(&lowest, issued));
    }

    /// The label of the component of `v`, in O(log n).
    ///
    /// # Panics
    /// On an unknown vertex, or before [`keep_labels`](Self::keep_labels).
    #[inline]
    #[track_caller]
    pub fn label(&self, v: usize) -> Label {
        let Some(labels) = self.labels() else {
            panic!("this graph keeps no labels: call keep_labels first");
        };
        labels.get(self.component_id(v))
    }

    /// Some vertex of the component that has this label, or `None` if none has it now. It takes O(1).
    ///
    /// The first call, and the first after a switch or a rebuild, makes a table at the cost of
    /// [`keep_labels`](Self::keep_labels). Updates keep it right, at a hash lookup for each label.
    ///
    /// ```
    /// let mut graph = hdt::DynamicGraph::from_iter([(0, 1), (1, 2)]);
    /// graph.keep_labels();
    /// graph.remove_edge(1, 2)?;
    /// let hdt::LabelChange::Began { label, .. } = graph.label_changes()[0] else { unreachable!() };
    /// assert_eq!(graph.member_of(label), Some(2));
    /// # Ok::<(), hdt::Error>(())
    /// ```
    pub fn member_of(&self, label: Label) -> Option<usize> {
        let vertices = self.vertices().iter();
        let id_of = |v| self.engine().component_id(v);
        Some(self.labels()?.member_of(label, vertices, id_of)? as usize)
    }

    /// The labels that began or ended in the latest call that can change the graph, in order. It is
    /// empty if that call was refused, or if the graph keeps no labels.
    pub fn label_changes(&self) -> &[LabelChange] {
        self.labels().map_or(&[], Labels::changes)
    }

    /// Empties [`label_changes`](Self::label_changes), in O(1), as an update that changes nothing
    /// does. Call it where your own code finds that no update is needed.
    #[inline]
    pub fn clear_label_changes(&mut self) {
        self.check_poison();
        self.tracker.clear_label_changes();
    }

    #[inline]
    pub(crate) fn labels(&self) -> Option<&Labels> {
        self.check_poison();
        self.tracker.labels()
    }
}
