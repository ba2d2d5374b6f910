//! Everything that reads the engine.

use super::{Counters, Engine, Kind, Mode};
use crate::multiedge::{Multiedge, Path};
use crate::{ComponentId, Operation, Policy};
use alloc::vec::Vec;
use dynamic_forest::LevelForest;
use either::Either;

/// Defines calls that both kinds have. A ranked forest may answer them from one of its parts.
macro_rules! pass_on {
    ($(fn $name:ident($($vertex:ident),*) -> $answer:ty $(, from $part:ident)?;)*) => {$(
        #[inline]
        pub fn $name(&self, $($vertex: u32),*) -> $answer {
            match &self.kind {
                Kind::Ranked(forest) => forest$(.$part())?.$name($($vertex),*),
                Kind::Levels(levels) => levels.$name($($vertex),*),
            }
        }
    )*};
    ($(list $name:ident($($vertex:ident),*) -> $item:ty $(, from $part:ident)?;)*) => {$(
        pub fn $name(&self, $($vertex: u32),*) -> impl Iterator<Item = $item> {
            match &self.kind {
                Kind::Ranked(forest) => Either::Left(forest$(.$part())?.$name($($vertex),*)),
                Kind::Levels(levels) => Either::Right(levels.$name($($vertex),*)),
            }
        }
    )*};
}

impl<F: LevelForest> Engine<F> {
    pass_on! {
        fn distinct_edges() -> usize, from adjacency;
        fn isolated_count() -> usize, from adjacency;
        fn multiplicity(u, v) -> u32, from adjacency;
        fn vertex_count() -> usize, from components;
        fn component_count() -> usize, from components;
        fn connected(u, v) -> bool, from components;
        fn component_id(v) -> ComponentId, from components;
        fn component_size(v) -> u32, from components;
        fn prefetch_ends(u, v) -> ();
    }

    pass_on! {
        list neighbors(v) -> u32, from adjacency;
        list edges() -> Multiedge, from adjacency;
        list members(v) -> u32, from components;
        list spanning_forest() -> (usize, usize);
    }

    /// A path between two connected vertices.
    #[inline]
    pub fn path(&self, u: u32, v: u32) -> Path {
        match &self.kind {
            Kind::Ranked(forest) => forest.path(u, v),
            Kind::Levels(levels) => levels.path(u, v),
        }
    }

    pub fn edge_level(&self, u: u32, v: u32) -> Option<usize> {
        match &self.kind {
            Kind::Ranked(_) => (self.multiplicity(u, v) > 0).then_some(0),
            Kind::Levels(levels) => levels.edge_level(u, v),
        }
    }

    pub fn policy(&self) -> Policy {
        self.policy
    }

    pub fn counters(&self) -> Counters {
        match &self.kind {
            Kind::Ranked(_) => Counters {
                mode: Mode::RankedForest,
                levels: 1,
                steps: self.work.steps + self.steps(),
                ..self.work
            },
            Kind::Levels(levels) => Counters {
                mode: Mode::Hdt,
                levels: levels.levels_in_use(),
                peak_levels: self.work.peak_levels.max(levels.peak_levels()),
                probes: self.work.probes + levels.probes(),
                promotions: self.work.promotions + levels.promotions(),
                ..self.work
            },
        }
    }

    /// Those of the present engine, if it is a ranked forest.
    pub(super) fn steps(&self) -> u64 {
        match &self.kind {
            Kind::Ranked(forest) => forest.steps(),
            Kind::Levels(_) => 0,
        }
    }

    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// The vertices and distinct edges, which is what a rebuild costs.
    pub fn size(&self) -> usize {
        self.vertex_count() + self.distinct_edges()
    }

    /// Passes on the far end and the copies of each edge at `v`.
    pub fn for_each_edge(&self, v: u32, mut visit: impl FnMut(u32, u32)) {
        self.neighbors(v).for_each(|far| match &self.kind {
            Kind::Ranked(forest) => visit(far, forest.adjacency().copies(v, far)),
            Kind::Levels(levels) => visit(far, levels.multiplicity(v, far)),
        });
    }

    pub fn degree(&self, v: u32) -> usize {
        if let Kind::Ranked(forest) = &self.kind
            && let Some(degree) = forest.adjacency().simple_degree(v)
        {
            return degree;
        }

        let mut degree = 0;
        self.for_each_edge(v, |far, copies| {
            degree += copies as usize * (1 + usize::from(far == v));
        });
        degree
    }

    /// The distinct edges of a component.
    pub fn edges_of_component(&self, v: u32) -> Vec<Multiedge> {
        let mut edges = Vec::new();
        for member in self.members(v) {
            self.for_each_edge(member, |far, copies| {
                if far <= member {
                    edges.push(Multiedge::new(far, member, copies));
                }
            });
        }
        edges
    }

    pub fn connected_many(&self, pairs: &[(usize, usize)], answers: &mut Vec<bool>) {
        match &self.kind {
            Kind::Ranked(forest) => {
                let query_at = |at| pairs.get(at).map(|&(u, v)| Operation::Connected(u, v));
                answers.extend(pairs.iter().enumerate().map(|(at, &(u, v))| {
                    self.look_ahead(at, query_at);
                    forest.components().connected(u as u32, v as u32)
                }));
            }
            Kind::Levels(levels) => answers.append(&mut levels.forest().connected_many(pairs)),
        }
    }

    /// The same as collecting `edges`, but faster, and with no slack.
    pub fn edge_list(&self) -> Vec<Multiedge> {
        let mut list = Vec::with_capacity(self.distinct_edges());
        // Nested iterators run as plain loops under `for_each`, which they do not under `extend`.
        self.edges().for_each(|edge| list.push(edge));
        list
    }
}
