//! This workspace's structures, through their public, checked calls.

use crate::subject::Subject;
use dynamic_forest::{DynamicForest, Error, LevelForest};
use hdt::{Hdt, Policy};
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
}

pub struct Adaptive;

impl PolicyChoice for Adaptive {
    const POLICY: Policy = Policy::Adaptive;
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
