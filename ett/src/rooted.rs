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
        self.poison.guard(|| {
            let root = self
                .roots
                .get(&self.tours.id(v))
                .copied()
                .unwrap_or_else(|| self.tours.first(v));
            let (edge, end) = root.as_arc();
            root.as_vertex()
                .unwrap_or_else(|| self.edges.ends(edge)[end] as usize)
        })
    }

    /// Makes `v` the root of its tree, in O(log n). It stays so through cuts and links, except that
    /// `link(a, b)` keeps the root of `b` where both trees have a chosen one.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn reroot(&mut self, v: usize) -> Result<(), Error> {
        let v = self.checked(v)?;
        self.roots.insert(self.poison.guard(|| self.tours.id(v)), v);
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
        self.cycle(Element(self.root(v) as u32))
            .map(|element| match element.as_vertex() {
                Some(v) => Step::Vertex(v),
                None => {
                    let (edge, end) = element.as_arc();
                    let ends = self.edges.ends(edge);
                    Step::Arc(ends[end] as usize, ends[1 - end] as usize)
                }
            })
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
                let [of_u, of_v] = [u, v].map(|end| self.roots.remove(&self.tours.id(end)));
                root = of_v.or(of_u);
            }
            change(&mut self.tours);
            if let Some(root) = root {
                self.roots.insert(self.tours.id(root), root);
            }
        });
    }
}
