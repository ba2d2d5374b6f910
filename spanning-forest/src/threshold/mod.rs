//! The public graph whose edges only come.

mod links;

use crate::goal::check_weight;
use crate::hierarchy::{Hierarchy, Join};
use crate::limit::Limit;
use crate::{Goal, Merge};
use alloc::vec::Vec;
use core::cell::{Ref, RefCell};
use core::fmt;
use dynamic_forest::Error;
use dynamic_forest::support::{Poison, check_vertex, expect_room, expect_vertex};
use links::{Between, Links};

/// A graph whose edges only come, which knows its components at every limit on their weights.
///
/// It takes O(n) memory however many edges it is given, and does not keep them. With distances as
/// weights, it is single-linkage clustering at every threshold. With times as weights and
/// [`Goal::Maximum`], it is a window of every length.
///
/// ```
/// use spanning_forest::{Goal, ThresholdGraph};
///
/// let mut contacts = ThresholdGraph::with_goal(3, Goal::Maximum);
/// contacts.insert_edge(0, 1, 2019)?;
/// contacts.insert_edge(1, 2, 2024)?;
/// assert_eq!(contacts.bottleneck(0, 2), Some(2019));
/// assert!(contacts.connected_within(1, 2, 2020) && !contacts.connected_within(0, 2, 2020));
/// assert_eq!(contacts.component_numbers_within(2020), [0, 1, 1]);
/// # Ok::<(), spanning_forest::Error>(())
/// ```
#[derive(Clone)]
pub struct ThresholdGraph<W> {
    /// A query may balance them.
    links: RefCell<Links<W>>,
    poison: Poison<W>,
}

impl<W> ThresholdGraph<W> {
    /// Isolated vertices, for which low weights are the better ones, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](crate::MAX_VERTICES).
    #[track_caller]
    pub fn new(vertex_count: usize) -> Self {
        Self::with_goal(vertex_count, Goal::Minimum)
    }

    /// The same as [`new`](Self::new), for low or for high weights.
    #[track_caller]
    pub fn with_goal(vertex_count: usize, goal: Goal) -> Self {
        expect_room(vertex_count);
        Self {
            links: RefCell::new(Links::new(vertex_count, goal)),
            poison: Poison::default(),
        }
    }

    /// Which weights are the better ones.
    pub fn goal(&self) -> Goal {
        self.links().goal()
    }

    /// The number of vertices, in O(1).
    pub fn vertex_count(&self) -> usize {
        self.links().vertex_count()
    }

    /// The number of components under all edges, isolated vertices included, in O(1).
    pub fn component_count(&self) -> usize {
        self.vertex_count() - self.links().link_count()
    }

    /// Adds an isolated vertex and returns it, in O(1) amortised.
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](crate::MAX_VERTICES).
    #[track_caller]
    pub fn add_vertex(&mut self) -> usize {
        let v = self.vertex_count();
        expect_room(v + 1);
        self.links.get_mut().add_vertex();
        v
    }

    pub(crate) fn links(&self) -> Ref<'_, Links<W>> {
        self.poison.check();
        self.links.borrow()
    }
}

impl<W: PartialOrd + Clone> ThresholdGraph<W> {
    /// Adds an edge, in O(log n) amortised. Says whether it joined its ends at a lower limit than
    /// before: if not, it changed nothing.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::UnorderedWeight`].
    #[inline]
    pub fn insert_edge(&mut self, u: usize, v: usize, weight: W) -> Result<bool, Error> {
        let vertex_count = self.vertex_count();
        let u = check_vertex(u, vertex_count)?;
        let v = check_vertex(v, vertex_count)?;
        check_weight([u, v], &weight)?;

        Ok(self
            .poison
            .guard(|| self.links.get_mut().insert(u, v, weight)))
    }

    /// Whether any path joins `u` and `v`, in O(log n) amortised.
    #[track_caller]
    pub fn connected(&self, u: usize, v: usize) -> bool {
        !matches!(self.between(u, v), Between::Apart)
    }

    /// The least limit that connects `u` and `v`, in O(log n) amortised, or `None` if they are apart
    /// or equal.
    #[inline]
    #[track_caller]
    pub fn bottleneck(&self, u: usize, v: usize) -> Option<W> {
        match self.between(u, v) {
            Between::Heaviest(x) => Some(self.links().weight(x).clone()),
            Between::Apart | Between::Nothing => None,
        }
    }

    /// Whether edges of at most this weight join `u` and `v`, in O(log n) amortised.
    ///
    /// # Panics
    /// If the limit is NaN.
    #[inline]
    #[track_caller]
    pub fn connected_within(&self, u: usize, v: usize, limit: W) -> bool {
        let limit = Limit::new(limit, self.goal());
        match self.between(u, v) {
            Between::Heaviest(x) => limit.admits(self.links().weight(x)),
            Between::Apart => false,
            Between::Nothing => true,
        }
    }

    /// The number of components under the edges of at most this weight, in O(n). For many limits,
    /// search [`merges`](Self::merges).
    ///
    /// # Panics
    /// If the limit is NaN.
    #[track_caller]
    pub fn component_count_within(&self, limit: W) -> usize {
        let limit = Limit::new(limit, self.goal());
        let links = self.links();
        let admitted = links.iter().filter(|(_, weight)| limit.admits(weight));
        links.vertex_count() - admitted.count()
    }

    /// For each vertex, its component under the edges of at most this weight, in O(n α(n)).
    /// Components are numbered from 0, in the order of their first vertices.
    ///
    /// # Panics
    /// If the limit is NaN.
    #[track_caller]
    pub fn component_numbers_within(&self, limit: W) -> Vec<usize> {
        let links = self.links();
        Limit::new(limit, links.goal()).component_numbers(links.vertex_count(), links.iter())
    }

    /// The single-linkage hierarchy, in O(n log n): each limit at which two components merge, from
    /// the lowest, with the lowest vertex of each. Those two need not be the ends of an edge. Where
    /// several merge at one limit, they join the lowest of them in rising order.
    pub fn merges(&self) -> Vec<(usize, usize, W)> {
        let merge = |join: Join<W>| {
            let [u, v] = join.ends;
            (u as usize, v as usize, join.weight)
        };

        let joins = self.hierarchy().into_joins();
        joins.into_iter().map(merge).collect()
    }

    /// The [`merges`](Self::merges) as SciPy numbers them. See
    /// [`SpanningForest::linkage`](crate::SpanningForest::linkage).
    pub fn linkage(&self) -> Vec<Merge<W>> {
        self.hierarchy().linkage()
    }

    /// For each vertex, its cluster once the [`merges`](Self::merges) have left so many, in O(n log n).
    /// It is `None` if there are more components than that, or fewer vertices.
    pub fn cut_into(&self, count: usize) -> Option<Vec<usize>> {
        self.hierarchy().cut_into(count)
    }

    /// The links themselves depend on the calls that were made.
    fn hierarchy(&self) -> Hierarchy<W> {
        let links = self.links();
        let joins = links.iter().map(|(ends, weight)| Join {
            ends,
            weight: weight.clone(),
        });
        Hierarchy::canonical(links.vertex_count(), joins.collect(), links.goal())
    }

    #[inline]
    #[track_caller]
    fn between(&self, u: usize, v: usize) -> Between {
        let vertex_count = self.vertex_count();
        let u = expect_vertex(u, vertex_count);
        let v = expect_vertex(v, vertex_count);
        self.poison.guard(|| self.links.borrow_mut().between(u, v))
    }
}

impl<W> Default for ThresholdGraph<W> {
    fn default() -> Self {
        Self::new(0)
    }
}

impl<W> fmt::Debug for ThresholdGraph<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let links = self.links.borrow();
        f.debug_struct("ThresholdGraph")
            .field("goal", &links.goal())
            .field("vertex_count", &links.vertex_count())
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "invariants")]
impl<W: PartialOrd + Clone> dynamic_forest::CheckInvariants for ThresholdGraph<W> {
    fn check_invariants(&self) {
        self.links().check();
    }
}
