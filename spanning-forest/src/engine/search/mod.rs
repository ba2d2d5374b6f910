//! The search for a replacement.
//!
//! It is Prim's algorithm, which sees only what lighter edges join to the lost one. Across a narrow
//! cut, that can be half of the graph each time. So a *survey* lists the whole cut of a search that is
//! very long, or that is sampled, and the cut is kept if it is narrow.

mod cuts;
mod exits;
mod prim;
mod survey;

use super::edges::{Edges, Slot};
use alloc::vec::Vec;
use cuts::Cuts;
use dynamic_forest::support::push_lean;

/// A search is very long if it reaches an edge for so many vertices and edges of the graph. Shorter
/// ones add up, and the one that makes them that long is sampled.
const SIZE_PER_REACHED: usize = 4;

/// A sample's survey may go so many times as far as it did. If its edge was the last sample too, there
/// is no limit.
const SURVEYED_PER_REACHED: usize = 2;

/// A survey of so many edge ends takes about as long as one of Prim's steps.
const SURVEYED_PER_STEP: usize = 2;

/// The side that has reached a vertex.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Nobody,
    First,
    Second,
}

/// The room that searches use, and what they remember.
#[derive(Clone)]
pub struct Search {
    /// By vertex. All are `Nobody` between searches.
    owners: Vec<Owner>,
    cuts: Cuts,
    reached_since_sample: usize,
    /// The ends of its edge.
    last_sample: Option<[u32; 2]>,
}

pub struct Outcome {
    pub replacement: Option<Slot>,
    pub steps: u64,
}

impl Search {
    pub fn new(vertex_count: usize) -> Self {
        Self {
            owners: vec![Owner::Nobody; vertex_count],
            cuts: Cuts::default(),
            reached_since_sample: 0,
            last_sample: None,
        }
    }

    pub fn add_vertex(&mut self) {
        push_lean(&mut self.owners, Owner::Nobody);
        self.cuts.add_vertex();
    }

    /// It must hear of every edge that comes or goes.
    #[inline]
    pub fn cuts(&mut self) -> &mut Cuts {
        &mut self.cuts
    }

    /// Finds the lightest non-tree edge between the two trees that a lost edge with these ends left.
    /// It takes O(1) amortised for each of its steps, of which there are O(m log m).
    pub fn run<W: PartialOrd>(&mut self, ends: [u32; 2], edges: &Edges<W>) -> Outcome {
        if let Some(outcome) = self.cuts.look_up(ends, edges) {
            return outcome;
        }

        let longest_reach = edges.size() / SIZE_PER_REACHED;
        let attempt = prim::run(ends, edges, &mut self.owners, longest_reach);
        let mut outcome = Outcome {
            replacement: attempt.replacement,
            steps: attempt.steps,
        };

        // A search that gave up has reached that far by itself.
        self.reached_since_sample += attempt.reach;
        if self.reached_since_sample > longest_reach {
            self.reached_since_sample = 0;
            let is_repeat = self.last_sample.replace(ends) == Some(ends);
            let most = match is_repeat || attempt.reach > longest_reach {
                true => usize::MAX,
                false => SURVEYED_PER_REACHED * attempt.reach,
            };
            self.survey(ends, edges, most, &mut outcome);
        }
        outcome
    }

    /// Unless both trees have more than `most` edge ends, it finds the replacement.
    #[cold]
    fn survey<W: PartialOrd>(
        &mut self,
        ends: [u32; 2],
        edges: &Edges<W>,
        most: usize,
        outcome: &mut Outcome,
    ) {
        let Some(survey) = survey::run(ends, edges, &mut self.owners, most) else {
            outcome.steps += (most / SURVEYED_PER_STEP) as u64;
            return;
        };

        outcome.replacement = edges.lightest(&survey.links);
        outcome.steps += (survey.size / SURVEYED_PER_STEP) as u64;
        if cuts::is_narrow(&survey) {
            self.cuts.keep(survey, edges.vertex_count());
        }
    }

    #[cfg(feature = "invariants")]
    pub fn check<W>(&self, edges: &Edges<W>) {
        self.cuts.check(edges);
    }
}
