//! The operations that every structure is given.

use dynamic_forest::DynamicForest;
use hashbrown::HashSet;
use std::io::{self, Write};

pub use graph_files::op::{Action, Op, key_pair, pair_key};

/// Valid operations: every vertex is known, and every removed edge is present.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub vertices: usize,
    pub ops: Vec<Op>,
    /// How many of the first operations only build the starting graph.
    pub setup: usize,
}

impl Trace {
    pub fn count(&self, action: Action) -> usize {
        self.ops.iter().filter(|op| op.action == action).count()
    }

    pub fn peak_edges(&self) -> usize {
        let live = self.ops.iter().scan(0, |live, op| {
            *live = *live + usize::from(op.action == Action::Insert)
                - usize::from(op.action == Action::Remove);
            Some(*live)
        });
        live.max().unwrap_or(0)
    }

    /// Whether it never holds a loop or a parallel edge.
    pub fn is_simple(&self) -> bool {
        let mut live = HashSet::new();
        self.ops.iter().all(|op| match op.action {
            Action::Insert => op.u != op.v && live.insert(op.key()),
            Action::Remove => live.remove(&op.key()),
            Action::Query => true,
        })
    }

    /// Whether it never holds a cycle.
    pub fn is_forest(&self) -> bool {
        let mut forest = link_cut::LinkCutForest::new(self.vertices);
        self.ops.iter().all(|op| match (op.action, op.ends()) {
            (Action::Insert, (u, v)) => forest.link(u, v).is_ok(),
            (Action::Remove, (u, v)) => forest.cut(u, v).is_ok(),
            (Action::Query, _) => true,
        })
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "vertices {}", self.vertices)?;
        self.ops.iter().try_for_each(|op| {
            writeln!(
                out,
                "{} {} {}",
                ['+', '-', '?'][op.action as usize],
                op.u,
                op.v
            )
        })
    }
}
