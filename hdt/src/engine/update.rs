//! The changes of one edge or one vertex.

use super::event::NewId;
use super::{Core, Engine, Event, Observer, Part, Regrouping, Renumbering, on_core};
use crate::multiedge::{Action, MAX_EDGES, Multiedge};
use crate::{Change, ComponentId};
use alloc::boxed::Box;
use dynamic_forest::LevelForest;

/// The sizes of an edge's ends' components, before a merge or after a split. Unlike a [`Change`],
/// it is returned in registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sides {
    pub u_size: u32,
    pub v_size: u32,
}

impl Sides {
    pub const UNCHANGED: Self = Self {
        u_size: 0,
        v_size: 0,
    };

    #[inline(always)]
    pub fn is_unchanged(self) -> bool {
        self.u_size == 0
    }

    #[inline(always)]
    pub fn change(self, action: Action) -> Change {
        let u_size = self.u_size as usize;
        let v_size = self.v_size as usize;
        match action {
            _ if self.is_unchanged() => Change::Unchanged,
            Action::Insert => Change::Merged { u_size, v_size },
            Action::Remove => Change::Split { u_size, v_size },
        }
    }
}

impl<F: LevelForest> Engine<F> {
    /// Inserts or removes one copy. `None` if the edge is one too many, or is absent.
    #[inline(always)]
    pub fn update(
        &mut self,
        action: Action,
        [u, v]: [u32; 2],
        observer: &mut impl Observer<F>,
    ) -> Option<Sides> {
        if observer.follows_components() && self.may_change_ids(action, u, v) {
            return self.update_following_ids(action, [u, v], observer);
        }

        let sides = self.update_core(action, u, v)?;
        self.follow_moves();

        let edges = &[Multiedge::new(u, v, 1)];
        observer.notice(Event::Regrouped(Regrouping::of_edges(action, edges)));
        self.count_updates(1, observer);
        Some(sides)
    }

    #[inline(always)]
    fn update_following_ids(
        &mut self,
        action: Action,
        [u, v]: [u32; 2],
        observer: &mut impl Observer<F>,
    ) -> Option<Sides> {
        let before = self.ids_of_ends(u, v, action == Action::Remove);
        let sides = self.update_core(action, u, v)?;
        self.follow_moves();

        // With a call in each branch, the observer's code is compiled for a known number of parts.
        let edges = &[Multiedge::new(u, v, 1)];
        let mut regrouping = Regrouping::of_edges(action, edges);
        if sides.is_unchanged() {
            // A replacement edge, or a merge of patches, may have given the component another id.
            if action == Action::Remove || matches!(self.core, Core::Ranked(_)) {
                regrouping.renumbering = self.renumbering_at(u, before[0]);
            }
            observer.notice(Event::Regrouped(regrouping));
        } else {
            let after = self.ids_of_ends(u, v, action == Action::Insert);
            let parts = [
                Part::touched(u, sides.u_size, before[0], after[0]),
                Part::touched(v, sides.v_size, before[1], after[1]),
            ];
            let whole_sizes = [sides.u_size + sides.v_size];

            regrouping.parts = &parts;
            regrouping.whole_sizes = &whole_sizes;
            observer.notice(Event::Regrouped(regrouping));
        }

        self.count_updates(1, observer);
        Some(sides)
    }

    /// Takes a copy out, and puts it back. `None` if the edge is absent.
    pub fn is_bridge(&mut self, [u, v]: [u32; 2], observer: &mut dyn Observer<F>) -> Option<bool> {
        let before = observer.follows_components().then(|| self.component_id(u));
        let sides = self.update_core(Action::Remove, u, v)?;
        self.update_core(Action::Insert, u, v);
        self.follow_moves();

        if let Some(before) = before {
            observer.notice(Event::Renumbered(self.renumbering_at(u, before)));
        }
        self.count_updates(2, observer);
        Some(!sides.is_unchanged())
    }

    #[inline(always)]
    fn update_core(&mut self, action: Action, u: u32, v: u32) -> Option<Sides> {
        let sides = on_core!(&mut self.core, core => match action {
            Action::Insert => core.insert(u, v).ok(),
            Action::Remove => core.remove(u, v),
        })?;

        self.count_edges(action, 1);
        Some(sides)
    }

    #[inline(always)]
    pub(super) fn count_edges(&mut self, action: Action, copies: usize) {
        match action {
            Action::Insert => self.edge_count += copies,
            Action::Remove => self.edge_count -= copies,
        }
    }

    /// Whether an update is sure to keep every id. In a ranked forest, such an update takes no
    /// steps, and so causes no switch either.
    #[inline(always)]
    pub fn is_quiet(&self, action: Action, [u, v]: [u32; 2]) -> bool {
        matches!(&self.core, Core::Ranked(forest) if !forest.may_change_ids(action, u, v))
    }

    /// Finding out that an edge is in no tree of HDT's costs less than an id does.
    #[inline(always)]
    fn may_change_ids(&self, action: Action, u: u32, v: u32) -> bool {
        match &self.core {
            Core::Ranked(_) => true,
            Core::Levels(levels) => action == Action::Insert || levels.is_tree_edge(u, v),
        }
    }

    #[inline(always)]
    fn ids_of_ends(&self, u: u32, v: u32, are_connected: bool) -> [ComponentId; 2] {
        let of_u = self.component_id(u);
        if are_connected {
            return [of_u; 2];
        }
        [of_u, self.component_id(v)]
    }

    #[inline(always)]
    fn renumbering_at(&self, v: u32, before: ComponentId) -> Renumbering<'static> {
        match self.component_id(v) {
            after if after == before => Renumbering::None,
            after => Renumbering::One(NewId { before, after }),
        }
    }

    #[inline]
    pub fn add_vertex(&mut self, observer: &mut impl Observer<F>) -> usize {
        let v = on_core!(&mut self.core, core => core.add_vertex());
        if let Some(totals) = &mut self.totals {
            totals.add_vertex();
        }

        let vertex = v as u32;
        let id = self.component_id(vertex);
        observer.notice(Event::AddedVertex { vertex, id });
        v
    }

    /// Undoes `add_vertex`. The vertex must be isolated, with the identity value.
    pub fn remove_last_vertex(&mut self) {
        on_core!(&mut self.core, core => core.remove_last_vertex());
        if let Some(totals) = &mut self.totals {
            totals.remove_last_vertex();
        }
    }

    pub fn clear(&mut self, observer: &mut dyn Observer<F>) {
        let former = core::mem::replace(self, Self::new(0, self.policy));
        observer.notice(Event::Cleared(Box::new(former)));
    }

    pub fn reserve(&mut self, vertices: usize, edges: usize) {
        let edges = edges.min(MAX_EDGES - self.distinct_edges());
        match &mut self.core {
            Core::Ranked(forest) => forest.reserve(vertices),
            Core::Levels(levels) => levels.reserve(vertices, edges),
        }
        if let Some(totals) = &mut self.totals {
            totals.reserve(vertices);
        }
    }
}
