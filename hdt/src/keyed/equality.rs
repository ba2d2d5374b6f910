//! Comparing keyed graphs.

use super::KeyedGraph;
use crate::LevelForest;
use crate::multiedge::Multiedge;
use core::hash::Hash;

/// Two graphs are equal if they have the same keys, values and edges, in whatever order, with the
/// same keys disabled. It takes O(n + m), and ignores labels, checkpoints and the policy.
impl<K: Hash + Eq, F: LevelForest<Value: PartialEq>> PartialEq for KeyedGraph<K, F> {
    fn eq(&self, other: &Self) -> bool {
        let twin = |v: u32| other.keys.vertex(self.keys.key(v as usize));
        let has_vertex = |v: u32| {
            twin(v).is_some_and(|twin| {
                self.graph.value(v as usize) == other.graph.value(twin)
                    && self.graph.is_disabled(v as usize) == other.graph.is_disabled(twin)
            })
        };
        let has_edge = |edge: Multiedge| match edge.ends.map(twin) {
            [Some(u), Some(v)] => other.graph.stored_copies([u as u32, v as u32]) == edge.copies,
            _ => false,
        };

        let held = || self.graph.disabled().edges();
        self.vertex_count() == other.vertex_count()
            && self.edge_count() == other.edge_count()
            && held().count() == other.graph.disabled().edges().count()
            && self.graph.vertices().iter().all(has_vertex)
            && self.graph.engine().edges().chain(held()).all(has_edge)
    }
}

impl<K: Hash + Eq, F: LevelForest<Value: Eq>> Eq for KeyedGraph<K, F> {}
