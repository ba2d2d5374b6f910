//! The operations that every structure is given.

use dynamic_forest::DynamicForest;
use hashbrown::HashSet;
use std::io::{self, Write};

pub use graph_files::Action;

/// An action on the vertices `u` and `v`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Op {
    pub action: Action,
    pub u: u32,
    pub v: u32,
}

impl From<graph_files::Event> for Op {
    fn from(event: graph_files::Event) -> Self {
        Self {
            action: event.action,
            u: event.source,
            v: event.target,
        }
    }
}

impl Op {
    #[inline]
    pub fn ends(self) -> (usize, usize) {
        (self.u as usize, self.v as usize)
    }

    #[inline]
    pub fn key(self) -> u64 {
        pair_key(self.u, self.v)
    }
}

/// One number for an unordered pair.
#[inline]
pub fn pair_key(u: u32, v: u32) -> u64 {
    u64::from(u.min(v)) << 32 | u64::from(u.max(v))
}

#[inline]
pub fn key_pair(key: u64) -> (u32, u32) {
    ((key >> 32) as u32, key as u32)
}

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
