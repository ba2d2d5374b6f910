//! Everything that can be measured with weights.

use super::rivals::{Kruskal, Scan};
use super::{Answer, Edge, Op, Subject, WeightedTrace, print, run, swap};
use crate::measure::{Pass, Run};
use spanning_forest::testing::{self, FALLBACK_ALONE, Shape};
use spanning_forest::{EdgeId, SpanningForest};

pub struct Structure {
    pub name: &'static str,
    pub about: &'static str,
    pub run: fn(&WeightedTrace, &Pass, &mut Vec<Answer>) -> Run,
}

const fn structure<S: Subject>(name: &'static str, about: &'static str) -> Structure {
    Structure {
        name,
        about,
        run: run::<S>,
    }
}

#[rustfmt::skip]
pub static STRUCTURES: &[Structure] = &[
    structure::<Ours>("spanning-forest", "SpanningForest: a search from both ends, with a fall-back"),
    structure::<FallbackAlone>("spanning-fallback", "its fall-back alone, the O(log⁴ n) method"),
    structure::<Scan>("scan", "baseline: a link-cut forest, and a scan of the smaller side for a lost edge"),
    structure::<Kruskal>("kruskal", "baseline: Kruskal's algorithm after each update"),
];

pub struct Ours(pub SpanningForest<u64>);

impl Subject for Ours {
    fn build(vertices: usize, edges: &[Edge]) -> Self {
        let edges = edges
            .iter()
            .map(|edge| (edge.u as usize, edge.v as usize, edge.weight.into()));
        Self(SpanningForest::from_edges(vertices, edges).expect("a valid trace"))
    }

    #[inline]
    fn apply(&mut self, op: Op) -> Answer {
        let Self(forest) = self;
        let widen = |id: u32| EdgeId::from(u64::from(id));
        let narrow = |id: EdgeId| u64::from(id) as u32;

        let change = match op {
            Op::Insert(Edge { u, v, weight }) => forest
                .insert_edge(u as usize, v as usize, weight.into())
                .map(|_| forest.last_change()),
            Op::Remove { id } => forest.remove_edge(widen(id)),
            Op::SetWeight { id, weight } => forest.set_weight(widen(id), weight.into()),
            Op::Bottleneck { u, v } => {
                let bottleneck = forest.bottleneck(u as usize, v as usize);
                return bottleneck.map(narrow).map_or(0, print);
            }
        };

        let change = change.expect("a valid trace");
        swap(change.entered.map(narrow), change.left.map(narrow))
    }
}

struct FallbackAlone(Ours);

impl Subject for FallbackAlone {
    fn build(vertices: usize, edges: &[Edge]) -> Self {
        let mut ours = Ours::build(vertices, edges);
        testing::tune(&mut ours.0, FALLBACK_ALONE, Shape::STANDARD);
        Self(ours)
    }

    fn apply(&mut self, op: Op) -> Answer {
        self.0.apply(op)
    }
}
