//! Some non-tree edges, with the forest as it was when they were put together.

use super::level::Number;
use super::marks::Skeleton;
use super::shrinking::Shrinking;
use crate::engine::edges::{Edges, Slot};
use alloc::vec::Vec;
use hashbrown::HashMap;

/// An array by slot is faster to fill than a hash table if one slot in so many is used.
const SPARSEST_ARRAY: usize = 4;

/// The numbers of the single edges that are still in a stage.
#[derive(Clone)]
enum Numbers {
    BySlot(Vec<Option<Number>>),
    Hashed(HashMap<Slot, Number>),
}

impl Numbers {
    fn new(slots: &[Slot], first: Number) -> Self {
        let numbered = slots.iter().copied().zip(first..);
        let slot_count = slots.iter().max().map_or(0, |&last| last as usize + 1);
        if slot_count / SPARSEST_ARRAY > slots.len() {
            return Self::Hashed(numbered.collect());
        }

        let mut numbers = vec![None; slot_count];
        numbered.for_each(|(slot, number)| numbers[slot as usize] = Some(number));
        Self::BySlot(numbers)
    }

    fn take(&mut self, slot: Slot) -> Option<Number> {
        match self {
            Self::BySlot(numbers) => numbers.get_mut(slot as usize)?.take(),
            Self::Hashed(numbers) => numbers.remove(&slot),
        }
    }
}

/// A part of the graph that only loses edges. Its own forest is its minimum spanning forest, so an
/// edge that is a non-tree edge in the whole graph may be a tree edge here, but never the reverse.
#[derive(Clone)]
pub struct Stage {
    graph: Shrinking,
    /// The contracted paths, which have the lowest numbers: their ends in the whole graph.
    paths: Vec<[u32; 2]>,
    /// The single edges, which have the numbers after those.
    slots: Vec<Slot>,
    numbers: Numbers,
    non_tree_count: usize,
}

impl Stage {
    /// Non-tree edges in order of weight, with every tree edge.
    pub fn whole<W>(tree: Vec<Slot>, non_tree_edges: Vec<Slot>, edges: &Edges<W>) -> Self {
        let ends_of = |slots: &[Slot]| Vec::from_iter(slots.iter().map(|&slot| edges.ends(slot)));
        let graph = Shrinking::new(
            edges.vertex_count(),
            &ends_of(&tree),
            &ends_of(&non_tree_edges),
        );

        let non_tree_count = non_tree_edges.len();
        Self::new(
            graph,
            Vec::new(),
            [tree, non_tree_edges].concat(),
            non_tree_count,
        )
    }

    /// Non-tree edges in order of weight, with the skeleton that joins their ends.
    pub fn contracted<W>(skeleton: Skeleton, non_tree_edges: Vec<Slot>, edges: &Edges<W>) -> Self {
        let Skeleton { joints, paths } = skeleton;
        let as_joints = |ends: [u32; 2]| ends.map(|end| joints[&end]);

        let tree = Vec::from_iter(paths.iter().copied().map(as_joints));
        let non_tree_ends = Vec::from_iter(
            non_tree_edges
                .iter()
                .map(|&slot| as_joints(edges.ends(slot))),
        );
        let graph = Shrinking::new(joints.len(), &tree, &non_tree_ends);

        let non_tree_count = non_tree_edges.len();
        Self::new(graph, paths, non_tree_edges, non_tree_count)
    }

    fn new(
        graph: Shrinking,
        paths: Vec<[u32; 2]>,
        slots: Vec<Slot>,
        non_tree_count: usize,
    ) -> Self {
        let numbers = Numbers::new(&slots, paths.len() as Number);
        Self {
            graph,
            paths,
            slots,
            numbers,
            non_tree_count,
        }
    }

    /// The edges and paths that it started with.
    pub fn size(&self) -> usize {
        self.paths.len() + self.slots.len()
    }

    pub fn non_tree_count(&self) -> usize {
        self.non_tree_count
    }

    pub fn level_count(&self) -> usize {
        self.graph.level_count()
    }

    pub fn take_moves(&mut self) -> u64 {
        self.graph.take_moves()
    }

    /// The non-tree edges here.
    pub fn non_tree_edges(&self) -> impl Iterator<Item = Slot> {
        let numbered = (self.paths.len() as Number..).zip(&self.slots);
        numbered
            .filter(|&(number, _)| self.graph.is_non_tree(number))
            .map(|(_, &slot)| slot)
    }

    /// The ends of the paths that are still here.
    pub fn paths(&self) -> impl Iterator<Item = [u32; 2]> {
        let numbered = (0..).zip(&self.paths);
        numbered
            .filter(|&(number, _)| self.graph.contains(number))
            .map(|(_, &ends)| ends)
    }

    pub fn path(&self, number: Number) -> [u32; 2] {
        self.paths[number as usize]
    }

    /// Removes a single edge, if it is here. Returns the edge that replaced it.
    pub fn remove_edge(&mut self, slot: Slot) -> Option<Slot> {
        let number = self.numbers.take(slot)?;
        self.remove(number)
    }

    /// Removes a path or an edge. Returns the edge that replaced it, which is now a tree edge here.
    pub fn remove(&mut self, number: Number) -> Option<Slot> {
        self.non_tree_count -= usize::from(self.graph.is_non_tree(number));

        let replacement = self.graph.remove(number)?;
        self.non_tree_count -= 1;
        Some(self.slots[replacement as usize - self.paths.len()])
    }

    #[cfg(feature = "invariants")]
    pub fn check(&self) {
        self.graph.check();
        assert_eq!(
            self.non_tree_edges().count(),
            self.non_tree_count,
            "non-tree edges are counted"
        );
    }
}
