//! Roots, and tours read from them.

use crate::tours::{Element, Tours};
use crate::{Representation, TourForest};
use dynamic_forest::{Commutative, Error};

/// One element of an Euler tour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// The one visit that stands for this vertex.
    Vertex(usize),
    /// A walk along an edge, from the first vertex to the second.
    Arc(usize, usize),
}

impl<R: Representation, A: Commutative> TourForest<R, A> {
    /// The root of the tree of `v`, in O(log n).
    ///
    /// Unless [`reroot`](Self::reroot) chose it, the root is an arbitrary vertex that may change
    /// when this tree is next linked or cut.
    #[track_caller]
    pub fn root(&self, v: usize) -> usize {
        let v = self.element(v);
        let root = self
            .poison
            .guard(|| match self.roots.get(&self.tours.id(v)) {
                Some(&chosen) => chosen,
                None => self.tours.first(v),
            });

        // A tour may start with an arc.
        let (Step::Vertex(root) | Step::Arc(root, _)) = self.step(root);
        root
    }

    /// The neighbour of `v` towards the [root](Self::root), or `None` if `v` is the root.
    ///
    /// It takes O(log n) for each neighbour that it tries, and so O(d log n) at worst for d of them.
    /// A tour does not know which way an edge points. For hubs, `link-cut` takes O(log n) in all.
    ///
    /// ```
    /// let mut forest = ett::EulerTourForest::from_edges(3, [(0, 1), (1, 2)])?;
    /// forest.reroot(2)?;
    /// assert_eq!([0, 1, 2].map(|v| forest.parent(v)), [Some(1), Some(2), None]);
    /// # Ok::<(), ett::Error>(())
    /// ```
    #[track_caller]
    pub fn parent(&self, v: usize) -> Option<usize> {
        let root = Element(self.root(v) as u32);
        let v = self.element(v);
        if v == root {
            return None;
        }

        // The tour meets the root after it has left along that edge, and before it has come back.
        let distance = |to| self.poison.guard(|| self.tours.between(v, to).length);
        let to_root = distance(root);
        let mut arcs = self.arcs_from(v);
        let up = arcs.find(|arc| distance(arc.reversed()) > to_root)?;
        Some(self.edges.target(up) as usize)
    }

    /// Makes `v` the root of its tree, in O(log n). It stays so through cuts and links, except that
    /// `link(a, b)` keeps the root of `b` where both trees have a chosen one.
    /// The `link-cut` crate [differs](crate#roots).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn reroot(&mut self, v: usize) -> Result<(), Error> {
        let v = self.checked(v)?;
        let id = self.poison.guard(|| self.tours.id(v));
        self.roots.insert(id, v);
        Ok(())
    }

    /// The tour of the tree of `v`, from its root: each of its k vertices once and each edge once
    /// in either direction, in O(k).
    ///
    /// ```
    /// use ett::{DynamicForest, EulerTourForest, Step::{Arc, Vertex}};
    ///
    /// let mut forest = EulerTourForest::new(2);
    /// forest.link(0, 1)?;
    /// forest.reroot(1)?;
    /// assert!(forest.tour(0).eq([Vertex(1), Arc(1, 0), Vertex(0), Arc(0, 1)]));
    /// # Ok::<(), ett::Error>(())
    /// ```
    #[track_caller]
    pub fn tour(&self, v: usize) -> impl Iterator<Item = Step> {
        let root = Element(self.root(v) as u32);
        self.cycle(root).map(|element| self.step(element))
    }

    fn step(&self, element: Element) -> Step {
        if let Some(v) = element.as_vertex() {
            return Step::Vertex(v);
        }

        let from = self.edges.target(element.reversed());
        let to = self.edges.target(element);
        Step::Arc(from as usize, to as usize)
    }

    /// Links or cuts `u`-`v`, and files any chosen root under its tour's new id.
    #[inline(always)]
    pub(crate) fn keeping_roots(
        &mut self,
        u: Element,
        v: Element,
        change: impl FnOnce(&mut R::Tours<A>),
    ) {
        self.poison.guard(|| {
            let mut root = None;
            if !self.roots.is_empty() {
                let of_u = self.roots.remove(&self.tours.id(u));
                let of_v = self.roots.remove(&self.tours.id(v));
                root = of_v.or(of_u);
            }

            change(&mut self.tours);

            if let Some(root) = root {
                self.roots.insert(self.tours.id(root), root);
            }
        });
    }
}
