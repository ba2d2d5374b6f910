//! This workspace's structures, through their public, checked calls.

use super::Subject;
use dynamic_forest::{DynamicForest, Error, LevelForest};
use hdt::{Hdt, Policy};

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

pub struct Graph<F: LevelForest, const TEXTBOOK: bool = false>(Hdt<F>);

pub type Textbook<F> = Graph<F, true>;

impl<F: LevelForest, const TEXTBOOK: bool> Subject for Graph<F, TEXTBOOK> {
    fn new(vertices: usize) -> Self {
        Self(Hdt::with_policy(vertices, if TEXTBOOK { Policy::Textbook } else { Policy::default() }))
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
