//! Published crates, as structures to compare.

use crate::measure::{self, Pass, Run};
use crate::subject::{BulkConstructor, Subject};
use crate::trace::{Trace, pair_key};
use dynamic_forest::Error;
use hashbrown::HashMap;

/// Its aggregate is computed only by `path`, which is never called.
pub struct Lctree(lctree::LinkCutTree<lctree::FindMax>);

impl Subject for Lctree {
    fn new(vertices: usize) -> Self {
        let mut forest = lctree::LinkCutTree::new();
        for _ in 0..vertices {
            forest.make_tree(0.0);
        }
        Self(forest)
    }

    #[inline]
    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.0.link(u, v).then_some(()).ok_or(Error::Cycle { u, v })
    }

    #[inline]
    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.0
            .cut(u, v)
            .then_some(())
            .ok_or(Error::NoSuchEdge { u, v })
    }

    #[inline]
    fn connected(&mut self, u: usize, v: usize) -> bool {
        self.0.connected(u, v)
    }
}

/// It takes no parallel edges or loops, so those are counted outside it where a trace has any.
struct Dndtree<const SIMPLE: bool> {
    graph: dndtree::DNDTree,
    copies: HashMap<u64, i64>,
}

impl<const SIMPLE: bool> Dndtree<SIMPLE> {
    /// Says whether the edge appeared or vanished.
    #[inline]
    fn count(&mut self, u: usize, v: usize, change: i64) -> bool {
        if SIMPLE {
            return true;
        }

        let copies = self.copies.entry(pair_key(u as u32, v as u32)).or_default();
        *copies += change;
        *copies == change.max(0)
    }
}

impl<const SIMPLE: bool> Subject for Dndtree<SIMPLE> {
    fn new(vertices: usize) -> Self {
        Self {
            graph: dndtree::DNDTree::new(vertices),
            copies: HashMap::new(),
        }
    }

    fn bulk_constructor() -> Option<BulkConstructor<Self>> {
        let from_edges: BulkConstructor<Self> = |vertices, edges| Self {
            graph: dndtree::DNDTree::from_edges(vertices, edges),
            copies: HashMap::new(),
        };
        // Only a generated set-up or a static file's has edges to start with, and both are simple.
        SIMPLE.then_some(from_edges)
    }

    #[inline]
    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        if self.count(u, v, 1) {
            self.graph.insert_edge(u, v);
        }
        Ok(())
    }

    #[inline]
    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error> {
        if self.count(u, v, -1) {
            self.graph.delete_edge(u, v);
        }
        Ok(())
    }

    #[inline]
    fn connected(&mut self, u: usize, v: usize) -> bool {
        self.graph.query(u, v)
    }
}

pub fn run_dndtree(trace: &Trace, pass: &Pass, answers: &mut Vec<bool>) -> Result<Run, Error> {
    let run = if trace.is_simple() {
        measure::run::<Dndtree<true>>
    } else {
        measure::run::<Dndtree<false>>
    };
    run(trace, pass, answers)
}
