//! What more HDT needs from a forest.

use crate::{Commutative, DynamicForest};
use alloc::vec::Vec;

/// A forest's own name for an edge, which spares it a lookup. It is never `Handle(u32::MAX)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Handle(pub u32);

/// The two independent flags of a vertex. They are named for what HDT keeps in them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    /// The vertex has non-tree edges at this level.
    NonTree,
    /// The vertex has tree edges at exactly this level.
    Tree,
}

/// A forest that can serve as one level of HDT.
///
/// HDT's bound holds if each call takes O(log n) amortised, except where another cost is stated.
/// Every method panics on an unknown vertex.
///
/// An edge is cut the way it was linked: by pair or by handle. [`DynamicForest::cut`] and
/// [`DynamicForest::has_edge`] need not know an edge that was linked by handle.
///
/// ```
/// use dynamic_forest::{LevelForest, Mark};
///
/// let mut forest = ett::EulerTourForest::new(3);
/// let (handle, sizes) = forest.link_edge(0, 1).expect("two trees");
/// assert_eq!(sizes, [1, 1]);
/// forest.set_mark(1, Mark::Tree, true);
/// assert_eq!(forest.find_marked(0, Mark::Tree, |_, _| true), Some(1));
/// assert_eq!(forest.cut_edge(0, 1, handle), [1, 1]);
/// ```
pub trait LevelForest: DynamicForest + Clone {
    /// The value on each vertex; `()` for none.
    type Value: Commutative;

    /// The same forest without values, for the levels above 0.
    type Plain: LevelForest<Value = ()>;

    /// Promises two more things of [`tree_id`](Self::tree_id), which a graph needs for lasting
    /// labels. A call changes only the ids of the trees that it is given vertices of. And ids can
    /// index an array: they stay below 8 for each vertex, plus 16.
    const HAS_LOCAL_IDS: bool = false;

    /// Whether this is the forest of `hdt`'s default graph, which does without it while its updates
    /// are easy. A graph over any other forest always uses that forest.
    #[doc(hidden)]
    const IS_DEFAULT: bool = false;

    /// Lists that the default forest holds for a graph, and never reads. `hdt/src/storage.rs` says why.
    #[doc(hidden)]
    fn lent_lists(&self) -> &Vec<Vec<Self::Value>> {
        unreachable!("only the default forest lends lists")
    }

    #[doc(hidden)]
    fn lent_lists_mut(&mut self) -> &mut Vec<Vec<Self::Value>> {
        unreachable!("only the default forest lends lists")
    }

    /// Hints that `v` will soon be needed. A second hint, a little later, may read what the first loaded.
    #[doc(hidden)]
    #[inline]
    fn prefetch_vertex(&self, _v: usize, _is_second_hint: bool) {}

    /// A forest of isolated, unmarked vertices with identity values, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](crate::MAX_VERTICES).
    fn with_vertices(vertex_count: usize) -> Self;

    /// A forest of these edges, with their handles in the same order, in O(n log n) or less.
    ///
    /// # Panics
    /// If the edges hold a cycle.
    fn with_edges(vertex_count: usize, edges: &[(usize, usize)]) -> (Self, Vec<Handle>) {
        let mut forest = Self::with_vertices(vertex_count);

        let mut handles = Vec::with_capacity(edges.len());
        for &(u, v) in edges {
            let (handle, _) = forest.link_edge(u, v).expect("the edges hold a cycle");
            handles.push(handle);
        }
        (forest, handles)
    }

    /// Joins two trees. Returns the edge's handle and the former sizes of the trees of `u` and `v`,
    /// or `None`, changing nothing, if the ends are connected.
    fn link_edge(&mut self, u: usize, v: usize) -> Option<(Handle, [usize; 2])>;

    /// Removes an edge that was linked by handle. Returns the new sizes of the trees of `u` and `v`.
    ///
    /// # Panics
    /// If there is no such edge.
    fn cut_edge(&mut self, u: usize, v: usize, handle: Handle) -> [usize; 2];

    /// The number of vertices in the tree of `v`.
    #[track_caller]
    fn tree_size(&self, v: usize) -> usize;

    /// A number that two vertices share exactly if they are connected. It holds until the next
    /// link, cut or [`find_marked`](Self::find_marked).
    #[track_caller]
    fn tree_id(&self, v: usize) -> usize;

    /// The k vertices in the tree of `v`, in O(k). Queries may be made during the iteration.
    #[track_caller]
    fn tree_vertices(&self, v: usize) -> impl Iterator<Item = usize>;

    /// Answers [`connected`](DynamicForest::connected) for each pair, at that cost or less.
    #[track_caller]
    fn connected_many(&self, pairs: &[(usize, usize)]) -> Vec<bool> {
        let mut answers = Vec::with_capacity(pairs.len());
        for &(u, v) in pairs {
            answers.push(self.connected(u, v));
        }
        answers
    }

    /// Sets or clears a mark of `v`.
    fn set_mark(&mut self, v: usize, mark: Mark, on: bool);

    /// Whether `v` has the mark.
    fn is_marked(&self, v: usize, mark: Mark) -> bool;

    /// Offers each marked vertex in the tree of `v` once, outward from `v`, and returns the first
    /// that `accept` takes. It costs O(log n), and as much again for each offer.
    ///
    /// `accept` may query the forest, but not for marks. If it panics, marks may be lost.
    fn find_marked(
        &mut self,
        v: usize,
        mark: Mark,
        accept: impl FnMut(&Self, usize) -> bool,
    ) -> Option<usize>;

    /// The value of `v`.
    #[track_caller]
    fn vertex_value(&self, v: usize) -> Self::Value;

    /// Replaces the value of `v`.
    fn set_vertex_value(&mut self, v: usize, value: Self::Value);

    /// The combined values in the tree of `v`.
    #[track_caller]
    fn tree_aggregate(&self, v: usize) -> Self::Value;
}
