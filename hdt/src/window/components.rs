//! A window's components: followed in a graph while few edges change between two counts, and
//! otherwise counted afresh. The many changes pay for that, and for building the graph again.

use crate::census::{CountedSets, EDGES_PER_UPDATE};
use crate::{Census, DynamicGraph, Operation};
use alloc::vec::Vec;
use dynamic_forest::support::{pair_of, trim};

#[derive(Clone, Default)]
pub struct Components {
    /// With `pending`, it has the live edges, if it is there.
    graph: Option<DynamicGraph>,
    pending: Vec<Operation>,
    /// The edges that have come or gone since it was last asked anything.
    changes: usize,
}

#[inline]
fn ends(key: &u64) -> (usize, usize) {
    pair_of(*key).map(|end| end as usize).into()
}

impl Components {
    pub fn add_vertex(&mut self) {
        if let Some(graph) = &mut self.graph {
            graph.add_vertex();
        }
    }

    /// Notes that an edge came or went, in a window of this size.
    #[inline]
    pub fn follow(&mut self, size: usize, update: Operation) {
        self.changes += 1;
        if self.graph.is_some() {
            self.pending.push(update);

            // Twice the bound of `count`, so that a pace near that does not build a graph each time.
            if self.changes > 2 * size / EDGES_PER_UPDATE {
                self.graph = None;
                self.pending = Vec::new();
            }
        }
    }

    pub fn count<'a>(
        &mut self,
        vertex_count: usize,
        size: usize,
        live: impl Iterator<Item = &'a u64>,
    ) -> Census {
        let changes = core::mem::take(&mut self.changes);
        if self.graph.is_none() && changes > size / EDGES_PER_UPDATE {
            return CountedSets::new(vertex_count, live.copied().map(pair_of)).census();
        }

        Census::of(self.graph(vertex_count, live))
    }

    pub fn graph<'a>(
        &mut self,
        vertex_count: usize,
        live: impl Iterator<Item = &'a u64>,
    ) -> &DynamicGraph {
        self.changes = 0;
        let graph = self.graph.get_or_insert_with(|| {
            // A hash map's order must not decide the graph's.
            let mut keys = Vec::from_iter(live.copied());
            keys.sort_unstable();

            let built = DynamicGraph::from_edges(vertex_count, keys.iter().map(ends));
            let mut graph = built.unwrap_or_else(|error| panic!("{error}"));
            graph.keep_sizes();
            graph
        });

        let replayed = graph.replay(self.pending.iter().copied(), |_, _| {});
        replayed.unwrap_or_else(|error| panic!("{}", error.cause));
        trim!(self.pending);
        self.pending.clear();
        graph
    }
}

#[cfg(test)]
mod tests {
    use crate::SlidingWindow;

    #[test]
    fn the_graph_is_kept_while_it_is_asked_often_and_dropped_when_it_is_not() {
        let mut window = SlidingWindow::new(1000);
        window.graph();

        for v in 1..800 {
            window.insert_edge(v - 1, v, v).unwrap();
            assert!(window.components.graph.is_some(), "at {v}");
            if v < 400 {
                window.graph();
            } else {
                window.census();
            }
        }

        window.expire(400, |_, _| {});
        assert_eq!(window.census().largest, 400);
        assert!(window.components.graph.is_none());
    }
}
