//! The offline solver, which is also the oracle. It shares no algorithm with the structures that
//! it checks, and so has a union-find of its own, which can undo.
//!
//! Each edge lives for a range of queries. Halving the queries, it applies the edges that span a
//! whole half to a union-find, and undoes them afterwards.

use crate::measure::{Meter, Pass, Run};
use crate::trace::{Action, Trace};
use dynamic_forest::Error;
use dynamic_forest::support::pair_of;
use hashbrown::HashMap;
use hashbrown::hash_map::Entry;
use std::ops::Range;

/// An edge is present for the queries `first_query..end_query`.
#[derive(Clone, Copy)]
struct Lifetime {
    ends: [u32; 2],
    first_query: u32,
    end_query: u32,
}

struct Solver<'a> {
    parents: Vec<u32>,
    sizes: Vec<u32>,
    /// The roots that were put under another, in order.
    history: Vec<u32>,
    /// A stack: each call's edges lie above those of its caller.
    lifetimes: Vec<Lifetime>,
    queries: Vec<[u32; 2]>,
    answers: &'a mut Vec<bool>,
}

impl Solver<'_> {
    fn root(&self, mut v: u32) -> u32 {
        while self.parents[v as usize] != v {
            v = self.parents[v as usize];
        }
        v
    }

    fn roots(&self, [u, v]: [u32; 2]) -> [u32; 2] {
        [self.root(u), self.root(v)]
    }

    fn unite(&mut self, ends: [u32; 2]) {
        let [a, b] = self.roots(ends);
        if a != b {
            let is_a_smaller = self.sizes[a as usize] < self.sizes[b as usize];
            let [small, large] = if is_a_smaller { [a, b] } else { [b, a] };

            self.parents[small as usize] = large;
            self.sizes[large as usize] += self.sizes[small as usize];
            self.history.push(small);
        }
    }

    fn solve(&mut self, queries: Range<u32>, candidates: Range<usize>) {
        let checkpoint = self.history.len();
        let own = self.lifetimes.len();
        for index in candidates {
            let edge = self.lifetimes[index];
            if edge.first_query <= queries.start && queries.end <= edge.end_query {
                self.unite(edge.ends);
            } else if edge.first_query < queries.end && queries.start < edge.end_query {
                // Passing roots down shortens later finds, and drops edges that can no longer matter.
                let ends = self.roots(edge.ends);
                if ends[0] != ends[1] {
                    self.lifetimes.push(Lifetime { ends, ..edge });
                }
            }
        }

        let passed_down = own..self.lifetimes.len();
        if passed_down.is_empty() {
            for query in queries {
                let [a, b] = self.roots(self.queries[query as usize]);
                self.answers.push(a == b);
            }
        } else {
            let middle = queries.start.midpoint(queries.end);
            self.solve(queries.start..middle, passed_down.clone());
            self.solve(middle..queries.end, passed_down);
        }

        self.lifetimes.truncate(own);
        for small in self.history.drain(checkpoint..).rev() {
            let large = std::mem::replace(&mut self.parents[small as usize], small);
            self.sizes[large as usize] -= self.sizes[small as usize];
        }
    }
}

/// A pair that is present.
struct Live {
    copies: u32,
    first_query: u32,
}

fn lifetimes_of(trace: &Trace) -> Vec<Lifetime> {
    let ended = |key: u64, live: Live, end_query: u32| Lifetime {
        ends: pair_of(key),
        first_query: live.first_query,
        end_query,
    };

    let mut lifetimes = Vec::new();
    let mut live_pairs: HashMap<u64, Live> = HashMap::new();
    let mut queries = 0;
    for op in &trace.ops {
        match op.action {
            Action::Insert => {
                let new = Live {
                    copies: 0,
                    first_query: queries,
                };
                live_pairs.entry(op.key()).or_insert(new).copies += 1;
            }
            Action::Remove => {
                if let Entry::Occupied(mut live) = live_pairs.entry(op.key()) {
                    live.get_mut().copies -= 1;
                    if live.get().copies == 0 {
                        lifetimes.push(ended(op.key(), live.remove(), queries));
                    }
                }
            }
            Action::Query => queries += 1,
        }
    }

    let survivors = live_pairs.into_iter();
    lifetimes.extend(survivors.map(|(key, live)| ended(key, live, queries)));
    lifetimes
}

fn solve_into(trace: &Trace, answers: &mut Vec<bool>) {
    let queries = trace.ops.iter().filter(|op| op.action == Action::Query);
    let mut solver = Solver {
        lifetimes: lifetimes_of(trace),
        queries: queries.map(|op| [op.u, op.v]).collect(),
        parents: (0..trace.vertices as u32).collect(),
        sizes: vec![1; trace.vertices],
        history: Vec::new(),
        answers,
    };

    solver.solve(0..solver.queries.len() as u32, 0..solver.lifetimes.len());
}

/// The right answer to each query.
pub fn answers(trace: &Trace) -> Vec<bool> {
    let mut answers = Vec::new();
    solve_into(trace, &mut answers);
    answers
}

/// It cannot stop halfway, and has no set-up or single operations to time.
pub fn run(trace: &Trace, pass: &Pass, answers: &mut Vec<bool>) -> Result<Run, Error> {
    let meter = Meter::start();
    solve_into(trace, answers);
    Ok(meter.finish(pass, trace.ops.len()))
}
