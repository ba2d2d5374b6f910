//! The ways to update one edge, from the barest to the one that keeps labels and a journal.
//!
//! Each returns `None` if the engine refuses: the edge is absent, or is one too many.

use crate::multiedge::Action;
use crate::undo::Entry;
use crate::{Change, Error, Hdt};
use dynamic_forest::LevelForest;

/// What an update did, in a form that a call returns in registers. A whole `Change` would pass
/// through memory, and the compiler would then send that of a plain update there too.
#[derive(Clone, Copy)]
struct Sizes {
    /// The two are 0 if nothing merged or split.
    u_size: u32,
    v_size: u32,
}

impl Sizes {
    #[inline(always)]
    fn of(change: Change) -> Self {
        match change {
            Change::Unchanged => Self {
                u_size: 0,
                v_size: 0,
            },
            Change::Merged { u_size, v_size } | Change::Split { u_size, v_size } => Self {
                u_size: u_size as u32,
                v_size: v_size as u32,
            },
        }
    }

    #[inline(always)]
    fn change(self, action: Action) -> Change {
        let u_size = self.u_size as usize;
        let v_size = self.v_size as usize;
        match action {
            _ if u_size == 0 => Change::Unchanged,
            Action::Insert => Change::Merged { u_size, v_size },
            Action::Remove => Change::Split { u_size, v_size },
        }
    }
}

impl<F: LevelForest> Hdt<F> {
    /// A whole public call.
    #[inline(always)]
    pub(crate) fn update(&mut self, action: Action, u: usize, v: usize) -> Result<Change, Error> {
        // With a check of the ends on each side, the plain one shares its look at the engine.
        let change = if self.is_tracking {
            self.forget_label_changes();
            self.update_tracked(action, [self.checked(u)?, self.checked(v)?])
        } else {
            self.update_plain(action, [self.checked(u)?, self.checked(v)?])
        };

        change.ok_or(match action {
            Action::Insert => Error::TooManyEdges,
            Action::Remove => Error::NoSuchEdge { u, v },
        })
    }

    /// A whole public call on vertices that are known to exist.
    #[inline(always)]
    pub(crate) fn update_known(&mut self, action: Action, ends: [u32; 2]) -> Option<Change> {
        if self.is_tracking {
            self.forget_label_changes();
            return self.update_tracked(action, ends);
        }
        self.update_plain(action, ends)
    }

    /// One step of a larger call, which adds to the label changes of those before it.
    #[inline]
    pub(crate) fn insert_step(&mut self, ends: [u32; 2]) -> Option<Change> {
        if self.is_tracking {
            return self.update_tracked(Action::Insert, ends);
        }
        self.update_plain(Action::Insert, ends)
    }

    /// Changes only the engine and the counts.
    #[inline(always)]
    pub(crate) fn update_plain(&mut self, action: Action, [u, v]: [u32; 2]) -> Option<Change> {
        let engine = &mut self.engine;
        let change = self.poison.guard(
            #[inline(always)]
            || match action {
                Action::Insert => engine.insert(u, v).ok(),
                Action::Remove => engine.remove(u, v),
            },
        )?;

        self.count_edge(action);
        Some(change)
    }

    /// A plain update, after which the component of the first end still has its label.
    pub(crate) fn update_keeping_label(
        &mut self,
        action: Action,
        ends: [u32; 2],
    ) -> Option<Change> {
        let label = self.labels.is_some().then(|| self.label(ends[0] as usize));
        let change = self.update_plain(action, ends)?;

        if let Some(label) = label {
            self.set_label(ends[0], label);
        }
        Some(change)
    }

    /// Makes a call, so that the code for labels and the journal stays out of every plain update.
    #[inline(always)]
    fn update_tracked(&mut self, action: Action, ends: [u32; 2]) -> Option<Change> {
        let sizes = match action {
            _ if self.journal.is_some() => self.update_recorded(action, ends),
            Action::Insert => self.insert_labelled(ends),
            Action::Remove => self.remove_labelled(ends),
        };
        Some(sizes?.change(action))
    }

    #[inline(never)]
    fn insert_labelled(&mut self, ends: [u32; 2]) -> Option<Sizes> {
        let table = self.labels.as_mut().expect("the graph keeps labels");
        let inserted = self
            .poison
            .guard(|| table.insert_edge(&mut self.engine, ends));
        let change = inserted.ok()?;

        self.count_edge(Action::Insert);
        Some(Sizes::of(change))
    }

    #[inline(never)]
    fn remove_labelled(&mut self, ends: [u32; 2]) -> Option<Sizes> {
        let table = self.labels.as_mut().expect("the graph keeps labels");
        let change = self
            .poison
            .guard(|| table.remove_edge(&mut self.engine, ends))?;

        self.count_edge(Action::Remove);
        Some(Sizes::of(change))
    }

    #[inline(never)]
    fn update_recorded(&mut self, action: Action, ends: [u32; 2]) -> Option<Sizes> {
        if self.labels.is_none() {
            let change = self.update_plain(action, ends)?;
            self.record(Entry::Edge(action, ends));
            return Some(Sizes::of(change));
        }

        let former_labels = ends.map(|end| Entry::HadLabel(end, self.label(end as usize)));
        let sizes = match action {
            Action::Insert => self.insert_labelled(ends)?,
            Action::Remove => self.remove_labelled(ends)?,
        };

        // A merge or a split has announced one change.
        if sizes.change(action) != Change::Unchanged {
            self.record_all(former_labels);
            self.record_all(self.label_changes().last().copied().map(Entry::Announced));
        }
        self.record(Entry::Edge(action, ends));
        Some(sizes)
    }

    #[inline(always)]
    fn count_edge(&mut self, action: Action) {
        match action {
            Action::Insert => self.edge_count += 1,
            Action::Remove => self.edge_count -= 1,
        }
        self.count_update();
    }
}
