//! Making a ranked forest from many edges at once. Each component becomes one patch.
//!
//! A large graph spends that time waiting for memory. So the work is done in chunks, whose cache
//! misses overlap, and a walk decides where to go from one bit for each vertex.

use super::preload::CHUNK;
use super::{Node, RankedForest, Shape};
use crate::multiedge::{Action, Multiedge};
use alloc::vec::Vec;
use dynamic_forest::Error;

/// A vertex, with the place that it will have in its tree.
#[derive(Clone, Copy)]
struct Seedling {
    vertex: u32,
    root: u32,
    node: Node,
}

/// The queue of the walks over all components, which takes each vertex only once.
struct Queue {
    /// A bit for each vertex.
    reached: Vec<u64>,
    /// Those before `done` have had their turn, and those from `len` on are unused.
    entries: Vec<Seedling>,
    done: usize,
    len: usize,
}

impl Queue {
    fn new(vertex_count: usize) -> Self {
        Self {
            reached: vec![0; vertex_count.div_ceil(u64::BITS as usize)],
            entries: Vec::new(),
            done: 0,
            len: 0,
        }
    }

    #[inline(always)]
    fn has_reached(&self, v: u32) -> bool {
        self.reached[(v / u64::BITS) as usize] >> (v % u64::BITS) & 1 == 1
    }

    #[inline(always)]
    fn push_if_new(&mut self, seedling: Seedling) {
        // Writing it in any case spares a branch that is hard to predict.
        match self.entries.get_mut(self.len) {
            Some(unused) => *unused = seedling,
            None => self.entries.push(seedling),
        }

        let v = seedling.vertex;
        self.len += usize::from(!self.has_reached(v));
        self.reached[(v / u64::BITS) as usize] |= 1 << (v % u64::BITS);
    }

    fn waiting(&self) -> &[Seedling] {
        &self.entries[self.done..self.len]
    }

    /// Frees the places of those that are done, once they are half of all.
    fn pack(&mut self) {
        if 2 * self.done >= self.len {
            self.entries.copy_within(self.done..self.len, 0);
            self.len -= core::mem::take(&mut self.done);
        }
    }
}

impl RankedForest {
    /// Records the edges, then grows one tree after another, in O(n + m).
    pub fn from_edges(
        vertex_count: usize,
        mut edges: impl Iterator<Item = Result<Multiedge, Error>>,
        shape: Shape,
    ) -> Result<Self, Error> {
        let mut forest = Self::new(vertex_count, shape);
        let mut chunk = Vec::new();
        loop {
            chunk.clear();
            for edge in edges.by_ref().take(CHUNK) {
                chunk.push(edge?);
            }

            forest.preload_sets(chunk.iter().flat_map(|edge| edge.ends));
            for edge in &chunk {
                let [u, v] = edge.ends;
                forest.adjacency.add_copies(u, v, edge.copies)?;
            }
            if chunk.len() < CHUNK {
                break;
            }
        }

        // No update has moved these neighbours.
        forest.adjacency.neighbors.forget_moves();
        forest.grow_all_trees();
        Ok(forest)
    }

    /// Inserts the edges, or removes one copy of each. Then grows every tree afresh, in O(n + m).
    pub fn update_and_regrow(&mut self, action: Action, edges: &[Multiedge]) {
        for chunk in edges.chunks(CHUNK) {
            self.preload_sets(chunk.iter().flat_map(|edge| edge.ends));
            for &Multiedge {
                ends: [u, v],
                copies,
            } in chunk
            {
                match action {
                    Action::Insert => self.adjacency.add_copies(u, v, copies).expect("it fits"),
                    Action::Remove => self.adjacency.remove_copy(u, v),
                }
            }
        }

        self.nodes.fill(Node::ALONE);
        self.components.reset();
        self.members.reset();
        self.grow_all_trees();
    }

    /// Each vertex starts as a tree of its own, with its own number as its id.
    fn grow_all_trees(&mut self) {
        let vertex_count = self.vertex_count();
        let mut queue = Queue::new(vertex_count);
        let mut nearby = Vec::new();

        for root in 0..vertex_count as u32 {
            if (root as usize).is_multiple_of(CHUNK) && self.outgrows_cache() {
                let next_roots = (root..vertex_count as u32).take(CHUNK);
                nearby.clear();
                nearby.extend(next_roots.filter(|&v| !queue.has_reached(v)));
                self.preload_around(&mut nearby);
            }

            if !queue.has_reached(root) && !self.adjacency.neighbors.is_empty(root) {
                self.walk_from(root, &mut queue);
            }
        }
        self.plant(&queue.entries[..queue.len]);

        // In this order, only the root's entries are far from the last.
        for v in 0..vertex_count as u32 {
            let root = self.id(v);
            if root != v {
                self.components.merge(root, v);
                self.members.join(root, v);
            }
        }
    }

    /// Loads the sets within two edges of these vertices, and adds their vertices to the list. A
    /// small component's own queue is too short to load ahead from.
    fn preload_around(&self, vertices: &mut Vec<u32>) {
        let mut done = 0;
        for _ in 0..2 {
            let end = vertices.len();
            for at in done..end {
                vertices.extend_from_slice(self.adjacency.neighbors.if_inline(vertices[at]));
            }

            self.preload_sets(vertices[end..].iter().copied());
            done = end;
        }
    }

    /// Walks a component breadth first, and plants each chunk of the queue once it is done.
    #[inline(always)]
    fn walk_from(&mut self, root: u32, queue: &mut Queue) {
        let gap = self.gap_above_root(self.vertex_count() as u32);
        queue.push_if_new(Seedling {
            vertex: root,
            root,
            node: Node::ALONE,
        });

        while let Some(&parent) = queue.waiting().first() {
            let node = Node {
                parent: parent.vertex,
                rank: parent.node.rank.saturating_add(gap),
            };
            let sets = &self.adjacency.neighbors;
            for &vertex in sets.as_slice(parent.vertex, &mut self.buffer) {
                queue.push_if_new(Seedling { vertex, root, node });
            }

            queue.done += 1;
            if queue.done.is_multiple_of(CHUNK) {
                self.plant(&queue.entries[queue.done - CHUNK..queue.done]);
                queue.pack();

                let next_chunk = queue.waiting().iter().take(CHUNK);
                self.preload_sets(next_chunk.map(|seedling| seedling.vertex));
            }
        }
    }

    /// Gives these vertices their places, and the ids of their roots.
    fn plant(&mut self, seedlings: &[Seedling]) {
        for &Seedling { vertex, root, node } in seedlings {
            *self.node_mut(vertex) = node;
            self.components.ids[vertex as usize] = root;
        }
    }
}
