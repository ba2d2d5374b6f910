//! One level: its forest, its edge lists, and the search for a replacement edge.

use super::account::Account;
use super::edges::{Edges, Listed, NIL, half_of};
use alloc::vec::Vec;
use dynamic_forest::support::{push_lean, trim};
use dynamic_forest::{Handle, LevelForest, Mark};
use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

/// Maps the graph's vertices to those of a level's forest, here called slots.
pub trait Slots {
    fn slot(&self, vertex: u32) -> usize;
}

/// Level 0 holds every vertex under its own number.
#[derive(Clone)]
pub struct Dense;

/// A higher level holds only the vertices that have a tree edge in it.
#[derive(Clone, Default)]
pub struct Sparse {
    pub slot_of: HashMap<u32, u32>,
    /// The slots that hold no vertex.
    free: Vec<u32>,
    /// Each tree edge's handle in this level's forest.
    pub handles: HashMap<u32, Handle>,
}

impl Slots for Dense {
    #[inline]
    fn slot(&self, vertex: u32) -> usize {
        vertex as usize
    }
}

impl Slots for Sparse {
    #[inline]
    fn slot(&self, vertex: u32) -> usize {
        self.slot_of[&vertex] as usize
    }
}

#[derive(Clone)]
pub struct Level<F, S> {
    /// The tree edges of this level or higher.
    pub forest: F,
    pub slots: S,
    /// For each slot and each kind of mark, the first of its edges of exactly this level.
    /// A slot has a mark when that list is not empty.
    pub lists: Vec<[u32; 2]>,
    /// Only promotion reads tree marks, so level 0 keeps none before its first.
    pub marks_tree_edges: bool,
}

/// One of the two trees that a cut left.
#[derive(Clone, Copy)]
pub struct Side {
    /// The slot of the cut edge's end.
    end: usize,
    size: usize,
}

pub struct Cut {
    pub small: Side,
    /// The vertices on each side, in the order of the edge's ends.
    pub sizes: [usize; 2],
}

pub type Upper<F> = Level<F, Sparse>;

impl<F: LevelForest, S: Slots> Level<F, S> {
    #[inline]
    pub fn slots_of(&self, edges: &Edges, edge: u32) -> [usize; 2] {
        edges[edge].ends.map(|end| self.slots.slot(end))
    }

    #[inline]
    pub fn keeps(&self, mark: Mark) -> bool {
        mark == Mark::NonTree || self.marks_tree_edges
    }

    #[inline(always)]
    pub fn enlist(&mut self, edges: &mut Edges, edge: u32, kind: Mark) {
        for (end, slot) in self.slots_of(edges, edge).into_iter().enumerate() {
            let was_empty = edges.thread(edge, end, &mut self.lists[slot][kind as usize]);
            if self.keeps(kind) && was_empty {
                self.forest.set_mark(slot, kind, true);
            }
        }
    }

    #[inline(always)]
    pub fn delist(&mut self, edges: &mut Edges, edge: u32, kind: Mark) {
        for (end, slot) in self.slots_of(edges, edge).into_iter().enumerate() {
            let is_empty = edges.unthread(edge, end, &mut self.lists[slot][kind as usize]);
            if self.keeps(kind) && is_empty {
                self.forest.set_mark(slot, kind, false);
            }
        }
    }

    /// Follows an edge of this level to its new number, in the lists that start with it.
    pub fn renew_starts(&mut self, edges: &Edges, edge: u32) {
        let record = edges[edge];
        for (end, slot) in self.slots_of(edges, edge).into_iter().enumerate() {
            if record.previous[end] == NIL && record.ends[0] != record.ends[1] {
                self.lists[slot][record.kind() as usize] = half_of(edge, end);
            }
        }
    }

    #[inline]
    pub fn cut(&mut self, edges: &Edges, edge: u32, handle: Handle) -> Cut {
        let [u, v] = self.slots_of(edges, edge);
        let sizes = self.forest.cut_edge(u, v, handle);

        let small = Side {
            end: if sizes[0] <= sizes[1] { u } else { v },
            size: sizes[0].min(sizes[1]),
        };
        Cut { small, sizes }
    }

    /// Finds an edge of this level that leaves the tree of `small`, and lists it as a tree edge.
    #[inline]
    pub fn find_replacement<'a, G: LevelForest + 'a>(
        &mut self,
        small: Side,
        edges: &mut Edges,
        account: &mut Account,
        next_level: impl FnOnce() -> &'a mut Upper<G>,
    ) -> Option<u32> {
        let lists = &self.lists;
        let slots = &self.slots;
        let mut found = None;
        let search = account.begin_search(small.size);

        // The walk stops with `found` still empty when the account refuses a probe.
        let probe = |forest: &F, slot: usize| {
            for Listed { edge, far } in edges.list(lists[slot][Mark::NonTree as usize]) {
                if !account.pay_for_probe(&search) {
                    return true;
                }
                if !forest.connected(slot, slots.slot(far)) {
                    found = Some(edge);
                    return true;
                }
            }
            false
        };
        if self
            .forest
            .find_marked(small.end, Mark::NonTree, probe)
            .is_none()
        {
            account.record_failure(&search);
            return None;
        }

        let edge = match found {
            Some(edge) => edge,
            None => self.promote_until_found(small.end, edges, account, next_level())?,
        };
        self.delist(edges, edge, Mark::NonTree);
        self.enlist(edges, edge, Mark::Tree);
        Some(edge)
    }

    /// The textbook step. The smaller tree is at most half of the one that was cut, so it fits the
    /// next level, and then so does every edge inside it.
    #[inline(never)]
    fn promote_until_found(
        &mut self,
        small: usize,
        edges: &mut Edges,
        account: &mut Account,
        next: &mut Upper<impl LevelForest>,
    ) -> Option<u32> {
        if !self.marks_tree_edges {
            self.start_marking_tree_edges(edges);
        }

        for kind in [Mark::Tree, Mark::NonTree] {
            let mut slot = small;
            while let Some(marked) = self.forest.find_marked(slot, kind, |_, _| true) {
                slot = marked;
                while let Some(Listed { edge, far }) = self.first_listed(edges, slot, kind) {
                    if kind == Mark::Tree {
                        next.add_tree_edge(edges, edge);
                    } else if !self.forest.connected(slot, self.slots.slot(far)) {
                        return Some(edge);
                    }

                    self.delist(edges, edge, kind);
                    next.enlist(edges, edge, kind);
                    edges.raise_level(edge);
                    account.promotions += 1;
                }
            }
        }
        None
    }

    #[inline]
    fn first_listed(&self, edges: &Edges, slot: usize, kind: Mark) -> Option<Listed> {
        edges.list(self.lists[slot][kind as usize]).next()
    }

    /// Happens once, and is paid for by the insertions that skipped it.
    fn start_marking_tree_edges(&mut self, edges: &Edges) {
        self.marks_tree_edges = true;

        let records = edges.iter().map(|(_, record)| record);
        for record in records.filter(|record| record.kind() == Mark::Tree) {
            for end in record.ends {
                self.forest.set_mark(self.slots.slot(end), Mark::Tree, true);
            }
        }
    }
}

impl<F: LevelForest> Upper<F> {
    pub fn empty() -> Self {
        Self {
            forest: F::with_vertices(0),
            slots: Sparse::default(),
            lists: Vec::new(),
            marks_tree_edges: true,
        }
    }

    pub fn add_tree_edge(&mut self, edges: &Edges, edge: u32) {
        let [first, second] = edges[edge].ends;
        let u = self.admit(first);
        let v = self.admit(second);

        let (handle, _) = self
            .forest
            .link_edge(u, v)
            .expect("a tree edge joins two trees");
        self.slots.handles.insert(edge, handle);
    }

    /// The slot of a vertex, which is given one if it has none.
    #[inline]
    fn admit(&mut self, vertex: u32) -> usize {
        let vacancy = match self.slots.slot_of.entry(vertex) {
            Entry::Occupied(slot) => return *slot.get() as usize,
            Entry::Vacant(vacancy) => vacancy,
        };

        let slot = match self.slots.free.pop() {
            Some(slot) => slot,
            None => {
                push_lean(&mut self.lists, [NIL; 2]);
                self.forest.add_vertex() as u32
            }
        };
        vacancy.insert(slot);
        slot as usize
    }

    /// Frees the slot of a vertex that has no tree edge left here.
    pub fn evict_if_alone(&mut self, vertex: u32) {
        let slot = self.slots.slot(vertex);
        if self.forest.tree_size(slot) == 1 {
            self.slots.slot_of.remove(&vertex);
            self.slots.free.push(slot as u32);
            trim!(self.slots.slot_of);
            trim!(self.slots.handles);
        }
    }
}
