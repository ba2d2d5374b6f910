//! The tracker makes every change to the engine, and knows which vertices are in use or disabled. It also
//! keeps what a graph was asked to: labels, sizes, bridges, and the journal of open checkpoints.
//!
//! An update changes only the ids of the components that it touches. So their labels are read
//! before it, and hung on their new ids afterwards. A rebuild does the same for all vertices.

mod batch;
mod bridges;
mod disabled;
mod heirs;
mod journal;
mod labels;
mod members;
mod service;
mod sizes;
mod undo;
mod vertices;
mod weak_points;

pub use bridges::BridgeSet;
pub use disabled::Disabled;
pub use journal::Checkpoint;
pub use labels::Labels;
pub use vertices::{VertexStep, Vertices};

use crate::engine::{Engine, Sides};
use crate::multiedge::{Action, Multiedge};
use crate::search::Search;
use crate::subset::Subset;
use crate::{Counters, Label, Piece};
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;
use batch::Isolated;
use bridges::Bridges;
use dynamic_forest::{LevelForest, Monoid};
use journal::{Cleared, Entry, Journal};
use sizes::Sizes;

/// The updates that the tracker must follow. It leaves a plain update only one test to make.
#[derive(Clone, Copy, PartialEq)]
enum Follows {
    Nothing,
    /// Those that may change an id.
    Components,
    Edges,
}

#[derive(Clone)]
pub struct Tracker<F: LevelForest> {
    engine: Engine<F>,
    vertices: Vertices,
    disabled: Disabled,
    labels: Option<Labels>,
    sizes: Option<Sizes>,
    bridges: Option<Box<Bridges>>,
    journal: Journal<F>,
    follows: Follows,
}

impl<F: LevelForest> Tracker<F> {
    pub fn new(engine: Engine<F>) -> Self {
        Self {
            vertices: Vertices::new(engine.vertex_count()),
            engine,
            disabled: Disabled::default(),
            labels: None,
            sizes: None,
            bridges: None,
            journal: Journal::new(),
            follows: Follows::Nothing,
        }
    }

    /// Must follow any change of what is kept.
    fn choose_what_to_follow(&mut self) {
        let has_disabled = !self.disabled.is_empty();
        self.follows = if has_disabled || self.journal.is_open() || self.bridges.is_some() {
            Follows::Edges
        } else if self.labels.is_some() || self.sizes.is_some() {
            Follows::Components
        } else {
            Follows::Nothing
        };
    }

    #[inline]
    pub fn engine(&self) -> &Engine<F> {
        &self.engine
    }

    #[inline]
    pub fn vertices(&self) -> &Vertices {
        &self.vertices
    }

    #[inline]
    pub fn disabled(&self) -> &Disabled {
        &self.disabled
    }

    /// The engine's vertices that are not in use. Each is a component there.
    pub fn free_count(&self) -> usize {
        self.engine.vertex_count() - self.vertices.len()
    }

    /// A search of the whole graph.
    pub fn search(&self) -> Search {
        Search::new(self.vertices.subset(), self.engine.edge_list())
    }

    pub fn counters(&self) -> Counters {
        Counters {
            bridge_steps: self.bridges.as_ref().map_or(0, |bridges| bridges.steps()),
            ..self.engine.counters()
        }
    }

    #[inline]
    pub fn labels(&self) -> Option<&Labels> {
        self.labels.as_ref()
    }

    pub fn keep_labels(&mut self) -> &mut Labels {
        self.journal.push(Entry::BeganLabels);

        let ids = self.vertices.iter().map(|v| self.engine.component_id(v));
        self.labels = Some(Labels::new(ids));
        self.choose_what_to_follow();
        self.labels.as_mut().expect("they were just made")
    }

    #[inline]
    pub fn clear_label_changes(&mut self) {
        if self.follows != Follows::Nothing
            && let Some(labels) = &mut self.labels
        {
            labels.clear_changes();
        }
    }

    /// They are counted now, unless they are kept.
    pub fn sizes(&self) -> Cow<'_, Sizes> {
        let count = || Cow::Owned(Sizes::count(&self.engine, self.vertices.iter()));
        self.sizes.as_ref().map_or_else(count, Cow::Borrowed)
    }

    pub fn keep_sizes(&mut self) {
        if let Cow::Owned(sizes) = self.sizes() {
            self.sizes = Some(sizes);
            self.choose_what_to_follow();
        }
    }

    /// Inserts or removes one copy. `None` if the edge is one too many, or is absent.
    #[inline(always)]
    pub fn update(&mut self, action: Action, ends: [u32; 2]) -> Option<Sides> {
        let is_ignored = self.follows == Follows::Nothing
            || self.follows == Follows::Components && self.engine.is_quiet(action, ends);
        let sides = match is_ignored {
            true => self.engine.update(action, ends)?,
            false => self.update_and_follow(action, ends)?,
        };
        self.finish_updates(1);
        Some(sides)
    }

    #[inline(never)]
    fn update_and_follow(&mut self, action: Action, [u, v]: [u32; 2]) -> Option<Sides> {
        let edge = Multiedge::new(u, v, 1);
        if self.disabled.holds(edge.ends) {
            return self.update_held(action, edge).map(|()| Sides::UNCHANGED);
        }

        let former = self.labels_at_stake(action, [u, v]);
        let sides = match &mut self.bridges {
            // The sides go by the order of the ends, which an edge has sorted.
            Some(bridges) => bridges
                .update(&mut self.engine, action, edge)?
                .turned_if(u > v),
            None => self.engine.update(action, [u, v])?,
        };

        if let Some(former) = former {
            self.relabel_ends(action, [u, v], sides, former);
        }
        if let Some(sizes) = &mut self.sizes {
            sizes.follow_edge(action, sides);
        }

        // The journal notes labels before edges and vertices, and so undoes them afterwards.
        self.journal.push(Entry::Edge(action, edge));
        Some(sides)
    }

    /// The labels at the ends of an edge that is about to be updated.
    #[inline]
    fn labels_at_stake(&self, action: Action, [u, v]: [u32; 2]) -> Option<[Label; 2]> {
        let labels = self.labels.as_ref()?;
        let of_u = labels.get(self.engine.component_id(u));
        Some(match action {
            Action::Insert => [of_u, labels.get(self.engine.component_id(v))],
            Action::Remove => [of_u; 2],
        })
    }

    #[inline]
    pub fn set_values(&mut self, values: impl IntoIterator<Item = (u32, F::Value)>) {
        let record = |vertex, former| self.journal.push_value(vertex, former);
        self.engine.set_values(values, record);
    }

    #[inline]
    pub fn add_vertex(&mut self) -> u32 {
        let vertex = self.vertices.add();
        if vertex as usize == self.engine.vertex_count() {
            self.engine.add_vertex();
        }

        self.begin_label(vertex, None);
        self.journal
            .push(Entry::Vertices(VertexStep::Added(vertex)));
        vertex
    }

    /// As [`Self::isolate`], and frees the vertices for later ones.
    pub fn remove_vertices(&mut self, vertices: &[u32]) -> Vec<Piece> {
        let pieces = self.remove_edges_at(vertices, Isolated::Leave);
        self.set_values(vertices.iter().map(|&v| (v, Monoid::identity())));

        for &vertex in vertices {
            if self.disabled.contains(vertex) {
                self.toggle(&[vertex]);
            }
            let step = self.vertices.remove(vertex);
            self.journal.push(Entry::Vertices(step));
        }
        pieces
    }

    pub fn reserve(&mut self, vertices: usize, edges: usize) {
        let new = vertices.saturating_sub(self.free_count());
        self.engine.reserve(new, edges);
    }

    pub fn clear(&mut self) {
        let empty = Engine::new(0, self.engine.policy());
        self.sizes = self.sizes.take().map(|_| Sizes::default());
        self.forget_bridges();

        self.journal.push_graph(Cleared {
            engine: core::mem::replace(&mut self.engine, empty),
            labels: self.labels.as_mut().map(Labels::clear).unwrap_or_default(),
            vertices: core::mem::take(&mut self.vertices),
            disabled: core::mem::take(&mut self.disabled),
        });
        self.choose_what_to_follow();
    }

    /// With no checkpoint open, the free vertices go, and the others are numbered in their order.
    /// It then returns their former numbers.
    pub fn shrink_to_fit(&mut self) -> Option<Subset> {
        if self.journal.is_open() {
            self.rebuild(|engine| engine.rebuild(engine.values(), engine.edge_list()));
            return None;
        }

        self.forget_bridges();
        let kept = self.vertices.subset();
        self.vertices = Vertices::new(kept.vertices().len());
        self.disabled = self.disabled.renumbered(&kept);
        self.renumber(kept.vertices().iter().copied(), |engine| {
            let values = kept.vertices().iter().map(|&v| engine.value(v)).collect();
            engine.rebuild(values, kept.renumber(engine.edge_list()));
        });
        Some(kept)
    }

    #[inline(always)]
    fn finish_updates(&mut self, count: u64) {
        if self.engine.finish_updates(count) {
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

/// Inserts or removes all the given copies, which must not be refused.
#[inline]
fn update_copies<F: LevelForest>(
    engine: &mut Engine<F>,
    bridges: &mut Option<Box<Bridges>>,
    action: Action,
    edge: Multiedge,
) -> Sides {
    let sides = match bridges {
        Some(bridges) => bridges.update(engine, action, edge),
        None => engine.update_copies(action, edge),
    };
    sides.expect("it was checked")
}
