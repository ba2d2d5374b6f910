//! A tree that spans each patch, with ranks that rise from the root. They have gaps, so that most
//! changes need only one new rank.

mod bypass;
mod grow;
mod orphan;
mod search;

use super::components::Components;
use super::neighbors::NeighborSets;
use super::shape::{Rank, Shape};
use super::work::Work;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use dynamic_forest::MAX_VERTICES;
use dynamic_forest::support::{prefetch, push_lean};

/// How far ahead in its queue a walk prefetches tables of neighbours.
const LOOKAHEAD: usize = 8;

/// A queue with room for so many vertices is never worth shrinking.
const KEPT_ROOM: usize = 1 << 10;

/// Most paths between the ends of an edge have no more vertices.
pub const USUAL_PATH_LEN: usize = 128;

/// The parent of a root.
const NO_PARENT: u32 = MAX_VERTICES as u32;

/// A walk adds this to the parent of each vertex that it reaches, and takes it off when it ends.
const MARK: u32 = 1 << 31;

#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    /// Higher than the parent's.
    rank: Rank,
}

impl Node {
    const ALONE: Self = Self {
        parent: NO_PARENT,
        rank: 0,
    };

    #[inline]
    fn is_marked(self) -> bool {
        self.parent >= MARK
    }
}

#[derive(Clone)]
pub struct Trees {
    nodes: Vec<Node>,
    /// An empty list with some room, which spares most walks an allocation.
    blank: Vec<u32>,
}

/// The trees, with what their walks read, and where those count their steps.
pub struct Walker<'a> {
    nodes: &'a mut [Node],
    blank: &'a mut Vec<u32>,
    sets: &'a NeighborSets,
    components: &'a Components,
    shape: &'a Shape,
    work: &'a mut Work,
}

impl Trees {
    pub fn new(vertex_count: usize) -> Self {
        Self {
            nodes: vec![Node::ALONE; vertex_count],
            blank: Vec::new(),
        }
    }

    pub fn add_vertex(&mut self) {
        push_lean(&mut self.nodes, Node::ALONE);
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.nodes.reserve(vertices);
    }

    #[inline]
    pub fn walker<'a>(
        &'a mut self,
        sets: &'a NeighborSets,
        components: &'a Components,
        shape: &'a Shape,
        work: &'a mut Work,
    ) -> Walker<'a> {
        Walker {
            nodes: &mut self.nodes,
            blank: &mut self.blank,
            sets,
            components,
            shape,
            work,
        }
    }

    /// Keeps the room of a list that a walk returned, for the next.
    #[inline]
    pub fn take_back(&mut self, list: Vec<u32>) {
        self.blank = emptied(list);
    }

    #[inline]
    pub fn prefetch(&self, v: u32) {
        prefetch(&self.nodes, v);
    }

    #[inline]
    pub fn parent(&self, v: u32) -> Option<u32> {
        Some(self.nodes[v as usize].parent).filter(|&parent| parent != NO_PARENT)
    }

    #[inline]
    pub fn rank(&self, v: u32) -> Rank {
        self.nodes[v as usize].rank
    }

    /// The end of an edge whose parent is the other, if it is in a tree.
    #[inline]
    pub fn child_end(&self, u: u32, v: u32) -> Option<u32> {
        let u_is_child = self.nodes[u as usize].parent == v;
        let v_is_child = self.nodes[v as usize].parent == u;
        (u_is_child | v_is_child).then_some(select_unpredictable(u_is_child, u, v))
    }

    /// Makes a root of a vertex, and returns the parent that it had.
    #[inline]
    pub fn cut(&mut self, v: u32) -> u32 {
        core::mem::replace(&mut self.nodes[v as usize].parent, NO_PARENT)
    }

    /// A vertex with no neighbours starts again in the middle of the ranks.
    #[inline]
    pub fn make_alone(&mut self, v: u32) {
        self.nodes[v as usize] = Node::ALONE;
    }

    /// Hangs the higher end of a new edge under the lower, if that brings it nearer to the root.
    /// Shallower trees have smaller subtrees to search.
    #[inline]
    pub fn take_shortcut(&mut self, u: u32, v: u32, gap: Rank) {
        let (lower, higher) = select_unpredictable(self.rank(u) < self.rank(v), (u, v), (v, u));
        let shortcut = Node {
            parent: lower,
            rank: self.rank(lower).saturating_add(gap),
        };

        let node = &mut self.nodes[higher as usize];
        *node = select_unpredictable(shortcut.rank < node.rank, shortcut, *node);
    }

    /// Adds the tree's path between two vertices of one patch.
    pub fn extend_path(&self, path: &mut Vec<u32>, mut u: u32, mut v: u32) {
        let mut tail = Vec::with_capacity(USUAL_PATH_LEN);

        // The one that ranks higher is no ancestor of the other, so it must climb. Which one that is
        // cannot be predicted, and the waits of the two overlap only if each is asked for ahead.
        while u != v {
            let [at_u, at_v] = [u, v].map(|end| self.nodes[end as usize]);
            self.prefetch(at_u.parent);
            self.prefetch(at_v.parent);

            let is_u_lower = at_u.rank >= at_v.rank;
            push_if(path, u, is_u_lower);
            push_if(&mut tail, v, !is_u_lower);
            u = select_unpredictable(is_u_lower, at_u.parent, u);
            v = select_unpredictable(is_u_lower, v, at_v.parent);
        }

        path.push(u);
        path.extend(tail.into_iter().rev());
    }
}

/// Pushing in any case spares a branch that is hard to predict.
#[inline]
fn push_if<T>(list: &mut Vec<T>, item: T, is_wanted: bool) {
    let len = list.len() + usize::from(is_wanted);
    list.push(item);
    list.truncate(len);
}

#[inline]
fn emptied(mut list: Vec<u32>) -> Vec<u32> {
    list.clear();
    list.shrink_to(KEPT_ROOM);
    list
}

impl Walker<'_> {
    #[inline]
    fn unmark(&mut self, vertices: &[u32]) {
        for &v in vertices {
            debug_assert!(self.nodes[v as usize].is_marked());
            self.nodes[v as usize].parent -= MARK;
        }
    }
}
