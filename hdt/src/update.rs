//! Inserting and removing edges.

use crate::Hdt;
use crate::edges::Edges;
use crate::level::{Dense, Level, Upper};
use crate::policy::Account;
use dynamic_forest::{Error, LevelForest, Mark};

/// What an update of the edge `u`-`v` did to the components.
///
/// After a split, listing the component of the end with the smaller size gives the piece that broke
/// off, at the cost of that piece:
///
/// ```
/// use hdt::{Change, DynamicGraph};
///
/// let mut graph = DynamicGraph::from_iter([(0, 1), (1, 2)]);
/// let (u, v) = (1, 2);
/// let Change::Split { u_size, v_size } = graph.remove_edge(u, v)? else { unreachable!() };
/// assert!(graph.component(if u_size <= v_size { u } else { v }).eq([2]));
/// # Ok::<(), hdt::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    /// The components are as they were.
    Unchanged,
    /// Two components became one.
    Merged {
        /// The size that the component of `u` had.
        u_size: usize,
        /// The size that the component of `v` had.
        v_size: usize,
    },
    /// One component became two.
    Split {
        /// The size that the component of `u` has now.
        u_size: usize,
        /// The size that the component of `v` has now.
        v_size: usize,
    },
}

impl<F: LevelForest> Hdt<F> {
    /// Checks an update's ends, and starts to load their lists while the edge is looked up.
    #[inline(always)]
    fn prepare(&self, u: usize, v: usize) -> Result<(u32, u32), Error> {
        let ends = (self.checked(u)?, self.checked(v)?);
        std::hint::black_box(self.base.lists[u][0] ^ self.base.lists[v][0]);

        Ok(ends)
    }

    /// Adds one copy of the edge `u`-`v`, in O(log² n) amortised. Loops are accepted.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::TooManyEdges`].
    #[inline]
    pub fn insert_edge(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        let (x, y) = self.prepare(u, v)?;
        let added = self.edges.add_copy(x, y)?;
        self.copy_count += 1;
        self.account.deposit(self.edges.len());
        let Some(edge) = added.filter(|_| u != v) else { return Ok(Change::Unchanged) };
        Ok(self.poison.guard(|| match self.base.forest.link_edge(u, v) {
            Some((handle, [u_size, v_size])) => {
                self.edges[edge].handle = handle;
                self.base.enlist(&mut self.edges, edge, Mark::Tree);
                self.component_count -= 1;
                Change::Merged { u_size, v_size }
            }
            None => {
                self.base.enlist(&mut self.edges, edge, Mark::NonTree);
                Change::Unchanged
            }
        }))
    }

    /// Removes one copy of the edge `u`-`v`, named in either order, in O(log² n) amortised.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    #[inline]
    pub fn remove_edge(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        let (x, y) = self.prepare(u, v)?;
        let (edge, copies_left) = self.edges.remove_copy(x, y).ok_or(Error::NoSuchEdge { u, v })?;
        self.copy_count -= 1;
        self.account.deposit(self.edges.len());
        if copies_left > 0 {
            return Ok(Change::Unchanged);
        }
        let levels =
            Levels { base: &mut self.base, upper: &mut self.upper, edges: &mut self.edges, account: &mut self.account };
        let split = if u == v { None } else { self.poison.guard(|| levels.remove(edge)) };
        self.edges.release(edge);
        let Some([low, high]) = split else { return Ok(Change::Unchanged) };
        self.component_count += 1;
        let (u_size, v_size) = if u < v { (low, high) } else { (high, low) };
        Ok(Change::Split { u_size, v_size })
    }

    /// Whether removing one copy of the edge `u`-`v` would disconnect its ends, in O(log² n)
    /// amortised. Like an update, it may change component ids and the spanning forest.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    pub fn is_bridge(&mut self, u: usize, v: usize) -> Result<bool, Error> {
        let change = self.remove_edge(u, v)?;
        self.insert_edge(u, v)?;
        Ok(change != Change::Unchanged)
    }

    /// Removes every edge at `v`, at the cost of one removal for each neighbour. Returns one vertex
    /// of each piece that the rest of its component fell into.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn isolate(&mut self, v: usize) -> Result<Vec<usize>, Error> {
        let vertex = self.checked(v)?;
        // Non-tree edges come first, so none of them is taken as a replacement only to be removed.
        let incident: Vec<_> = self.incident(vertex).collect();
        let mut pieces = Vec::new();
        for (edge, far) in incident {
            self.copy_count -= std::mem::replace(&mut self.edges[edge].copies, 1) as usize - 1;
            if self.remove_edge(v, far as usize)? != Change::Unchanged {
                pieces.push(far as usize);
            }
        }
        Ok(pieces)
    }

    /// Replaces the value of `v`, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn set_value(&mut self, v: usize, value: F::Value) -> Result<(), Error> {
        self.checked(v)?;
        self.poison.guard(|| self.base.forest.set_vertex_value(v, value));
        Ok(())
    }
}

/// The parts of a graph that a removal works on. Level i is `upper[i - 1]`.
struct Levels<'a, F: LevelForest> {
    base: &'a mut Level<F, Dense>,
    upper: &'a mut Vec<Upper<F::Plain>>,
    edges: &'a mut Edges,
    account: &'a mut Account,
}

impl<F: LevelForest> Levels<'_, F> {
    /// Takes an edge out of every level. If its ends are parted, returns their sizes, lower end first.
    #[inline]
    fn remove(mut self, edge: u32) -> Option<[usize; 2]> {
        let (level, kind) = (self.edges.level(edge), self.edges[edge].kind());
        let replacement = if level > 0 {
            self.remove_from_upper(edge, level, kind)
        } else {
            self.base.delist(self.edges, edge, kind);
            None
        };
        if kind == Mark::NonTree {
            return None;
        }
        let (small, sizes) = self.base.cut(self.edges, edge, self.edges[edge].handle);
        let level_one = || {
            let upper = self.upper;
            if upper.is_empty() {
                upper.push(Upper::empty());
            }
            &mut upper[0]
        };
        let Some(replacement) =
            replacement.or_else(|| self.base.find_replacement(small, self.edges, self.account, level_one))
        else {
            return Some(sizes);
        };
        let (u, v) = self.edges[replacement].pair();
        self.edges[replacement].handle = self.base.forest.link_edge(u, v).expect("a replacement joins two trees").0;
        None
    }

    /// Works down to level 1. A replacement found on the way is linked at its level and below.
    #[inline(never)]
    fn remove_from_upper(&mut self, edge: u32, level: usize, kind: Mark) -> Option<u32> {
        self.upper[level - 1].delist(self.edges, edge, kind);
        if kind == Mark::NonTree {
            return None;
        }
        let (mut replacement, mut new_top) = (None, None);
        for level in (1..=level).rev() {
            let (lower, higher) = self.upper.split_at_mut(level);
            let here = &mut lower[level - 1];
            let handle = here.slots.handles.remove(&edge).expect("the forests are nested");
            let (small, _) = here.cut(self.edges, edge, handle);
            if replacement.is_none() {
                replacement = here.find_replacement(small, self.edges, self.account, || {
                    higher.first_mut().unwrap_or_else(|| new_top.insert(Upper::empty()))
                });
            }
            if let Some(replacement) = replacement {
                here.add_tree_edge(self.edges, replacement);
            }
            self.edges[edge].ends.into_iter().for_each(|end| here.evict_if_alone(end));
            self.upper.extend(new_top.take());
        }
        replacement
    }
}
