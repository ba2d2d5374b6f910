//! Adaptive graphs with constants so small that a few vertices reach the rare code.

use hdt::testing::{Case, Shape, Terms, has_met, tuned_graph};
use hdt::{AggregateGraph, Commutative, Hdt, LevelForest, Mode};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tuning {
    /// What users get.
    Standard,
    /// The ranked forest alone, with the standard ranks.
    Alone,
    /// The same with gaps of 4, which a few updates use up, and seams between patches of 3.
    NarrowGaps,
    /// The same with no gaps, and no more ranks than a component may need, and seams that soon crowd.
    FewRanks,
    /// As `NarrowGaps`, but always in debt, so that long searches go on past their first exit.
    InDebt,
    /// Any search leads to HDT, and the next update leads back.
    Restless,
    /// A few searches lead to HDT, for a stay that doubles.
    TinyCredit,
}

impl Tuning {
    pub const ALONE: [Self; 4] = [Self::Alone, Self::NarrowGaps, Self::FewRanks, Self::InDebt];
    pub const SWITCHING: [Self; 2] = [Self::Restless, Self::TinyCredit];
    pub const ALL: [Self; 7] = [
        Self::Standard,
        Self::Alone,
        Self::NarrowGaps,
        Self::FewRanks,
        Self::InDebt,
        Self::Restless,
        Self::TinyCredit,
    ];

    /// A graph of isolated vertices that may grow to `most_vertices`.
    pub fn graph<A: Commutative>(
        self,
        vertex_count: usize,
        most_vertices: usize,
    ) -> AggregateGraph<A> {
        let terms = match self {
            Self::Standard => Terms::STANDARD,
            Self::Alone | Self::NarrowGaps | Self::FewRanks => Terms {
                reserve: u64::MAX,
                ..Terms::STANDARD
            },
            Self::InDebt => Terms {
                credit: 0,
                reserve: u64::MAX,
                ..Terms::STANDARD
            },
            Self::Restless => Terms {
                credit: 0,
                reserve: 0,
                shortest_stay: 0,
            },
            Self::TinyCredit => Terms {
                credit: 1,
                reserve: 1,
                shortest_stay: 1,
            },
        };

        let fewest_ranks = most_vertices as i32;
        let shape = match self {
            Self::Standard | Self::Alone => Shape::STANDARD,
            Self::NarrowGaps | Self::InDebt | Self::TinyCredit => Shape {
                widest_gap: 4,
                rank_limit: 16 * fewest_ranks,
                head_start: 1,
                large_patch: 3,
                few_seams: 2,
                large_graph: 0,
            },
            Self::FewRanks | Self::Restless => Shape {
                widest_gap: 1,
                rank_limit: fewest_ranks,
                head_start: 2,
                large_patch: 4,
                few_seams: 0,
                large_graph: 16,
            },
        };
        tuned_graph(vertex_count, terms, shape)
    }
}

/// Too few vertices for a seam, with the standard constants.
pub const CLIQUE: usize = Shape::STANDARD.large_patch as usize - 4;

/// The edges of two cliques, from this vertex on. A bridge between them is hard for the ranked
/// forest, which merges and searches one of them each time.
pub fn two_cliques(first: usize) -> impl Iterator<Item = (usize, usize)> {
    let clique = |first| (first..first + CLIQUE).flat_map(move |v| (first..v).map(move |u| (u, v)));
    clique(first).chain(clique(first + CLIQUE))
}

/// What the graphs of a test have been seen to do.
#[derive(Default)]
pub struct Coverage {
    met: [bool; Case::ALL.len()],
    pub switched_to_hdt: bool,
    pub switched_back: bool,
}

impl Coverage {
    pub fn observe(&mut self, graph: &Hdt<impl LevelForest>) {
        for (met, case) in self.met.iter_mut().zip(Case::ALL) {
            *met |= has_met(graph, case);
        }

        let counters = graph.counters();
        assert_eq!(
            counters.mode == Mode::Hdt,
            counters.switches % 2 == 1,
            "each switch changes the mode"
        );
        self.switched_to_hdt |= counters.switches >= 1;
        self.switched_back |= counters.switches >= 2;
    }

    /// Asserts that each of these cases occurred.
    #[track_caller]
    pub fn expect(&self, cases: &[Case]) {
        let missed = Vec::from_iter(cases.iter().filter(|&&case| !self.met[case as usize]));
        assert!(missed.is_empty(), "never met: {missed:?}");
    }
}
