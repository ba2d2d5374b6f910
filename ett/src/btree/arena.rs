//! The storage of the nodes.

use super::head::{Head, LONE};
use super::run::Run;
use crate::tours::Element;
use alloc::vec::Vec;
use dynamic_forest::Commutative;
use dynamic_forest::support::push_lean;

/// All the B-trees of one forest. Nodes are spread over parallel arrays, so that a query reads
/// only `leaf_of` and `parents`.
#[derive(Clone)]
pub struct Arena<A, const W: usize> {
    /// Arcs in falling order, then vertices: element e is at `e + arc_room`, wrapping.
    pub(super) leaf_of: Vec<u32>,
    /// How many places in `leaf_of` are for arcs: at least two per vertex.
    pub(super) arc_room: u32,
    /// A root is its own parent.
    pub(super) parents: Vec<u32>,
    pub(super) heads: Vec<Head>,
    /// The first `len` slots of a node are live, and the others hold stale ids.
    pub(super) items: Vec<[u32; W]>,
    /// The combined values below each node.
    pub(super) totals: Vec<A>,
    /// By vertex.
    pub(super) values: Vec<A>,
    pub(super) free: Vec<u32>,
    /// The greatest height that any node has had.
    pub(super) tallest: u8,
    /// Nodes that may be too thin, lowest first. Empty between updates.
    pub(super) thin: Vec<u32>,
    /// Scratch space. An argument named `run` is an index into this.
    pub(super) runs: [Run; 2],
}

impl<A: Commutative, const W: usize> Arena<A, W> {
    /// One less than the width, so that two nodes and two arcs fit a 64-bit mask.
    pub(super) const MAX: usize = W - 1;
    pub(super) const MIN: usize = if W < 8 { 2 } else { W / 4 };
    pub(super) const ROOT_MIN: usize = 2;

    pub(super) fn with_vertices(vertex_count: usize) -> Self {
        const { assert!(5 <= W && W <= 32, "a B-tree's width is from 5 to 32") };

        Self {
            leaf_of: vec![0; 3 * vertex_count],
            arc_room: 2 * vertex_count as u32,
            parents: (0..LONE).collect(),
            heads: (0..LONE).map(Head::of_lone).collect(),
            items: vec![[0; W]; LONE as usize],
            totals: vec![A::identity(); LONE as usize],
            values: vec![A::identity(); vertex_count],
            free: Vec::new(),
            tallest: 0,
            thin: Vec::new(),
            runs: [Run::EMPTY; 2],
        }
    }

    pub(super) fn make_room_for_vertex(&mut self) {
        let vertex_count = self.values.len();

        // Arcs grow towards the front, so new room for them moves the whole array.
        if self.arc_room as usize <= 2 * vertex_count {
            let more_vertices = vertex_count / 4 + 16;
            let more_arcs = 2 * more_vertices;

            self.leaf_of.reserve_exact(more_vertices + more_arcs);
            self.leaf_of.splice(..0, core::iter::repeat_n(0, more_arcs));
            self.arc_room += more_arcs as u32;
        }
        self.leaf_of.push(0);
    }

    #[inline]
    pub(super) fn leaf(&self, x: Element) -> u32 {
        self.leaf_of[x.0.wrapping_add(self.arc_room) as usize]
    }

    #[inline]
    pub(super) fn set_leaf(&mut self, element: u32, leaf: u32) {
        self.leaf_of[element.wrapping_add(self.arc_room) as usize] = leaf;
    }

    #[inline]
    pub(super) fn parent(&self, node: u32) -> u32 {
        self.parents[node as usize]
    }

    #[inline]
    pub(super) fn is_root(&self, node: u32) -> bool {
        self.parent(node) == node
    }

    #[inline]
    pub(super) fn head(&self, node: u32) -> &Head {
        &self.heads[node as usize]
    }

    #[inline]
    pub(super) fn len(&self, node: u32) -> usize {
        self.head(node).len.into()
    }

    /// Compares every slot, which compiles to a few vector instructions and no branch. Stale slots
    /// come after the live ones, so the first match is right.
    #[inline]
    pub(super) fn position(&self, node: u32, item: u32) -> usize {
        let slots = self.items[node as usize].iter().enumerate();

        // Slot i sets bit i + 1: with bit 0, the compiler would take the first slot out of the
        // vectors. The last slot is never live, so it may share its bit.
        let found = slots.fold(0u32, |found, (i, &slot)| {
            found | u32::from(slot == item) << (i + 1).min(31)
        });
        found.trailing_zeros() as usize - 1
    }

    /// The fewest items that this node may have.
    #[inline]
    pub(super) fn least_len(&self, node: u32) -> usize {
        if self.is_root(node) {
            Self::ROOT_MIN
        } else {
            Self::MIN
        }
    }

    /// A new root with no items yet.
    #[inline]
    pub(super) fn allocate(&mut self, height: u8) -> u32 {
        let node = match self.free.pop() {
            Some(node) => node,
            None => self.grow(),
        };

        self.parents[node as usize] = node;
        self.heads[node as usize].height = height;
        self.tallest = self.tallest.max(height);
        node
    }

    #[inline(never)]
    fn grow(&mut self) -> u32 {
        push_lean(&mut self.parents, 0);
        push_lean(&mut self.heads, Head::default());
        push_lean(&mut self.items, [0; W]);
        push_lean(&mut self.totals, A::identity());
        self.heads.len() as u32 - 1
    }

    #[inline]
    pub(super) fn release(&mut self, node: u32) {
        self.heads[node as usize].len = 0;
        self.free.push(node);
    }
}
