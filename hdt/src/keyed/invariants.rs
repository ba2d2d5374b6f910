//! The invariants that tie the keys to the numbered graph.

use super::KeyedGraph;
use crate::{LevelForest, Monoid};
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

        let vertices = graph.vertices();
        assert_eq!(vertices.len(), keys.len(), "only keys in use are indexed");

        let is_found = |v| keys.vertex(keys.key(v as usize)) == Some(v as usize);
        assert!(vertices.iter().all(is_found), "the index finds each key");

        let engine = graph.engine();
        let free_count = engine.vertex_count() - vertices.len();
        let free = (0..free_count).map(|others| vertices.upcoming(others));
        let is_blank = |v| {
            let is_bare = engine.degree(v) == 0 && graph.disabled().edges_at(&[v]).is_empty();
            is_bare && !graph.disabled().contains(v) && engine.value(v) == F::Value::identity()
        };
        assert!(
            free.clone().all(is_blank),
            "a free vertex has no edge and no value"
        );

        let mut all = Vec::from_iter(vertices.iter().chain(free));
        all.sort_unstable();
        assert!(
            all.into_iter().eq(0..engine.vertex_count() as u32),
            "a vertex has a key or is free"
        );
    }
}
