//! Graphs with weights: their operations, and timing a structure on them.

pub mod offline;
mod rivals;
pub mod structures;

use crate::measure::{Meter, Pass, Run};
use crate::trace::{Action, Trace};
use hashbrown::HashMap;
use rand::{Rng, RngExt};

/// Operations between looks at the clock. A rival can take a long time over each.
const STRIDE: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub u: u32,
    pub v: u32,
    pub weight: u32,
}

/// Edges are numbered as they come, and ties go to the earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Insert(Edge),
    Remove { id: u32 },
    SetWeight { id: u32, weight: u32 },
    Bottleneck { u: u32, v: u32 },
}

/// After an update, what it added to the sum of the tree edges' [`print`]s. After a query, the print
/// of the bottleneck, or 0 for none.
pub type Answer = u64;

/// A number for an edge that is never 0. It is scrambled, so that two wrong edges do not cancel.
#[inline]
pub fn print(id: u32) -> Answer {
    let spread = (u64::from(id) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    spread ^ spread >> 29
}

/// The answer to an update.
#[inline]
pub fn swap(entered: Option<u32>, left: Option<u32>) -> Answer {
    entered.map_or(0, print).wrapping_sub(left.map_or(0, print))
}

/// Valid operations on a graph that is built at once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightedTrace {
    pub vertices: usize,
    pub start: Vec<Edge>,
    pub ops: Vec<Op>,
}

impl WeightedTrace {
    /// Gives each insertion a random weight. Inserting a pair that is present changes its weight.
    pub fn of(trace: &Trace, rng: &mut impl Rng) -> Self {
        let mut ids = HashMap::new();
        let mut next_id = 0;
        let mut start = Vec::new();
        let mut ops = Vec::new();

        for (place, op) in trace.ops.iter().enumerate() {
            let (u, v) = (op.u, op.v);
            let weight = rng.random();

            match (op.action, ids.get(&op.key())) {
                (Action::Query, _) => ops.push(Op::Bottleneck { u, v }),
                (Action::Insert, Some(&id)) => ops.push(Op::SetWeight { id, weight }),
                (Action::Insert, None) => {
                    ids.insert(op.key(), next_id);
                    next_id += 1;

                    let edge = Edge { u, v, weight };
                    if place < trace.setup {
                        start.push(edge);
                    } else {
                        ops.push(Op::Insert(edge));
                    }
                }
                (Action::Remove, _) => {
                    let id = ids.remove(&op.key()).expect("a removed edge is present");
                    ops.push(Op::Remove { id });
                }
            }
        }

        Self {
            vertices: trace.vertices,
            start,
            ops,
        }
    }

    /// With those of the start.
    pub fn insertions(&self) -> usize {
        let later = self.ops.iter().filter(|op| matches!(op, Op::Insert(_)));
        self.start.len() + later.count()
    }

    pub fn peak_edges(&self) -> usize {
        let mut live = self.start.len();
        let mut peak = live;
        for op in &self.ops {
            live += usize::from(matches!(op, Op::Insert(_)));
            live -= usize::from(matches!(op, Op::Remove { .. }));
            peak = peak.max(live);
        }
        peak
    }
}

/// What a structure must offer to be measured.
pub trait Subject {
    fn build(vertices: usize, edges: &[Edge]) -> Self;

    fn apply(&mut self, op: Op) -> Answer;
}

/// `answers` should have room for every operation, so that it is neither timed nor counted.
pub fn run<S: Subject>(trace: &WeightedTrace, pass: &Pass, answers: &mut Vec<Answer>) -> Run {
    let meter = Meter::start();
    let mut subject = S::build(trace.vertices, &trace.start);
    let setup = meter.elapsed();

    for stride in trace.ops.chunks(STRIDE) {
        answers.extend(stride.iter().map(|&op| subject.apply(op)));
        if meter.elapsed() > pass.time_limit {
            break;
        }
    }

    Run {
        setup: Some(setup),
        ..meter.finish(pass, trace.start.len() + answers.len())
    }
}
