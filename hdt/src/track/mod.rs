//! What a graph keeps on request: labels, sizes, and the journal of open checkpoints. All of it
//! follows from the engine's events.

mod former_values;
mod journal;
mod labels;
mod members;
mod order;
mod sizes;
mod undo;

pub use journal::{Checkpoint, KeyStep};
pub use labels::Labels;
pub use sizes::Sizes;

use crate::ComponentId;
use crate::engine::{Engine, Event, Observer, Sides, Turns};
use crate::multiedge::Action;
use dynamic_forest::LevelForest;
use journal::{Cleared, Entry, Journal};
use order::Order;

#[derive(Clone)]
pub struct Tracker<F: LevelForest> {
    labels: Option<Labels>,
    sizes: Option<Sizes>,
    order: Order,
    journal: Journal<F>,
    /// Whether nothing is kept. It leaves a plain update only one test to make.
    is_idle: bool,
}

impl<F: LevelForest> Tracker<F> {
    pub fn new() -> Self {
        Self {
            labels: None,
            sizes: None,
            order: Order::default(),
            journal: Journal::new(),
            is_idle: true,
        }
    }

    /// Whether an update would change nothing here, and so needs no observer.
    #[inline(always)]
    pub fn ignores(&self, engine: &Engine<F>, action: Action, ends: [u32; 2]) -> bool {
        self.is_idle || !self.journal.is_open() && engine.is_quiet(action, ends)
    }

    // This and `remove` keep the tracker's code out of every plain update.
    #[inline(never)]
    pub fn insert(&mut self, engine: &mut Engine<F>, ends: [u32; 2]) -> Option<Sides> {
        engine.update(Action::Insert, ends, self)
    }

    #[inline(never)]
    pub fn remove(&mut self, engine: &mut Engine<F>, ends: [u32; 2]) -> Option<Sides> {
        engine.update(Action::Remove, ends, self)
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

    /// See [`Labels::recall_from`].
    pub fn recall_labels_from(&mut self, issued: u64) {
        if let Some(labels) = &mut self.labels {
            labels.recall_from(issued);
        }
    }

    pub fn sizes(&self) -> Option<&Sizes> {
        self.sizes.as_ref()
    }

    pub fn keep_sizes(&mut self, sizes: Sizes) {
        self.is_idle = false;
        self.sizes = Some(sizes);
    }

    #[inline(always)]
    pub fn clear_label_changes(&mut self) {
        if let (false, Some(labels)) = (self.is_idle, &mut self.labels) {
            labels.clear_changes();
        }
    }

    /// Takes up an isolated vertex that was dropped, as if it were new.
    #[inline]
    pub fn put_to_use(&mut self, vertex: u32, engine: &Engine<F>) {
        let turn = self.order.move_to_end(vertex, engine.vertex_count());
        self.journal.push(Entry::Reordered { vertex, turn });
        self.begin_label(vertex, engine.component_id(vertex));
    }

    /// The vertices have been renumbered in their order, with no checkpoint open.
    pub fn order_by_numbers(&mut self) {
        self.order = Order::default();
    }

    #[inline]
    fn begin_label(&mut self, vertex: u32, id: ComponentId) {
        if let Some(labels) = &mut self.labels {
            labels.begin(vertex, id, None, &mut self.journal);
        }
    }
}

impl<F: LevelForest> Observer<F> for Tracker<F> {
    #[inline(always)]
    fn follows_components(&self) -> bool {
        self.labels.is_some() || self.sizes.is_some()
    }

    fn turns(&self) -> Turns<'_> {
        self.order.turns()
    }

    /// The journal notes labels before edges and vertices, and so undoes them afterwards.
    #[inline(always)]
    fn notice(&mut self, event: Event<'_, F>) {
        match event {
            Event::Regrouped(regrouping) => {
                if let Some(labels) = &mut self.labels {
                    labels.regroup(regrouping, self.order.turns(), &mut self.journal);
                }
                if let Some(sizes) = &mut self.sizes {
                    sizes.regroup(regrouping);
                }
                for &edge in regrouping.edges {
                    self.journal.push(Entry::Edge(regrouping.action, edge));
                }
            }
            Event::Renumbered(renumbering) => {
                if let Some(labels) = &mut self.labels {
                    labels.renumber(renumbering);
                }
            }
            Event::AddedVertex { vertex, id } => {
                self.order.add(vertex);
                self.begin_label(vertex, id);
                self.journal.push(Entry::AddedVertex);
            }
            Event::ReplacedValue { vertex, former } => self.journal.push_value(vertex, former),
            Event::Cleared(engine) => {
                self.sizes = self.sizes.take().map(|_| Sizes::default());
                let labels = self.labels.as_mut().map(Labels::clear);
                self.journal.push_graph(Cleared {
                    engine: *engine,
                    labels: labels.unwrap_or_default(),
                    order: core::mem::take(&mut self.order),
                });
            }
        }
    }
}
