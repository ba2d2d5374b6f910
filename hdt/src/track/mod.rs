//! The tracker makes every change to the engine, and keeps what a graph was asked to: labels,
//! sizes, and the journal of open checkpoints.
//!
//! An update changes only the ids of the components that it touches. So their labels are read
//! before it, and hung on their new ids afterwards. A rebuild does the same for all vertices.

mod batch;
mod former_values;
mod heirs;
mod journal;
mod labels;
mod members;
mod order;
mod sizes;
mod undo;

pub use journal::{Checkpoint, KeyStep};
pub use labels::Labels;
pub use sizes::Sizes;

use crate::Label;
use crate::engine::{Engine, Sides};
use crate::subset::Listing;
use crate::multiedge::{Action, Multiedge};
use alloc::vec::Vec;
use dynamic_forest::LevelForest;
use journal::{Cleared, Entry, Journal};
use order::Order;

#[derive(Clone)]
pub struct Tracker<F: LevelForest> {
    engine: Engine<F>,
    order: Order,
    labels: Option<Labels>,
    sizes: Option<Sizes>,
    journal: Journal<F>,
    /// Whether none of the last three is kept. It leaves a plain update only one test to make.
    is_idle: bool,
}

impl<F: LevelForest> Tracker<F> {
    pub fn new(engine: Engine<F>) -> Self {
        Self {
            engine,
            order: Order::default(),
            labels: None,
            sizes: None,
            journal: Journal::new(),
            is_idle: true,
        }
    }

    #[inline]
    pub fn engine(&self) -> &Engine<F> {
        &self.engine
    }

    #[inline]
    pub fn labels(&self) -> Option<&Labels> {
        self.labels.as_ref()
    }

    pub fn keep_labels(&mut self, labels: Labels) {
        self.is_idle = false;
        self.labels = Some(labels);
        self.journal.push(Entry::BeganLabels);
    }

    #[inline]
    pub fn clear_label_changes(&mut self) {
        if let (false, Some(labels)) = (self.is_idle, &mut self.labels) {
            labels.clear_changes();
        }
    }

    pub fn sizes(&self) -> Option<&Sizes> {
        self.sizes.as_ref()
    }

    pub fn keep_sizes(&mut self, sizes: Sizes) {
        self.is_idle = false;
        self.sizes = Some(sizes);
    }

    /// Inserts or removes one copy. `None` if the edge is one too many, or is absent.
    #[inline(always)]
    pub fn update(&mut self, action: Action, ends: [u32; 2]) -> Option<Sides> {
        let sides = if self.is_idle {
            self.engine.update(action, ends)?
        } else {
            self.update_and_follow(action, ends)?
        };
        self.count_updates(1);
        Some(sides)
    }

    #[inline(never)]
    fn update_and_follow(&mut self, action: Action, [u, v]: [u32; 2]) -> Option<Sides> {
        let former = self.labels_at_stake(action, [u, v]);
        let sides = self.engine.update(action, [u, v])?;

        if let Some(former) = former {
            self.relabel_ends(action, [u, v], sides, former);
        }
        if let Some(sizes) = &mut self.sizes {
            sizes.follow_edge(action, sides);
        }

        // The journal notes labels before edges and vertices, and so undoes them afterwards.
        let edge = Multiedge::new(u, v, 1);
        self.journal.push(Entry::Edge(action, edge));
        Some(sides)
    }

    /// The labels at the ends of an edge, unless its update is sure to leave them alone.
    #[inline]
    fn labels_at_stake(&self, action: Action, [u, v]: [u32; 2]) -> Option<[Label; 2]> {
        let labels = self.labels.as_ref()?;
        if self.engine.is_quiet(action, [u, v]) {
            return None;
        }

        let of_u = labels.get(self.engine.component_id(u));
        Some(match action {
            Action::Insert => [of_u, labels.get(self.engine.component_id(v))],
            Action::Remove => [of_u; 2],
        })
    }

    /// Takes a copy out, and puts it back. `None` if the edge is absent.
    pub fn is_bridge(&mut self, [u, v]: [u32; 2]) -> Option<bool> {
        if self.engine.multiplicity(u, v) == 0 {
            return None;
        }

        let former = self.labels_at_stake(Action::Remove, [u, v]);
        let edge = Multiedge::new(u, v, 1);
        let sides = self.engine.update_copies(Action::Remove, edge);
        self.engine.update_copies(Action::Insert, edge);

        if let Some([label, _]) = former {
            self.hang_label(label, u);
        }
        self.count_updates(2);
        Some(!sides.is_unchanged())
    }

    #[inline]
    pub fn set_values(&mut self, values: impl IntoIterator<Item = (u32, F::Value)>) {
        let record = |vertex, former| self.journal.push_value(vertex, former);
        self.engine.set_values(values, record);
    }

    #[inline]
    pub fn add_vertex(&mut self) -> u32 {
        let vertex = self.engine.vertex_count() as u32;
        self.engine.add_vertex();
        self.order.add(vertex);
        self.begin_label(vertex, None);
        self.journal.push(Entry::AddedVertex);
        vertex
    }

    /// Takes up an isolated vertex that was dropped, as if it were new.
    #[inline]
    pub fn put_to_use(&mut self, vertex: u32) {
        let turn = self.order.move_to_end(vertex, self.engine.vertex_count());
        self.journal.push(Entry::Reordered { vertex, turn });
        self.begin_label(vertex, None);
    }

    /// The vertices have been renumbered in their order, with no checkpoint open.
    pub fn order_by_numbers(&mut self) {
        self.order = Order::default();
    }

    pub fn reserve(&mut self, vertices: usize, edges: usize) {
        self.engine.reserve(vertices, edges);
    }

    pub fn clear(&mut self) {
        let empty = Engine::new(0, self.engine.policy());
        self.sizes = self.sizes.take().map(|_| Sizes::default());

        self.journal.push_graph(Cleared {
            engine: core::mem::replace(&mut self.engine, empty),
            labels: self.labels.as_mut().map(Labels::clear).unwrap_or_default(),
            order: core::mem::take(&mut self.order),
        });
    }

    /// Keeps only the listed vertices, under their places there. The others must be isolated.
    pub fn shrink_to(&mut self, listing: &Listing) {
        self.renumber(listing.iter(), |engine| {
            let values = listing.iter().map(|v| engine.value(v)).collect();
            engine.rebuild(values, listing.renumber(engine.edge_list()));
        });
    }

    #[inline(always)]
    fn count_updates(&mut self, count: u64) {
        if self.engine.count_updates(count) {
            self.rebuild(Engine::switch);
        }
    }

    /// Runs work that may change every id.
    #[cold]
    pub fn rebuild(&mut self, work: impl FnOnce(&mut Engine<F>)) {
        self.renumber(0..self.engine.vertex_count() as u32, work);
    }

    /// Runs work that leaves only these vertices, numbered from 0 in this order.
    fn renumber(&mut self, kept: impl Iterator<Item = u32>, work: impl FnOnce(&mut Engine<F>)) {
        let Some(labels) = &mut self.labels else {
            return work(&mut self.engine);
        };

        let by_vertex = Vec::from_iter(kept.map(|v| labels.get(self.engine.component_id(v))));
        work(&mut self.engine);

        labels.forget_ids();
        for (v, label) in (0..).zip(by_vertex) {
            labels.set(self.engine.component_id(v), label);
        }
    }
}
