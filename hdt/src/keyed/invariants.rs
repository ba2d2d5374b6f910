//! The invariants that tie the keys to the numbered graph.

use super::KeyedGraph;
use crate::{Hdt, LevelForest, Monoid};
use alloc::vec::Vec;
use core::hash::Hash;
use dynamic_forest::CheckInvariants;

impl<K, F> CheckInvariants for KeyedGraph<K, F>
where
    K: Hash + Eq,
    F: LevelForest<Value: PartialEq, Plain: CheckInvariants> + CheckInvariants,
{
    fn check_invariants(&self) {
        let Self { graph, keys, .. } = self;
        graph.check_invariants();

        let in_use = Vec::from_iter(graph.vertices().iter().map(|v| v as usize));
        assert_eq!(in_use.len(), keys.len(), "only keys in use are indexed");
        assert!(
            in_use.iter().all(|&v| keys.vertex(keys.key(v)) == Some(v)),
            "the index finds each key"
        );

        let vertices = graph.vertices();
        let free = Vec::from_iter(
            (0..graph.engine().vertex_count() - vertices.len())
                .map(|others| vertices.upcoming(others) as usize),
        );
        let is_blank =
            |&v: &usize| graph.neighbors(v).count() == 0 && graph.value(v) == F::Value::identity();
        assert!(
            free.iter().all(is_blank),
            "a free vertex has no edge and no value"
        );

        let mut all = [in_use, free].concat();
        all.sort_unstable();
        assert!(
            all.into_iter().eq(0..graph.engine().vertex_count()),
            "a vertex has a key or is free"
        );
    }
}

impl<K, F: LevelForest> KeyedGraph<K, F> {
    pub(crate) fn numbered_mut(&mut self) -> &mut Hdt<F> {
        &mut self.graph
    }
}
