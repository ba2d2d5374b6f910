//! The suite for [`LevelForest`].

use super::model::ModelForest;
use super::random::{RUNS, Run, either_way, random_ends, wants_cut};
use crate::{DynamicForest, Handle, LevelForest, Mark, Monoid};
use alloc::vec::Vec;
use core::fmt::Debug;

const MARKS: [Mark; 2] = [Mark::NonTree, Mark::Tree];

/// Checks the [`LevelForest`] contract. `value` makes a vertex's value from a random number.
///
/// # Panics
/// At the first difference from a model.
pub fn check_level_forest<F>(value: impl Fn(u32) -> F::Value, audit: impl Fn(&F))
where
    F: LevelForest<Value: PartialEq + Debug>,
{
    for Run {
        vertex_count: count,
        steps,
    } in RUNS
    {
        let mut rng = fastrand::Rng::with_seed(steps as u64);
        let mut pair = Pair::<F>::with_random_edges(count, &mut rng);
        for step in 0..steps {
            let (u, v) = random_ends(&mut rng, count, step);
            if wants_cut(&mut rng, step, steps) {
                pair.cut_any(&mut rng);
            } else {
                pair.link(u, v);
            }

            let mark = MARKS[rng.usize(..2)];
            let on = rng.usize(..4) == 0;
            pair.forest.set_mark(u, mark, on);
            pair.marks[u][mark as usize] = on;

            pair.values[v] = value(rng.u32(..));
            pair.forest.set_vertex_value(v, pair.values[v].clone());

            audit(&pair.forest);
            pair.compare_tree(u, rng.usize(..count));
            pair.compare_marks(rng.usize(..count), mark);
        }
    }
}

struct Edge {
    ends: (usize, usize),
    handle: Handle,
}

/// A forest beside its model.
struct Pair<F: LevelForest> {
    forest: F,
    model: ModelForest,
    edges: Vec<Edge>,
    marks: Vec<[bool; 2]>,
    values: Vec<F::Value>,
}

impl<F: LevelForest<Value: PartialEq + Debug>> Pair<F> {
    fn with_random_edges(count: usize, rng: &mut fastrand::Rng) -> Self {
        let mut model = ModelForest::new(count);
        let mut edges = Vec::new();
        for _ in 0..count {
            let (u, v) = random_ends(rng, count, 0);
            if model.link(u, v).is_ok() {
                edges.push((u, v));
            }
        }

        let (forest, handles) = F::with_edges(count, &edges);
        let edges = edges
            .into_iter()
            .zip(handles)
            .map(|(ends, handle)| Edge { ends, handle })
            .collect();

        Self {
            forest,
            model,
            edges,
            marks: vec![[false; 2]; count],
            values: vec![Monoid::identity(); count],
        }
    }

    fn sizes(&self, u: usize, v: usize) -> [usize; 2] {
        [u, v].map(|end| self.model.tree(end).len())
    }

    fn link(&mut self, u: usize, v: usize) {
        let sizes = self.sizes(u, v);
        let linked = self.keeping_other_ids([u, v], |forest| forest.link_edge(u, v));
        assert_eq!(
            linked.map(|(_, sizes)| sizes),
            self.model.link(u, v).ok().map(|()| sizes),
            "link_edge({u}, {v})"
        );

        if let Some((handle, _)) = linked {
            self.edges.push(Edge {
                ends: (u, v),
                handle,
            });
        }
    }

    fn cut_any(&mut self, rng: &mut fastrand::Rng) {
        let Some(index) = rng.choice(0..self.edges.len()) else {
            return;
        };
        let Edge { ends, handle } = self.edges.swap_remove(index);
        let (u, v) = either_way(rng, ends);

        self.model.cut(u, v).expect("a listed edge");
        let sizes = self.keeping_other_ids([u, v], |forest| forest.cut_edge(u, v, handle));
        assert_eq!(sizes, self.sizes(u, v), "cut_edge({u}, {v})");
    }

    /// Makes a call on the trees of two vertices, and checks what `HAS_LOCAL_IDS` promises.
    fn keeping_other_ids<T>(&mut self, [u, v]: [usize; 2], call: impl FnOnce(&mut F) -> T) -> T {
        if !F::HAS_LOCAL_IDS {
            return call(&mut self.forest);
        }

        // A sample is enough over so many steps.
        let count = self.values.len();
        let touched = [u, v].map(|end| self.model.tree(end)).concat();
        let others = (u % 3..count).step_by(count / 8 + 1);
        let others = Vec::from_iter(others.filter(|other| !touched.contains(other)));
        let ids = |forest: &F| Vec::from_iter(others.iter().map(|&other| forest.tree_id(other)));

        let before = ids(&self.forest);
        let result = call(&mut self.forest);
        assert_eq!(ids(&self.forest), before, "other trees keep their ids");
        assert!(self.forest.tree_id(u) < 8 * count + 16, "ids are small");
        result
    }

    fn compare_tree(&self, v: usize, other: usize) {
        let forest = &self.forest;
        let tree = self.model.tree(v);
        let id = forest.tree_id(v);
        let connected = tree.contains(&other);

        assert_eq!(forest.tree_size(v), tree.len());
        assert_eq!(
            forest.connected_many(&[(v, other), (v, v), (other, v)]),
            [connected, true, connected]
        );

        // A query between two steps of the listing must not disturb it.
        let mut listed = Vec::new();
        for member in forest.tree_vertices(v) {
            assert_eq!(forest.tree_id(member), id, "a tree has one id");
            listed.push(member);
        }

        listed.sort_unstable();
        assert_eq!(listed, tree);
        assert_eq!(forest.tree_id(other) == id, connected);
        assert_eq!(forest.vertex_value(v), self.values[v]);

        let total = tree.iter().fold(F::Value::identity(), |total, &member| {
            total.combine(&self.values[member])
        });
        assert_eq!(forest.tree_aggregate(v), total);
    }

    fn compare_marks(&mut self, v: usize, mark: Mark) {
        let mut marked = self.model.tree(v);
        marked.retain(|&member| self.marks[member][mark as usize]);
        assert_eq!(self.forest.is_marked(v, mark), marked.contains(&v));

        let mut offered = Vec::new();
        let found = self.forest.find_marked(v, mark, |forest, member| {
            offered.push(member);
            !forest.connected(v, member)
        });

        assert_eq!(
            offered.first() == Some(&v),
            marked.contains(&v),
            "the walk starts at its vertex"
        );

        offered.sort_unstable();
        assert_eq!((found, &offered), (None, &marked));

        let last = marked.last().copied();
        let found = self.keeping_other_ids([v, v], |forest| {
            forest.find_marked(v, mark, |_, member| Some(member) == last)
        });
        assert_eq!(found, last);
    }
}
