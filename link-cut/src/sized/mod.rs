//! Link-cut trees that know about whole trees. `ternary` has the idea.

#[cfg(feature = "invariants")]
mod invariants;
mod listing;
mod node;
mod ternary;

use crate::bulk::branches;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt;
use dynamic_forest::support::{
    Poison, check_vertex, debug_forest, expect_room, expect_vertex, mark_bit,
};
use dynamic_forest::{Commutative, DynamicForest, Error, Handle, LevelForest, Mark};
use node::{node_of, vertex_of};
use ternary::Ternary;

/// Link-cut trees that know the size, marks and aggregate of each whole tree, as HDT needs.
///
/// Its calls are those of [`DynamicForest`] and [`LevelForest`]. Each takes O(log n) amortised,
/// whatever the degrees. If the aggregate panics, the forest is poisoned and later calls panic.
///
/// ```
/// use dynamic_forest::{DynamicForest, LevelForest};
/// use link_cut::SizedLinkCutForest;
///
/// let mut forest: SizedLinkCutForest = SizedLinkCutForest::new(3);
/// forest.link(0, 2)?;
/// assert_eq!(forest.tree_size(2), 2);
/// # Ok::<(), link_cut::Error>(())
/// ```
#[derive(Clone)]
pub struct SizedLinkCutForest<A = ()> {
    tree: RefCell<Ternary<A>>,
    poison: Poison<A>,
}

impl<A: Commutative> SizedLinkCutForest<A> {
    /// A forest of isolated vertices with identity values, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    #[track_caller]
    pub fn new(vertex_count: usize) -> Self {
        expect_room(vertex_count);
        Self {
            tree: RefCell::new(Ternary::new(vertex_count)),
            poison: Poison::default(),
        }
    }

    /// A forest of these edges with identity values, in O(n α(n)), which is linear in practice. In
    /// the amortised bounds, this call counts as their links.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::Cycle`], for the first edge that `link` would refuse.
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    #[track_caller]
    pub fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        let branches = branches(vertex_count, edges)?;

        let mut forest = Self::new(vertex_count);
        let tree = forest.tree.get_mut();
        for branch in branches {
            tree.hang(node_of(branch.child), node_of(branch.parent));
        }
        Ok(forest)
    }

    /// Runs `work` on the nodes of these vertices.
    #[inline]
    #[track_caller]
    fn on<const N: usize, T>(
        &self,
        vertices: [usize; N],
        work: impl FnOnce(&mut Ternary<A>, [u32; N]) -> T,
    ) -> T {
        let mut nodes = [0; N];
        for (node, vertex) in nodes.iter_mut().zip(vertices) {
            *node = node_of(expect_vertex(vertex, self.vertex_count()));
        }
        self.poison
            .guard(|| work(&mut self.tree.borrow_mut(), nodes))
    }

    /// Runs `work` with `v` as the top of its tree.
    #[inline]
    #[track_caller]
    fn exposing<T>(&self, v: usize, work: impl FnOnce(&mut Ternary<A>, u32) -> T) -> T {
        self.on([v], |tree, [x]| {
            tree.expose(x);
            work(tree, x)
        })
    }

    fn check_ends(&self, u: usize, v: usize) -> Result<(), Error> {
        check_vertex(u, self.vertex_count())?;
        check_vertex(v, self.vertex_count())?;
        Ok(())
    }
}

impl<A: Commutative> DynamicForest for SizedLinkCutForest<A> {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.tree.borrow().values.len()
    }

    fn add_vertex(&mut self) -> usize {
        let v = self.vertex_count();
        expect_room(v + 1);
        self.on([], |tree, []| tree.add_vertex());
        v
    }

    fn link(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.check_ends(u, v)?;
        self.link_edge(u, v).ok_or(Error::Cycle { u, v })?;
        Ok(())
    }

    fn cut(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.check_ends(u, v)?;
        let sizes = self.on([u, v], |tree, [x, y]| tree.cut(x, y));
        sizes.ok_or(Error::NoSuchEdge { u, v })?;
        Ok(())
    }

    #[inline]
    fn connected(&self, u: usize, v: usize) -> bool {
        self.on([u, v], |tree, [x, y]| tree.connected(x, y))
    }

    fn has_edge(&self, u: usize, v: usize) -> bool {
        self.on([u, v], |tree, [x, y]| tree.find_edge(x, y).is_some())
    }
}

impl<A: Commutative> LevelForest for SizedLinkCutForest<A> {
    type Value = A;
    type Plain = SizedLinkCutForest;

    const HAS_LOCAL_IDS: bool = true;

    fn with_vertices(vertex_count: usize) -> Self {
        Self::new(vertex_count)
    }

    /// An edge is found from the tree's shape, so all handles are the same.
    fn link_edge(&mut self, u: usize, v: usize) -> Option<(Handle, [usize; 2])> {
        let sizes = self.on([u, v], |tree, [x, y]| tree.link(x, y))?;
        Some((Handle(0), sizes))
    }

    fn cut_edge(&mut self, u: usize, v: usize, _: Handle) -> [usize; 2] {
        self.on([u, v], |tree, [x, y]| tree.cut(x, y))
            .unwrap_or_else(|| panic!("{}", Error::NoSuchEdge { u, v }))
    }

    fn tree_size(&self, v: usize) -> usize {
        self.exposing(v, |tree, x| tree[x].size as usize)
    }

    fn tree_id(&self, v: usize) -> usize {
        self.on([v], |tree, [x]| tree.root(x) as usize)
    }

    /// Lists them at once, as a query in between would reorder the rest.
    fn tree_vertices(&self, v: usize) -> impl Iterator<Item = usize> {
        self.on([v], |tree, [x]| tree.vertices(x)).into_iter()
    }

    fn set_mark(&mut self, v: usize, mark: Mark, on: bool) {
        self.exposing(v, |tree, x| {
            if on {
                tree[x].own_marks |= mark_bit(mark);
            } else {
                tree[x].own_marks &= !mark_bit(mark);
            }
            tree.refresh(x);
        });
    }

    fn is_marked(&self, v: usize, mark: Mark) -> bool {
        self.on([v], |tree, [x]| tree[x].own_marks & mark_bit(mark) != 0)
    }

    fn find_marked(
        &mut self,
        v: usize,
        mark: Mark,
        mut accept: impl FnMut(&Self, usize) -> bool,
    ) -> Option<usize> {
        // With `v` as the root, the search meets its surroundings first.
        self.exposing(v, |tree, x| tree[x].flip ^= 1);

        // No order survives splaying, so a refused vertex loses its mark until the walk is over.
        let mut refused = Vec::new();
        let found = loop {
            let top = refused.last().copied().unwrap_or(v);
            let nearest = self.on([top], |tree, [x]| tree.nearest_marked(x, mark_bit(mark)));
            match nearest.and_then(vertex_of) {
                Some(marked) if !accept(self, marked) => {
                    self.set_mark(marked, mark, false);
                    refused.push(marked);
                }
                found => break found,
            }
        };

        for marked in refused.into_iter().rev() {
            self.set_mark(marked, mark, true);
        }
        found
    }

    fn vertex_value(&self, v: usize) -> A {
        self.on([v], |tree, _| tree.values[v].clone())
    }

    fn set_vertex_value(&mut self, v: usize, value: A) {
        self.exposing(v, |tree, x| {
            tree.values[v] = value;
            tree.refresh(x);
        });
    }

    fn tree_aggregate(&self, v: usize) -> A {
        self.exposing(v, |tree, x| tree.totals[x as usize].clone())
    }
}

impl<A: Commutative> Default for SizedLinkCutForest<A> {
    fn default() -> Self {
        Self::new(0)
    }
}

impl<A: Commutative> fmt::Debug for SizedLinkCutForest<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_forest(
            f,
            "SizedLinkCutForest",
            self.vertex_count(),
            self.tree.borrow().edges(),
        )
    }
}

#[cfg(feature = "invariants")]
impl<A: Commutative + PartialEq> dynamic_forest::CheckInvariants for SizedLinkCutForest<A> {
    fn check_invariants(&self) {
        self.tree.borrow().check();
    }
}
