//! A minimum spanning forest, and the choice of how to mend it. Arguments have been checked.
//!
//! An edge is a *tree edge* or a *non-tree edge*. The edges and the tree are always kept. The search and the
//! fall-back differ only in how they find the non-tree edge that replaces a lost tree edge.

mod edges;
mod fallback;
mod pairs;
mod schedule;
mod search;
mod tree;
mod update;

pub use edges::{Edge, Edges, Slot};
pub use fallback::{Depth, Shape};
pub use schedule::Terms;

use crate::Counters;
use crate::total::{Number, Total};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::{OnceCell, RefCell};
use dynamic_forest::support::DisjointSets;
use fallback::Fallback;
use pairs::Pairs;
use schedule::Schedule;
use search::Search;
use tree::Tree;

#[derive(Clone)]
pub struct Engine<W> {
    edges: Edges<W>,
    pairs: Pairs,
    /// Queries splay it.
    tree: RefCell<Tree>,
    tree_edge_count: usize,
    /// Kept from the first time that it is asked for.
    total: OnceCell<Box<Total<W>>>,
    search: Search,
    /// While it is there, the search is not used.
    fallback: Option<Box<Fallback>>,
    shape: Shape,
    schedule: Schedule,
    switches: u64,
    steps: u64,
    /// The steps of the update under way.
    new_steps: u64,
}

impl<W> Engine<W> {
    pub fn edges(&self) -> &Edges<W> {
        &self.edges
    }

    pub fn tree_edge_count(&self) -> usize {
        self.tree_edge_count
    }

    pub fn tree_slots(&self) -> Vec<Slot> {
        self.tree.borrow().slots().collect()
    }

    pub fn between(&self, ends: [u32; 2]) -> Vec<Slot> {
        self.pairs.between(ends, &self.edges)
    }

    pub fn counters(&self) -> Counters {
        Counters {
            is_on_fallback: self.fallback.is_some(),
            switches: self.switches,
            steps: self.steps,
        }
    }

    pub fn depth(&self) -> Option<Depth> {
        self.fallback.as_deref().map(Fallback::depth)
    }

    pub fn add_vertex(&mut self) {
        self.edges.add_vertex();
        self.tree.get_mut().add_vertex();
        self.search.add_vertex();
        if let Some(fallback) = &mut self.fallback {
            fallback.add_vertex();
        }
    }
}

/// Kruskal's algorithm on some edges, among which are all tree edges. Returns how many it takes.
fn choose_tree<W: PartialOrd + Clone>(
    edges: &mut Edges<W>,
    slots: impl Iterator<Item = Slot>,
) -> usize {
    let mut trees = DisjointSets::new(edges.vertex_count());
    let mut count = 0;
    for slot in edges.sorted(slots) {
        let [u, v] = edges.ends(slot);
        let is_taken = trees.unite(u as usize, v as usize);
        edges.set_in_tree(slot, is_taken);
        count += usize::from(is_taken);
    }
    count
}

impl<W: Number> Engine<W> {
    pub fn total(&self) -> W::Total {
        let total = self.total.get_or_init(|| {
            let slots = self.tree_slots().into_iter();
            Box::new(Total::of(slots.map(|slot| self.edges.weight(slot))))
        });
        total.value()
    }
}

impl<W: PartialOrd + Clone> Engine<W> {
    /// The edges must all be outside the tree, and fill their slots.
    pub fn new(mut edges: Edges<W>) -> Self {
        let all = 0..edges.len() as Slot;
        let tree_edge_count = choose_tree(&mut edges, all);
        Self {
            tree: RefCell::new(Tree::new(&edges)),
            pairs: Pairs::default(),
            tree_edge_count,
            total: OnceCell::new(),
            search: Search::new(edges.vertex_count()),
            fallback: None,
            shape: Shape::STANDARD,
            schedule: Schedule::new(Terms::STANDARD),
            switches: 0,
            steps: 0,
            new_steps: 0,
            edges,
        }
    }

    /// Makes the forest afresh, of its own edges and these new ones. Their insertions pay for a new
    /// start with the search.
    fn span_afresh(&mut self, new: Vec<Slot>) {
        let candidates = self.tree_slots().into_iter().chain(new);
        self.tree_edge_count = choose_tree(&mut self.edges, candidates);
        self.tree = RefCell::new(Tree::new(&self.edges));
        self.total = OnceCell::new();

        self.switches += u64::from(self.fallback.take().is_some());
        self.schedule.start_afresh();
    }

    /// Sets other constants than the standard ones, and starts on the fall-back.
    pub fn tune(&mut self, terms: Terms, shape: Shape) {
        self.shape = shape;
        self.schedule = Schedule::new(terms);
        self.take_up_fallback();
    }

    pub fn connected(&self, ends: [u32; 2]) -> bool {
        self.tree.borrow_mut().connected(ends, &self.edges)
    }

    pub fn heaviest(&self, ends: [u32; 2]) -> Option<Slot> {
        self.tree.borrow_mut().heaviest(ends, &self.edges)
    }

    pub fn path(&self, ends: [u32; 2]) -> Option<Vec<Slot>> {
        self.tree.borrow_mut().path(ends, &self.edges)
    }

    /// Ends an update: counts its steps, and switches if it is time.
    fn settle(&mut self) {
        let size = self.edges.size() as u64;

        let Some(fallback) = &mut self.fallback else {
            let steps = core::mem::take(&mut self.new_steps);
            self.steps += steps;
            if self.schedule.count_search(steps, size) {
                self.take_up_fallback();
            }
            return;
        };

        fallback.tidy(self.tree.get_mut(), &self.edges);
        let steps = fallback.take_steps();
        self.steps += steps;
        if self.schedule.count_fallback(steps, size) {
            self.fallback = None;
            self.switches += 1;
        }
    }

    #[cold]
    fn take_up_fallback(&mut self) {
        let mut fallback = Box::new(Fallback::new(self.shape, &self.edges));
        fallback.tidy(self.tree.get_mut(), &self.edges);

        self.fallback = Some(fallback);
        self.switches += 1;
    }

    #[cfg(feature = "invariants")]
    pub fn check(&self) {
        self.tree.borrow().check(&self.edges);
        self.search.check(&self.edges);
        assert_eq!(
            self.edges.slots().count(),
            self.edges.len(),
            "each edge is listed"
        );
        assert_eq!(
            self.tree_slots().len(),
            self.tree_edge_count,
            "tree edges are counted"
        );

        if let Some(fallback) = &self.fallback {
            fallback.check(&self.edges);
        }
    }
}
