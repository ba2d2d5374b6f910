//! The offline solver, which is also the oracle. It shares no code with the structures it checks.
//!
//! Each edge lives for a range of queries. Halving the queries, it applies the edges that span a
//! whole half to a union-find, and undoes them afterwards.

use crate::measure::{Meter, Pass, Run};
use crate::trace::{Action, Trace, key_pair};
use dynamic_forest::Error;
use hashbrown::HashMap;
use std::ops::Range;

#[derive(Clone, Copy)]
struct Lifetime {
    ends: (u32, u32),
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
    queries: Vec<(u32, u32)>,
    answers: &'a mut Vec<bool>,
}

impl Solver<'_> {
    fn roots(&self, (u, v): (u32, u32)) -> (u32, u32) {
        let root = |mut v: u32| {
            while self.parents[v as usize] != v {
                v = self.parents[v as usize];
            }
            v
        };
        (root(u), root(v))
    }

    fn unite(&mut self, ends: (u32, u32)) {
        let (a, b) = self.roots(ends);
        if a != b {
            let (small, large) = if self.sizes[a as usize] < self.sizes[b as usize] {
                (a, b)
            } else {
                (b, a)
            };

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
                self.lifetimes
                    .extend((ends.0 != ends.1).then_some(Lifetime { ends, ..edge }));
            }
        }

        let passed_down = own..self.lifetimes.len();
        if passed_down.is_empty() {
            for query in queries {
                let (a, b) = self.roots(self.queries[query as usize]);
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

fn solve_into(trace: &Trace, answers: &mut Vec<bool>) {
    let mut lifetimes = Vec::new();
    let mut queries = Vec::new();

    // Each live pair's copies, and the first query that saw it.
    let mut live: HashMap<u64, (u32, u32)> = HashMap::new();
    for op in &trace.ops {
        let now = queries.len() as u32;
        match op.action {
            Action::Insert => live.entry(op.key()).or_insert((0, now)).0 += 1,
            Action::Remove => drop(live.entry(op.key()).and_replace_entry_with(
                |_, (copies, first_query)| {
                    lifetimes.extend((copies == 1).then_some(Lifetime {
                        ends: (op.u, op.v),
                        first_query,
                        end_query: now,
                    }));
                    (copies > 1).then_some((copies - 1, first_query))
                },
            )),
            Action::Query => queries.push((op.u, op.v)),
        }
    }

    let end_query = queries.len() as u32;
    lifetimes.extend(live.into_iter().map(|(key, (_, first_query))| Lifetime {
        ends: key_pair(key),
        first_query,
        end_query,
    }));

    let all = 0..lifetimes.len();
    let parents = (0..trace.vertices as u32).collect();
    let sizes = vec![1; trace.vertices];
    Solver {
        parents,
        sizes,
        history: Vec::new(),
        lifetimes,
        queries,
        answers,
    }
    .solve(0..end_query, all);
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
