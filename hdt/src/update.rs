//! Everything that changes a graph's edges and values.

use crate::engine::Engine;
use crate::{Change, Hdt};
use dynamic_forest::{Error, LevelForest};

impl<F: LevelForest> Hdt<F> {
    /// Adds one copy of the edge `u`-`v`, in O(log² n) amortised. Loops are accepted.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::TooManyEdges`].
    #[inline]
    pub fn insert_edge(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        let x = self.checked(u)?;
        let y = self.checked(v)?;
        let change = match &mut self.engine {
            Engine::Ranked(forest) => forest.insert(x, y)?,
            Engine::Levels(levels) => self.poison.guard(|| levels.insert(x, y))?,
        };

        self.edge_count += 1;
        self.count_update();
        Ok(change)
    }

    /// Removes one copy of the edge `u`-`v`, named in either order, in O(log² n) amortised.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    #[inline]
    pub fn remove_edge(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        let x = self.checked(u)?;
        let y = self.checked(v)?;
        let removed = match &mut self.engine {
            Engine::Ranked(forest) => forest.remove(x, y),
            Engine::Levels(levels) => self.poison.guard(|| levels.remove(x, y)),
        };
        let change = removed.ok_or(Error::NoSuchEdge { u, v })?;

        self.edge_count -= 1;
        self.count_update();
        Ok(change)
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
        let neighbors = self.engine.neighbors_in_removal_order(vertex);

        let mut pieces = Vec::new();
        for far in neighbors {
            self.edge_count -= self.engine.remove_extra_copies(vertex, far) as usize;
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
        match &mut self.engine {
            // The only value of a graph that adapts is `()`.
            Engine::Ranked(_) => {}
            Engine::Levels(levels) => self.poison.guard(|| levels.set_value(v, value)),
        }
        Ok(())
    }
}
