//! This workspace's structures, through their public, checked calls.

use crate::subject::{Refusal, Subject};
use crate::trace::Op;
use dynamic_forest::{DynamicForest, Error, LevelForest};
use hdt::{AggregateGraph, Answer, DynamicGraph, Hdt, Policy, Sum};
use std::marker::PhantomData;

pub trait NewForest: DynamicForest {
    const NEW: fn(usize) -> Self;
}

impl<R: ett::Representation> NewForest for ett::TourForest<R> {
    const NEW: fn(usize) -> Self = Self::new;
}

impl NewForest for link_cut::LinkCutForest {
    const NEW: fn(usize) -> Self = Self::new;
}

pub struct Forest<F>(F);

impl<F: NewForest> Subject for Forest<F> {
    fn new(vertices: usize) -> Self {
        Self(F::NEW(vertices))
    }

    #[inline]
    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.0.link(u, v)
    }

    #[inline]
    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.0.cut(u, v)
    }

    #[inline]
    fn connected(&mut self, u: usize, v: usize) -> bool {
        self.0.connected(u, v)
    }
}

/// A policy as a type, since a subject is made with no argument but its size.
pub trait PolicyChoice {
    const POLICY: Policy;
    const SEES_AHEAD: bool = false;
}

pub struct Adaptive;

impl PolicyChoice for Adaptive {
    const POLICY: Policy = Policy::Adaptive;
}

pub struct Replaying;

impl PolicyChoice for Replaying {
    const POLICY: Policy = Policy::Adaptive;
    const SEES_AHEAD: bool = true;
}

pub struct Probing;

impl PolicyChoice for Probing {
    const POLICY: Policy = Policy::Probing { credit: 32 };
}

pub struct Textbook;

impl PolicyChoice for Textbook {
    const POLICY: Policy = Policy::Textbook;
}

pub struct Graph<F: LevelForest, P>(Hdt<F>, PhantomData<P>);

impl<F: LevelForest, P: PolicyChoice> Subject for Graph<F, P> {
    fn new(vertices: usize) -> Self {
        Self(Hdt::with_policy(vertices, P::POLICY), PhantomData)
    }

    fn sees_ahead() -> bool {
        P::SEES_AHEAD
    }

    /// Compiling `Hdt::replay` for every forest would slow the first build.
    fn replay(&mut self, ops: &[Op], answers: &mut Vec<bool>) -> Result<(), Refusal> {
        match F::IS_DEFAULT {
            true => replay(&mut self.0, ops, answers),
            false => self.apply_each(ops, answers),
        }
    }

    #[inline]
    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.0.insert_edge(u, v).map(drop)
    }

    #[inline]
    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.0.remove_edge(u, v).map(drop)
    }

    #[inline]
    fn connected(&mut self, u: usize, v: usize) -> bool {
        self.0.connected(u, v)
    }

    fn counters(&self) -> Option<hdt::Counters> {
        Some(self.0.counters())
    }
}

#[inline(never)]
fn replay<F: LevelForest>(
    graph: &mut Hdt<F>,
    ops: &[Op],
    answers: &mut Vec<bool>,
) -> Result<(), Refusal> {
    let replayed = graph.replay(ops.iter().map(|op| op.operation()), |_, answer| {
        if let Answer::Connected(is_connected) = answer {
            answers.push(is_connected);
        }
    });
    replayed.map_err(|error| Refusal {
        index: error.index,
        cause: error.cause,
    })
}

/// The default graph with a value on each vertex. A query also reads its component's total.
pub struct WithValues(AggregateGraph<Sum<u64>>);

impl Subject for WithValues {
    fn new(vertices: usize) -> Self {
        let mut graph = AggregateGraph::new(vertices);
        graph
            .set_values((0..vertices).map(|v| (v, Sum(1))))
            .expect("known vertices");
        Self(graph)
    }

    #[inline]
    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.0.insert_edge(u, v).map(drop)
    }

    #[inline]
    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.0.remove_edge(u, v).map(drop)
    }

    /// Each value is 1, so a total is a size. A wrong one turns the answer, for the oracle to catch.
    #[inline]
    fn connected(&mut self, u: usize, v: usize) -> bool {
        let has_right_total = self.0.component_aggregate(u).0 == self.0.component_size(u) as u64;
        self.0.connected(u, v) == has_right_total
    }

    fn counters(&self) -> Option<hdt::Counters> {
        Some(self.0.counters())
    }
}

/// The default graph with its bridges kept. A query also counts them.
pub struct WithBridges(DynamicGraph);

impl Subject for WithBridges {
    fn new(vertices: usize) -> Self {
        let mut graph = DynamicGraph::new(vertices);
        graph.keep_bridges();
        Self(graph)
    }

    #[inline]
    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.0.insert_edge(u, v).map(drop)
    }

    #[inline]
    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.0.remove_edge(u, v).map(drop)
    }

    #[inline]
    fn connected(&mut self, u: usize, v: usize) -> bool {
        std::hint::black_box(self.0.bridge_count());
        self.0.connected(u, v)
    }

    fn counters(&self) -> Option<hdt::Counters> {
        Some(self.0.counters())
    }
}
