//! petgraph's visiting traits, on a reference to a numbered or a keyed graph.
//!
//! A keyed graph's nodes are references to its keys, so the traits cannot be on the graph itself.

use crate::{Hdt, KeyedGraph, LevelForest};
use alloc::boxed::Box;
use alloc::vec::{self, Vec};
use core::hash::Hash;
use core::iter::repeat_n;
use hashbrown::HashSet;
use petgraph::visit::{
    Data, EdgeCount, GetAdjacencyMatrix, GraphBase, GraphProp, GraphRef, IntoEdgeReferences,
    IntoEdges, IntoEdgesDirected, IntoNeighbors, IntoNeighborsDirected, IntoNodeIdentifiers,
    IntoNodeReferences, NodeCompactIndexable, NodeCount, NodeIndexable, VisitMap, Visitable,
};
use petgraph::{Direction, Undirected};

/// The traits must name their iterators' types, and the graph's own have no names.
type Listing<'a, T> = Box<dyn Iterator<Item = T> + 'a>;

/// The nodes that a walk has seen.
#[derive(Clone, Debug)]
pub struct Visited<N>(HashSet<N>);

impl<N: Hash + Eq> VisitMap<N> for Visited<N> {
    fn visit(&mut self, node: N) -> bool {
        self.0.insert(node)
    }

    fn is_visited(&self, node: &N) -> bool {
        self.0.contains(node)
    }

    fn unvisit(&mut self, node: N) -> bool {
        self.0.remove(&node)
    }
}

// Walks such as `Dfs` ask for this.
impl<N> Default for Visited<N> {
    fn default() -> Self {
        Self(HashSet::new())
    }
}

impl<F: LevelForest> NodeIndexable for &Hdt<F> {
    fn node_bound(&self) -> usize {
        self.vertex_count()
    }

    fn to_index(&self, v: usize) -> usize {
        v
    }

    fn from_index(&self, index: usize) -> usize {
        index
    }
}

/// A keyed graph lacks this, as its indices have gaps where keys were removed.
impl<F: LevelForest> NodeCompactIndexable for &Hdt<F> {}

impl<F: LevelForest> IntoNodeIdentifiers for &Hdt<F> {
    type NodeIdentifiers = core::ops::Range<usize>;

    fn node_identifiers(self) -> Self::NodeIdentifiers {
        0..self.vertex_count()
    }
}

/// Removed keys leave gaps among the indices, as in a `StableGraph`. For an algorithm that expects
/// none, such as `articulation_points`, close them with [`shrink_to_fit`](KeyedGraph::shrink_to_fit).
/// It panics on an unknown key, and on an index that no key has.
impl<'a, K: Hash + Eq, F: LevelForest> NodeIndexable for &'a KeyedGraph<K, F> {
    fn node_bound(&self) -> usize {
        self.numbered().vertex_limit()
    }

    fn to_index(&self, key: &'a K) -> usize {
        self.vertex_of(key).expect("the key is a vertex")
    }

    fn from_index(&self, index: usize) -> &'a K {
        self.key_of(index)
    }
}

impl<'a, K: Hash + Eq, F: LevelForest> IntoNodeIdentifiers for &'a KeyedGraph<K, F> {
    type NodeIdentifiers = vec::IntoIter<&'a K>;

    fn node_identifiers(self) -> Self::NodeIdentifiers {
        // Some algorithms size their tables by this iterator's hint.
        Vec::from_iter(self.vertices()).into_iter()
    }
}

/// The traits that rest on calls which both graphs have.
macro_rules! visiting_traits {
    (impl[$($generics:tt)*] for $graph:ty, with nodes $node:ty) => {
        /// With the feature `petgraph`, as are its other traits. Parallel copies of an edge share its id.
        impl<'a, $($generics)*> GraphBase for &'a $graph {
            type NodeId = $node;
            type EdgeId = ($node, $node);
        }

        impl<'a, $($generics)*> GraphRef for &'a $graph {}

        impl<'a, $($generics)*> GraphProp for &'a $graph {
            type EdgeType = Undirected;
        }

        impl<'a, $($generics)*> Data for &'a $graph {
            type NodeWeight = ();
            type EdgeWeight = ();
        }

        impl<'a, $($generics)*> NodeCount for &'a $graph {
            fn node_count(&self) -> usize {
                self.vertex_count()
            }
        }

        impl<'a, $($generics)*> EdgeCount for &'a $graph {
            fn edge_count(&self) -> usize {
                <$graph>::edge_count(self)
            }
        }

        impl<'a, $($generics)*> Visitable for &'a $graph {
            type Map = Visited<$node>;

            fn visit_map(&self) -> Self::Map {
                Visited::default()
            }

            fn reset_map(&self, map: &mut Self::Map) {
                map.0.clear();
            }
        }

        impl<'a, $($generics)*> GetAdjacencyMatrix for &'a $graph {
            type AdjMatrix = ();

            fn adjacency_matrix(&self) {}

            fn is_adjacent(&self, (): &(), u: $node, v: $node) -> bool {
                self.has_edge(u, v)
            }
        }

        impl<'a, $($generics)*> IntoNodeReferences for &'a $graph {
            type NodeRef = ($node, ());
            type NodeReferences = Listing<'a, Self::NodeRef>;

            fn node_references(self) -> Self::NodeReferences {
                Box::new(self.node_identifiers().map(|v| (v, ())))
            }
        }

        /// A neighbour comes once for each copy of its edge, as in petgraph's own graphs.
        impl<'a, $($generics)*> IntoNeighbors for &'a $graph {
            type Neighbors = Listing<'a, $node>;

            fn neighbors(self, v: $node) -> Self::Neighbors {
                let each_copy = move |far| repeat_n(far, self.multiplicity(v, far));
                Box::new(<$graph>::neighbors(self, v).flat_map(each_copy))
            }
        }

        impl<'a, $($generics)*> IntoNeighborsDirected for &'a $graph {
            type NeighborsDirected = Self::Neighbors;

            fn neighbors_directed(self, v: $node, _: Direction) -> Self::Neighbors {
                IntoNeighbors::neighbors(self, v)
            }
        }

        impl<'a, $($generics)*> IntoEdgeReferences for &'a $graph {
            type EdgeRef = ($node, $node, &'static ());
            type EdgeReferences = Listing<'a, Self::EdgeRef>;

            fn edge_references(self) -> Self::EdgeReferences {
                Box::new(<$graph>::edges(self).map(|(u, v)| (u, v, &())))
            }
        }

        impl<'a, $($generics)*> IntoEdges for &'a $graph {
            type Edges = Listing<'a, Self::EdgeRef>;

            fn edges(self, v: $node) -> Self::Edges {
                self.edges_directed(v, Direction::Outgoing)
            }
        }

        impl<'a, $($generics)*> IntoEdgesDirected for &'a $graph {
            type EdgesDirected = Self::Edges;

            fn edges_directed(self, v: $node, direction: Direction) -> Self::Edges {
                let edge_with = move |far| match direction {
                    Direction::Outgoing => (v, far, &()),
                    Direction::Incoming => (far, v, &()),
                };
                Box::new(IntoNeighbors::neighbors(self, v).map(edge_with))
            }
        }
    };
}

visiting_traits!(impl[F: LevelForest] for Hdt<F>, with nodes usize);
visiting_traits!(impl[K: Hash + Eq, F: LevelForest] for KeyedGraph<K, F>, with nodes &'a K);
