//! One forest type that can be any of ours, and one value type that serves every test. The graph
//! is then compiled once, and not for each forest and each value.

use dynamic_forest::{
    CheckInvariants, Commutative, DynamicForest, Error, Handle, LevelForest, Mark, Min, Monoid, Sum,
};
use ett::{BTree, RedBlack, Splay, TourForest};
use link_cut::SizedLinkCutForest;
use serde::{Deserialize, Serialize};
use std::cell::Cell;

/// A minimum cannot be subtracted, and a sum shows a value that is counted twice.
pub type Value = (Min<f64>, Sum<usize>, Fuse);

pub fn value_of(number: usize) -> Value {
    (Min(number as f64), Sum(number), Fuse)
}

thread_local! {
    static KIND: Cell<Kind> = const { Cell::new(Kind::Wide) };
    static CALLS_LEFT: Cell<i64> = const { Cell::new(-1) };
}

/// A monoid that panics once it is lit and has burnt down.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fuse;

impl Fuse {
    pub fn light(calls: i64) {
        CALLS_LEFT.set(calls);
    }

    pub fn put_out() {
        CALLS_LEFT.set(-1);
    }

    /// Unwinds, with no message, if no call is left.
    pub fn burn() -> Self {
        if CALLS_LEFT.replace(CALLS_LEFT.get() - 1) == 0 {
            std::panic::resume_unwind(Box::new(()));
        }
        Self
    }
}

impl Monoid for Fuse {
    fn identity() -> Self {
        Self::burn()
    }

    fn combine(&self, _: &Self) -> Self {
        Self::burn()
    }
}

impl Commutative for Fuse {}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Wide,
    Narrow,
    Splay,
    RedBlack,
    LinkCut,
}

impl Kind {
    pub const ALL: [Self; 5] = [
        Self::Wide,
        Self::Narrow,
        Self::Splay,
        Self::RedBlack,
        Self::LinkCut,
    ];

    /// Each `AnyForest` that this thread makes from now on is of this kind.
    pub fn choose(self) {
        KIND.set(self);
    }
}

/// Runs a test over each kind, and prints which for a failure to show.
pub fn over_every_forest(mut test: impl FnMut()) {
    for kind in Kind::ALL {
        println!("over {kind:?}");
        kind.choose();
        test();
    }
}

/// Without local ids, they are huge, and all of them change with each link and cut.
#[derive(Clone)]
pub struct AnyForest<A: Commutative = Value, const HAS_LOCAL_IDS: bool = true> {
    inner: Inner<A>,
    updates: usize,
}

#[derive(Clone)]
enum Inner<A: Commutative> {
    Wide(TourForest<BTree, A>),
    Narrow(TourForest<BTree<5>, A>),
    Splay(TourForest<Splay, A>),
    RedBlack(TourForest<RedBlack, A>),
    LinkCut(SizedLinkCutForest<A>),
}

macro_rules! on {
    ($inner:expr, $forest:ident => $call:expr) => {
        match $inner {
            Inner::Wide($forest) => $call,
            Inner::Narrow($forest) => $call,
            Inner::Splay($forest) => $call,
            Inner::RedBlack($forest) => $call,
            Inner::LinkCut($forest) => $call,
        }
    };
}

/// Defines methods of a trait that only call those of the inner forest.
macro_rules! pass_on {
    ($trait:ident; $(fn $name:ident(&self $(, $given:ident: $type:ty)*) -> $answer:ty;)*) => {$(
        fn $name(&self $(, $given: $type)*) -> $answer {
            on!(&self.inner, forest => $trait::$name(forest $(, $given)*))
        }
    )*};
    ($trait:ident; $(fn $name:ident(&mut self $(, $given:ident: $type:ty)*) -> $answer:ty;)*) => {$(
        fn $name(&mut self $(, $given: $type)*) -> $answer {
            self.updates += 1;
            on!(&mut self.inner, forest => $trait::$name(forest $(, $given)*))
        }
    )*};
}

impl<A: Commutative, const L: bool> DynamicForest for AnyForest<A, L> {
    pass_on! { DynamicForest;
        fn vertex_count(&self) -> usize;
        fn connected(&self, u: usize, v: usize) -> bool;
        fn has_edge(&self, u: usize, v: usize) -> bool;
    }

    pass_on! { DynamicForest;
        fn add_vertex(&mut self) -> usize;
        fn link(&mut self, u: usize, v: usize) -> Result<(), Error>;
        fn cut(&mut self, u: usize, v: usize) -> Result<(), Error>;
    }
}

impl<A: Commutative, const HAS_LOCAL_IDS: bool> LevelForest for AnyForest<A, HAS_LOCAL_IDS> {
    type Value = A;
    type Plain = AnyForest<()>;

    const HAS_LOCAL_IDS: bool = HAS_LOCAL_IDS;

    pass_on! { LevelForest;
        fn tree_size(&self, v: usize) -> usize;
        fn connected_many(&self, pairs: &[(usize, usize)]) -> Vec<bool>;
        fn is_marked(&self, v: usize, mark: Mark) -> bool;
        fn vertex_value(&self, v: usize) -> A;
        fn tree_aggregate(&self, v: usize) -> A;
    }

    pass_on! { LevelForest;
        fn link_edge(&mut self, u: usize, v: usize) -> Option<(Handle, [usize; 2])>;
        fn cut_edge(&mut self, u: usize, v: usize, handle: Handle) -> [usize; 2];
        fn set_mark(&mut self, v: usize, mark: Mark, on: bool) -> ();
        fn set_vertex_value(&mut self, v: usize, value: A) -> ();
    }

    fn with_vertices(count: usize) -> Self {
        let inner = match KIND.get() {
            Kind::Wide => Inner::Wide(LevelForest::with_vertices(count)),
            Kind::Narrow => Inner::Narrow(LevelForest::with_vertices(count)),
            Kind::Splay => Inner::Splay(LevelForest::with_vertices(count)),
            Kind::RedBlack => Inner::RedBlack(LevelForest::with_vertices(count)),
            Kind::LinkCut => Inner::LinkCut(LevelForest::with_vertices(count)),
        };
        Self { inner, updates: 0 }
    }

    fn with_edges(count: usize, edges: &[(usize, usize)]) -> (Self, Vec<Handle>) {
        let mut any = Self::with_vertices(0);
        let handles;
        on!(&mut any.inner, forest => (*forest, handles) = LevelForest::with_edges(count, edges));
        (any, handles)
    }

    fn tree_id(&self, v: usize) -> usize {
        let id = on!(&self.inner, forest => forest.tree_id(v));
        if HAS_LOCAL_IDS {
            id
        } else {
            !(id + self.updates)
        }
    }

    fn tree_vertices(&self, v: usize) -> impl Iterator<Item = usize> {
        let vertices: Box<dyn Iterator<Item = usize>> =
            on!(&self.inner, forest => Box::new(forest.tree_vertices(v)));
        vertices
    }

    /// The inner forest cannot lend out this one, so it lists all its offers first.
    fn find_marked(
        &mut self,
        v: usize,
        mark: Mark,
        mut accept: impl FnMut(&Self, usize) -> bool,
    ) -> Option<usize> {
        self.marked(v, mark)
            .into_iter()
            .find(|&offer| accept(self, offer))
    }
}

impl<A: Commutative, const L: bool> AnyForest<A, L> {
    fn marked(&mut self, v: usize, mark: Mark) -> Vec<usize> {
        let mut offers = Vec::new();
        on!(&mut self.inner, forest => forest.find_marked(v, mark, |_, offer| {
            offers.push(offer);
            false
        }));
        offers
    }
}

impl<A: Commutative + PartialEq, const L: bool> CheckInvariants for AnyForest<A, L> {
    pass_on! { CheckInvariants; fn check_invariants(&self) -> (); }
}
