//! The calls that change one edge or one vertex.

use crate::batch::Fate;
use crate::engine::Engine;
use crate::multiedge::Action;
use crate::undo::Entry;
use crate::{Change, Hdt, Label};
use dynamic_forest::support::expect_room;
use dynamic_forest::{Error, LevelForest};

impl<F: LevelForest> Hdt<F> {
    /// Adds one copy of the edge `u`-`v`, in O(log² n) amortised. Loops are accepted.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::TooManyEdges`].
    #[inline]
    pub fn insert_edge(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        self.update(Action::Insert, u, v)
    }

    /// Removes one copy of the edge `u`-`v`, named in either order, in O(log² n) amortised.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    #[inline]
    pub fn remove_edge(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        self.update(Action::Remove, u, v)
    }

    /// Whether removing one copy of the edge `u`-`v` would disconnect its ends, in O(log² n)
    /// amortised. Like an update, it may change component ids and the spanning forest. It changes
    /// no label. For all of them at once, see [`bridges`](Self::bridges).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    pub fn is_bridge(&mut self, u: usize, v: usize) -> Result<bool, Error> {
        self.forget_label_changes();
        let ends = [self.checked(u)?, self.checked(v)?];

        let removed = self.update_keeping_label(Action::Remove, ends);
        let change = removed.ok_or(Error::NoSuchEdge { u, v })?;
        self.update_keeping_label(Action::Insert, ends);
        Ok(change != Change::Unchanged)
    }

    /// Removes every edge at `v`, at the cost of one removal for each neighbour. Returns one vertex
    /// of each piece that the rest of its component fell into.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn isolate(&mut self, v: usize) -> Result<Vec<usize>, Error> {
        self.forget_label_changes();
        let vertex = self.checked(v)?;
        Ok(self.isolate_one(vertex, Fate::Stays))
    }

    /// Replaces the value of `v`, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn set_value(&mut self, v: usize, value: F::Value) -> Result<(), Error> {
        self.forget_label_changes();
        self.checked(v)?;
        self.replace_value(v, value);
        Ok(())
    }

    /// Adds an isolated vertex and returns it, in O(1) amortised.
    ///
    /// # Panics
    /// If there are [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES) already.
    pub fn add_vertex(&mut self) -> usize {
        self.forget_label_changes();
        self.push_vertex()
    }

    /// Removes all edges and all vertices, and frees their memory. The graph keeps its policy, and
    /// goes on keeping labels if it did. All labels end, and are not listed as changes. A rollback
    /// undoes this too.
    pub fn clear(&mut self) {
        self.record_everything();

        let mut labels = self.labels.take();
        if let Some(table) = &mut labels {
            table.forget_ids();
            table.changes = Vec::new();
        }

        *self = Self {
            labels,
            is_tracking: self.is_tracking,
            journal: self.journal.take(),
            ..Self::with_policy(0, self.policy)
        };
    }

    pub(crate) fn isolate_one(&mut self, v: u32, fate: Fate) -> Vec<usize> {
        if self.is_tracking {
            let pieces = self.isolate_all(&[v], fate).into_iter();
            return pieces.map(|piece| piece.vertex).collect();
        }

        let mut pieces = Vec::new();
        for far in self.engine().neighbors_in_removal_order(v) {
            self.edge_count -= self.engine.remove_extra_copies(v, far) as usize;

            let change = self.update_plain(Action::Remove, [v, far]);
            if change.expect("a neighbour has an edge") != Change::Unchanged {
                pieces.push(far as usize);
            }
        }
        pieces
    }

    pub(crate) fn replace_value(&mut self, v: usize, value: F::Value) {
        self.record_value(v);
        self.set_value_plain(v, value);
    }

    pub(crate) fn set_value_plain(&mut self, v: usize, value: F::Value) {
        match &mut self.engine {
            // The only value of a graph that adapts is `()`.
            Engine::Ranked(_) => {}
            Engine::Levels(levels) => self.poison.guard(|| levels.set_value(v, value)),
        }
    }

    /// `add_vertex`, as one step of a larger call.
    #[inline]
    pub(crate) fn push_vertex(&mut self) -> usize {
        let v = self.add_vertex_plain();
        if self.is_tracking {
            self.record(Entry::AddedVertex);
            self.put_to_use(v);
        }
        v
    }

    #[inline]
    pub(crate) fn add_vertex_plain(&mut self) -> usize {
        expect_room(self.vertex_count() + 1);
        match &mut self.engine {
            Engine::Ranked(forest) => forest.add_vertex(),
            Engine::Levels(levels) => self.poison.guard(|| levels.add_vertex()),
        }
    }

    /// Gives a label to an isolated vertex that is new, or was out of use.
    #[inline]
    pub(crate) fn put_to_use(&mut self, v: usize) {
        if self.labels.is_some() {
            self.record(Entry::HadLabel(v as u32, Label::NONE));
            self.begin_label(v as u32, None);
        }
    }
}
