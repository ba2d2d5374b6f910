//! Lets this workspace's tests drive the adaptive graph into its rare code. It is no public API.

pub use crate::engine::ranked::{Case, Shape};
pub use crate::engine::schedule::Terms;

use crate::engine::Engine;
use crate::engine::ranked::RankedForest;
use crate::engine::schedule::Schedule;
use crate::switching::{Adaptation, adapts};
use crate::{DynamicGraph, Hdt, KeyedGraph};
use dynamic_forest::LevelForest;

/// An adaptive graph with other constants than the standard ones.
pub fn tuned_graph(vertex_count: usize, terms: Terms, shape: Shape) -> DynamicGraph {
    Hdt {
        engine: Engine::Ranked(RankedForest::new(vertex_count, shape)),
        adaptation: Adaptation {
            schedule: Schedule::new(terms),
            shape,
        },
        ..Hdt::new(0)
    }
}

/// Gives a graph that was loaded the constants of the one that was saved.
pub fn copy_tuning<F: LevelForest>(from: &Hdt<F>, to: &mut Hdt<F>) {
    to.adaptation = from.adaptation.clone();
    to.adaptation.schedule.begin_ranked();
    to.shrink_to_fit();
}

/// Switches engines now, if the graph is adaptive.
pub fn force_switch<F: LevelForest>(graph: &mut Hdt<F>) {
    if adapts::<F>(graph.policy) {
        graph.switch();
    }
}

/// The same for a keyed graph.
pub fn force_keyed_switch<K, F: LevelForest>(graph: &mut KeyedGraph<K, F>) {
    force_switch(&mut graph.graph);
}

/// Whether an update of the present ranked forest has gone this way.
pub fn has_met<F: LevelForest>(graph: &Hdt<F>, case: Case) -> bool {
    matches!(&graph.engine, Engine::Ranked(forest) if forest.cases.count(case) > 0)
}

/// The bucket that holds this neighbour in a table with so many, for choosing ids that collide.
pub fn bucket_of(neighbor: usize, buckets: u32) -> usize {
    crate::engine::ranked::bucket_of(neighbor as u32, buckets)
}
