//! Finding replacements in O(log⁴ n) amortised: section 5 of Holm, de Lichtenberg and Thorup.
//!
//! Each non-tree edge is either *loose*, or a non-tree edge in exactly one *stage*. An edge that goes is removed
//! from every stage, and whatever replaces it there comes loose. The true replacement is the
//! heaviest on no cycle, so its own stage takes it, and it is then among the loose edges.
//!
//! Loose edges are few. When they grow too many, they and the smallest stages are made into one.

mod level;
mod marks;
mod shrinking;
mod stage;

use super::edges::{Edges, Slot};
use super::tree::Tree;
use alloc::vec::Vec;
use marks::Marks;
use stage::Stage;

/// Enough for the most edges, under the standard [`Shape`].
const STAGES: usize = 8;

/// The steps of the search that take as long as each kind of work here.
const STEPS_PER_TEST: u64 = 2;
const STEPS_PER_MOVE: u64 = 24;
const STEPS_PER_MARKING: u64 = 24;
const STEPS_PER_STAGED_EDGE: u64 = 6;

/// The constants that decide where non-tree edges are kept.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The most edges that stay loose.
    pub loose: usize,
    /// How many times as many non-tree edges each stage holds as the one before, or as are loose.
    pub growth: usize,
    /// A stage with a non-tree edge for so many vertices takes the forest whole. That is faster than
    /// contracting it, and no more than a constant times as large.
    pub vertices_per_non_tree_edge: usize,
}

impl Shape {
    /// Making a stage costs far more for each edge than testing a loose one.
    pub const STANDARD: Self = Self {
        loose: 128,
        growth: 8,
        vertices_per_non_tree_edge: 16,
    };

    /// The most non-tree edges that a stage starts with. The last takes any number.
    fn capacity(self, stage: usize) -> u64 {
        self.loose as u64 * (self.growth as u64).pow(stage as u32 + 1)
    }
}

/// How far a fall-back reaches at one moment.
#[derive(Clone, Copy, Debug, Default)]
pub struct Depth {
    /// The stages in use.
    pub stages: usize,
    /// The most levels of a stage with the whole forest.
    pub whole_levels: usize,
    /// The most levels of a stage with contracted paths.
    pub contracted_levels: usize,
}

#[derive(Clone)]
pub struct Fallback {
    shape: Shape,
    loose: Vec<Slot>,
    stages: [Option<Stage>; STAGES],
    /// Made for the first stage that is contracted.
    marks: Option<Marks>,
    /// Since they were last taken.
    steps: u64,
}

impl Fallback {
    /// All non-tree edges start loose, until [`tidy`](Self::tidy).
    pub fn new<W>(shape: Shape, edges: &Edges<W>) -> Self {
        let is_non_tree = |&slot: &Slot| !edges.is_in_tree(slot) && !edges.is_loop(slot);
        Self {
            shape,
            loose: edges.slots().filter(is_non_tree).collect(),
            stages: [const { None }; STAGES],
            marks: None,
            steps: 0,
        }
    }

    pub fn take_steps(&mut self) -> u64 {
        let moves: u64 = self
            .stages
            .iter_mut()
            .flatten()
            .map(Stage::take_moves)
            .sum();
        core::mem::take(&mut self.steps) + moves * STEPS_PER_MOVE
    }

    pub fn depth(&self) -> Depth {
        let mut depth = Depth::default();
        for stage in self.stages.iter().flatten() {
            let levels = if stage.paths().next().is_some() {
                &mut depth.contracted_levels
            } else {
                &mut depth.whole_levels
            };
            *levels = stage.level_count().max(*levels);
            depth.stages += 1;
        }
        depth
    }

    pub fn add_vertex(&mut self) {
        if let Some(marks) = &mut self.marks {
            marks.add_vertex();
        }
    }

    /// Takes note of a non-tree edge that is no loop, and that it does not know.
    pub fn add_non_tree(&mut self, slot: Slot) {
        self.loose.push(slot);
    }

    pub fn add_tree_edge(&mut self, ends: [u32; 2]) {
        if let Some(marks) = &mut self.marks {
            marks.link(ends);
            self.steps += STEPS_PER_MARKING;
        }
    }

    /// Forgets a non-tree edge.
    pub fn remove_non_tree(&mut self, slot: Slot) {
        self.loose.retain(|&other| other != slot);
        for stage in self.stages.iter_mut().flatten() {
            self.loose.extend(stage.remove_edge(slot));
        }
    }

    /// Forgets a tree edge, and with it each contracted path that held it.
    pub fn remove_tree_edge(&mut self, slot: Slot, ends: [u32; 2]) {
        // A stage may hold it as a single edge too.
        self.remove_non_tree(slot);

        let Some(marks) = &mut self.marks else { return };
        for (index, path) in marks.paths_through(ends).into_iter().enumerate() {
            let Some(path) = path else { continue };
            let stage = self.stages[index].as_mut().expect("a mark has a stage");

            marks.clear(index, stage.path(path));
            self.loose.extend(stage.remove(path));
            self.steps += STEPS_PER_MARKING;
        }

        marks.cut(ends);
        self.steps += STEPS_PER_MARKING;
    }

    /// After a tree edge was cut and forgotten, takes the lightest non-tree edge that mends the cut.
    pub fn take_replacement<W: PartialOrd>(
        &mut self,
        tree: &mut Tree,
        edges: &Edges<W>,
    ) -> Option<Slot> {
        self.steps += STEPS_PER_TEST * self.loose.len() as u64;
        self.loose.sort_by(|&a, &b| edges.compare(a, b));

        let mends = |&slot: &Slot| !tree.connected(edges.ends(slot), edges);
        let place = self.loose.iter().position(mends)?;
        Some(self.loose.remove(place))
    }

    /// If too many edges are loose, moves them to the first stage that has room for them and for
    /// the non-tree edges of all stages up to itself. So an edge only ever moves up.
    pub fn tidy<W: PartialOrd + Clone>(&mut self, tree: &Tree, edges: &Edges<W>) {
        if self.loose.len() <= self.shape.loose {
            return;
        }

        let mut count = self.loose.len();
        let has_room = |&index: &usize| {
            count += self.stages[index].as_ref().map_or(0, Stage::non_tree_count);
            count as u64 <= self.shape.capacity(index)
        };
        let target = (0..STAGES).find(has_room).unwrap_or(STAGES - 1);

        let mut non_tree_edges = core::mem::take(&mut self.loose);
        for index in 0..=target {
            self.dissolve(index, &mut non_tree_edges);
        }

        let stage = self.build(
            target,
            edges.sorted(non_tree_edges.into_iter()),
            tree,
            edges,
        );
        self.steps += STEPS_PER_STAGED_EDGE * stage.size() as u64;
        self.stages[target] = Some(stage);
    }

    /// Gives up a stage, and appends its non-tree edges.
    fn dissolve(&mut self, index: usize, non_tree_edges: &mut Vec<Slot>) {
        let Some(mut stage) = self.stages[index].take() else {
            return;
        };
        non_tree_edges.extend(stage.non_tree_edges());
        self.steps += STEPS_PER_MOVE * stage.take_moves();

        for path in stage.paths() {
            let marks = self.marks.as_mut().expect("a path is marked");
            marks.clear(index, path);
            self.steps += STEPS_PER_MARKING;
        }
    }

    fn build<W>(
        &mut self,
        index: usize,
        non_tree_edges: Vec<Slot>,
        tree: &Tree,
        edges: &Edges<W>,
    ) -> Stage {
        if non_tree_edges
            .len()
            .saturating_mul(self.shape.vertices_per_non_tree_edge)
            >= edges.vertex_count()
        {
            return Stage::whole(tree.slots().collect(), non_tree_edges, edges);
        }

        let marks = self.marks.get_or_insert_with(|| {
            self.steps += STEPS_PER_STAGED_EDGE * edges.vertex_count() as u64;
            Marks::new(
                edges.vertex_count(),
                tree.slots().map(|slot| edges.ends(slot)),
            )
        });

        let ends = non_tree_edges.iter().flat_map(|&slot| edges.ends(slot));
        let skeleton = marks.contract(index, ends);
        self.steps += 2 * STEPS_PER_MARKING * skeleton.paths.len() as u64;
        Stage::contracted(skeleton, non_tree_edges, edges)
    }

    #[cfg(feature = "invariants")]
    pub fn check<W>(&self, edges: &Edges<W>) {
        let stages = || self.stages.iter().flatten();
        stages().for_each(Stage::check);

        let mut held = self.loose.clone();
        held.extend(stages().flat_map(Stage::non_tree_edges));
        held.sort_unstable();

        let mut non_tree_edges = Self::new(self.shape, edges).loose;
        non_tree_edges.sort_unstable();
        assert_eq!(
            held, non_tree_edges,
            "each non-tree edge is loose or in one stage"
        );
        assert!(self.loose.len() <= self.shape.loose, "few edges are loose");
    }
}
