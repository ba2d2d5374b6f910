//! The calls that change one edge or one vertex.
//!
//! A *plain* update changes only the engine and the counts. A *tracked* one wraps it, for a graph
//! that keeps labels or has a checkpoint open.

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
        if self.is_tracking() {
            self.forget_label_changes();
            return self.insert_tracked(u, v);
        }
        self.insert_plain(u, v)
    }

    /// Removes one copy of the edge `u`-`v`, named in either order, in O(log² n) amortised.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    #[inline]
    pub fn remove_edge(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        if self.is_tracking() {
            self.forget_label_changes();
            return self.remove_tracked(u, v);
        }
        self.remove_plain(u, v)
    }

    /// Whether removing one copy of the edge `u`-`v` would disconnect its ends, in O(log² n)
    /// amortised. Like an update, it may change component ids and the spanning forest. It changes
    /// no label. For all of them at once, see [`bridges`](Self::bridges).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    pub fn is_bridge(&mut self, u: usize, v: usize) -> Result<bool, Error> {
        self.forget_label_changes();
        let x = self.checked(u)?;
        let label = self.labels.is_some().then(|| self.label(u));

        let change = self.remove_plain(u, v)?;
        self.insert_plain(u, v)?;

        if let Some(label) = label {
            self.set_label(x, label);
        }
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
            journal: self.journal.take(),
            ..Self::with_policy(0, self.policy)
        };
    }

    #[inline(always)]
    pub(crate) fn is_tracking(&self) -> bool {
        self.labels.is_some() | self.journal.is_some()
    }

    #[inline(always)]
    pub(crate) fn insert_plain(&mut self, u: usize, v: usize) -> Result<Change, Error> {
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

    #[inline(always)]
    pub(crate) fn remove_plain(&mut self, u: usize, v: usize) -> Result<Change, Error> {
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

    #[inline(never)]
    fn insert_tracked(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        self.update_tracked(Action::Insert, u, v)
    }

    #[inline(never)]
    fn remove_tracked(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        self.update_tracked(Action::Remove, u, v)
    }

    #[inline(always)]
    fn update_tracked(&mut self, action: Action, u: usize, v: usize) -> Result<Change, Error> {
        let ends = [self.checked(u)?, self.checked(v)?];
        let former = self.labels.is_some().then(|| match action {
            Action::Insert => [self.label(u), self.label(v)],
            Action::Remove => [self.label(u); 2],
        });

        let change = match action {
            Action::Insert => self.insert_plain(u, v)?,
            Action::Remove => self.remove_plain(u, v)?,
        };

        if let Some(former) = former {
            self.record_all([0, 1].map(|end| Entry::HadLabel(ends[end], former[end])));
            self.label_edge(ends, former, change);
        }
        self.record(Entry::Edge(action, ends));
        Ok(change)
    }

    pub(crate) fn isolate_one(&mut self, v: u32, fate: Fate) -> Vec<usize> {
        if self.is_tracking() {
            let pieces = self.isolate_all(&[v], fate).into_iter();
            return pieces.map(|piece| piece.vertex).collect();
        }

        let mut pieces = Vec::new();
        for far in self.engine().neighbors_in_removal_order(v) {
            self.edge_count -= self.engine.remove_extra_copies(v, far) as usize;

            let change = self.remove_plain(v as usize, far as usize);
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
    pub(crate) fn push_vertex(&mut self) -> usize {
        let v = self.add_vertex_plain();
        self.record(Entry::AddedVertex);
        self.put_to_use(v);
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

    /// `insert_edge`, as one step of a larger call.
    #[inline]
    pub(crate) fn push_edge(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        if self.is_tracking() {
            return self.insert_tracked(u, v);
        }
        self.insert_plain(u, v)
    }
}
