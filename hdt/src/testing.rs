//! Lets this workspace's tests drive the adaptive graph into its rare code. It is no public API.

pub use crate::engine::testing::{Case, Shape, Terms, bucket_of};

use crate::engine::Engine;
use crate::{AggregateGraph, Commutative, Hdt, KeyedGraph};
use dynamic_forest::LevelForest;

/// An adaptive graph with other constants than the standard ones.
pub fn tuned_graph<A: Commutative>(
    vertex_count: usize,
    terms: Terms,
    shape: Shape,
) -> AggregateGraph<A> {
    let mut graph = AggregateGraph::new(vertex_count);
    graph.change(|tracker| tracker.rebuild(|engine| engine.tune(terms, shape)));
    graph
}

/// Gives a graph that was loaded the constants of the one that was saved.
pub fn copy_tuning<F: LevelForest>(from: &Hdt<F>, to: &mut Hdt<F>) {
    to.change(|tracker| tracker.rebuild(|engine| engine.copy_constants(from.engine())));
    to.shrink_to_fit();
}

/// Switches engines now, if the graph is adaptive.
pub fn force_switch<F: LevelForest>(graph: &mut Hdt<F>) {
    graph.change(|tracker| tracker.rebuild(Engine::force_switch));
}

/// The same for a keyed graph.
pub fn force_keyed_switch<K, F: LevelForest>(graph: &mut KeyedGraph<K, F>) {
    force_switch(graph.numbered_mut());
}

/// Whether an update of the present ranked forest has gone this way.
pub fn has_met<F: LevelForest>(graph: &Hdt<F>, case: Case) -> bool {
    graph.engine().has_met(case)
}
