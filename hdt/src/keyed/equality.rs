//! Comparing keyed graphs.

use super::KeyedGraph;
use crate::LevelForest;
use crate::multiedge::Multiedge;
use core::hash::Hash;

/// Two graphs are equal if they have the same keys, values and edges, in whatever order. It takes
/// O(n + m), and ignores labels, checkpoints and the policy.
impl<K: Hash + Eq, F: LevelForest<Value: PartialEq>> PartialEq for KeyedGraph<K, F> {
    fn eq(&self, other: &Self) -> bool {
        let has_value = |v: u32| {
            let value = self.graph.value(v as usize);
            other.value(self.keys.key(v as usize)) == Some(value)
        };
        let has_edge = |edge: Multiedge| {
            let [u, v] = edge.ends.map(|end| self.keys.key(end as usize));
            other.multiplicity(u, v) == edge.copies as usize
        };

        self.vertex_count() == other.vertex_count()
            && self.edge_count() == other.edge_count()
            && self.graph.vertices().iter().all(has_value)
            && self.graph.engine().edges().all(has_edge)
    }
}

impl<K: Hash + Eq, F: LevelForest<Value: Eq>> Eq for KeyedGraph<K, F> {}
