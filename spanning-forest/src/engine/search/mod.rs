//! The search for a replacement.
//!
//! It is mostly Prim's algorithm, which sees only what lighter edges join to the lost one. Across a
//! narrow cut, that can be half of the graph each time. So now and then a *survey* finishes the search
//! instead, and its cut is kept if it is narrow. The longer a search, the likelier it is to be that one.

mod cuts;
mod exits;
mod prim;
mod survey;

use super::edges::{Edges, Slot};
use alloc::vec::Vec;
use cuts::Cuts;
use dynamic_forest::support::push_lean;

/// A survey comes once Prim's searches have reached an edge for so many vertices and edges of the graph.
const SIZE_PER_REACHED: usize = 8;

/// After a survey that was in vain, they must also reach so many times what it did, unless one of
/// them goes that far by itself.
const REACHED_PER_VAIN: usize = 8;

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
    reached_since_survey: usize,
    /// The size of the last survey, unless its cut was kept.
    surveyed_in_vain: usize,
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
            reached_since_survey: 0,
            surveyed_in_vain: 0,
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
        let between_surveys = longest_reach + REACHED_PER_VAIN * self.surveyed_in_vain;
        let left = between_surveys.saturating_sub(self.reached_since_survey);

        let attempt = prim::run(ends, edges, &mut self.owners, left.min(longest_reach));
        let Some(replacement) = attempt.verdict else {
            return self.survey(ends, edges, attempt.steps);
        };

        self.reached_since_survey += attempt.reach;
        Outcome {
            replacement,
            steps: attempt.steps,
        }
    }

    #[cold]
    fn survey<W: PartialOrd>(&mut self, ends: [u32; 2], edges: &Edges<W>, steps: u64) -> Outcome {
        let survey = survey::run(ends, edges, &mut self.owners);
        let outcome = Outcome {
            replacement: edges.lightest(&survey.links),
            steps: steps + (survey.size / SURVEYED_PER_STEP) as u64,
        };

        self.reached_since_survey = 0;
        self.surveyed_in_vain = 0;
        match cuts::is_narrow(&survey) {
            true => self.cuts.keep(survey, edges.vertex_count()),
            false => self.surveyed_in_vain = survey.size,
        }
        outcome
    }

    #[cfg(feature = "invariants")]
    pub fn check<W>(&self, edges: &Edges<W>) {
        self.cuts.check(edges);
    }
}
