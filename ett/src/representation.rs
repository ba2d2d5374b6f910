//! The kinds of tree that can hold the tours.

use crate::tours::Tours;
use crate::{binary, btree};
use dynamic_forest::Commutative;

/// As in the declaration of [`BTree`], where the number shows in the documentation.
const DEFAULT_WIDTH: usize = 32;

/// How a [`TourForest`](crate::TourForest) stores its tours. Only this crate implements it.
pub trait Representation: Sealed {}

pub trait Sealed {
    type Tours<A: Commutative>: Tours<A>;

    const IS_DEFAULT: bool = false;
}

/// B-trees whose nodes have fewer than `WIDTH` items. A width outside 5 to 32 does not compile.
/// The default is the fastest; narrow nodes let small tests grow tall trees.
#[derive(Clone, Copy, Debug)]
pub enum BTree<const WIDTH: usize = 32> {}

/// Splay trees. Queries may restructure them, so the forest is not `Sync`.
#[derive(Clone, Copy, Debug)]
pub enum Splay {}

/// Red-black trees with parent pointers and sizes.
#[derive(Clone, Copy, Debug)]
pub enum RedBlack {}

impl<const WIDTH: usize> Representation for BTree<WIDTH> {}
impl<const WIDTH: usize> Sealed for BTree<WIDTH> {
    type Tours<A: Commutative> = btree::Arena<A, WIDTH>;

    const IS_DEFAULT: bool = WIDTH == DEFAULT_WIDTH;
}

impl Representation for Splay {}
impl Sealed for Splay {
    type Tours<A: Commutative> = binary::BinaryTours<binary::SplayTrees<A>>;
}

impl Representation for RedBlack {}
impl Sealed for RedBlack {
    type Tours<A: Commutative> = binary::BinaryTours<binary::RedBlackTrees<A>>;
}
