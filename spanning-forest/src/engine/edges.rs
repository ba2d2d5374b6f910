//! The edges: their ends, weights and ids, and which of them meet at each vertex.

use crate::{EdgeId, Goal};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::BuildHasher;
use dynamic_forest::support::push_lean;
use hashbrown::{DefaultHashBuilder, HashTable};
use smallvec::SmallVec;

/// Where an edge is stored. Unlike its id, this is used again once the edge is gone.
pub type Slot = u32;

/// The most edges that a forest holds.
pub const MAX_EDGES: usize = i32::MAX as usize;

/// The id in a slot that has no edge.
const VACANT: u64 = u64::MAX;

/// What a search reads of an edge. The rest is in arrays of its own, to spare the cache.
#[derive(Clone)]
pub struct Edge<W> {
    pub ends: [u32; 2],
    pub weight: W,
}

#[derive(Clone)]
pub struct Edges<W> {
    goal: Goal,
    /// By slot. A vacant one keeps its last weight, as there may be no other to put there.
    edges: Vec<Edge<W>>,
    /// By slot.
    ids: Vec<u64>,
    /// By slot.
    in_tree: Vec<bool>,
    /// By slot: where the edge stands in the list of each end.
    places: Vec<[u32; 2]>,
    /// By vertex, in no order. A loop stands there twice.
    lists: Vec<SmallVec<[Slot; 6]>>,
    vacant: Vec<Slot>,
    /// The slots that differ from their edges' ids, hashed by id. It is empty until a removal.
    displaced: HashTable<Slot>,
    hasher: DefaultHashBuilder,
    next_id: u64,
}

impl<W> Edges<W> {
    pub fn new(vertex_count: usize, goal: Goal) -> Self {
        Self {
            goal,
            edges: Vec::new(),
            ids: Vec::new(),
            in_tree: Vec::new(),
            places: Vec::new(),
            lists: vec![SmallVec::new(); vertex_count],
            vacant: Vec::new(),
            displaced: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            next_id: 0,
        }
    }

    pub fn goal(&self) -> Goal {
        self.goal
    }

    pub fn vertex_count(&self) -> usize {
        self.lists.len()
    }

    pub fn len(&self) -> usize {
        self.edges.len() - self.vacant.len()
    }

    /// The vertices and the edges.
    pub fn size(&self) -> usize {
        self.vertex_count() + self.len()
    }

    pub fn next_id(&self) -> u64 {
        self.next_id
    }

    /// Passes over the ids below this one, as those of removed edges.
    #[cfg(feature = "serde")]
    pub fn skip_to(&mut self, id: u64) {
        debug_assert!(id >= self.next_id);
        self.next_id = id;
    }

    pub fn has_room_for(&self, count: usize) -> bool {
        count <= MAX_EDGES - self.len() && count as u64 <= VACANT - self.next_id
    }

    pub fn add_vertex(&mut self) {
        push_lean(&mut self.lists, SmallVec::new());
    }

    #[inline]
    pub fn find(&self, id: EdgeId) -> Option<Slot> {
        let id = u64::from(id);
        let at_home = usize::try_from(id).ok().and_then(|slot| self.ids.get(slot));
        if at_home == Some(&id) {
            return Some(id as Slot);
        }

        let has_id = |&slot: &Slot| self.ids[slot as usize] == id;
        self.displaced
            .find(self.hasher.hash_one(id), has_id)
            .copied()
    }

    #[inline]
    pub fn id(&self, slot: Slot) -> EdgeId {
        self.ids[slot as usize].into()
    }

    #[inline]
    pub fn ends(&self, slot: Slot) -> [u32; 2] {
        self.edges[slot as usize].ends
    }

    #[inline]
    pub fn other_end(&self, slot: Slot, end: u32) -> u32 {
        let [u, v] = self.ends(slot);
        u ^ v ^ end
    }

    pub fn is_loop(&self, slot: Slot) -> bool {
        let [u, v] = self.ends(slot);
        u == v
    }

    #[inline]
    pub fn weight(&self, slot: Slot) -> &W {
        &self.edges[slot as usize].weight
    }

    pub fn set_weight(&mut self, slot: Slot, weight: W) {
        self.edges[slot as usize].weight = weight;
    }

    #[inline]
    pub fn is_in_tree(&self, slot: Slot) -> bool {
        self.in_tree[slot as usize]
    }

    pub fn set_in_tree(&mut self, slot: Slot, is_in_tree: bool) {
        self.in_tree[slot as usize] = is_in_tree;
    }

    #[inline]
    pub fn at(&self, v: u32) -> &[Slot] {
        &self.lists[v as usize]
    }

    /// Every edge once, in O(n + m) however many slots are vacant.
    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        (0..).zip(&self.lists).flat_map(move |(v, list)| {
            let is_first_end = move |&(place, &slot): &(u32, &Slot)| {
                self.ends(slot)[0] == v && self.places[slot as usize][0] == place
            };
            (0..).zip(list).filter(is_first_end).map(|(_, &slot)| slot)
        })
    }

    /// Adds a non-tree edge with the next id.
    pub fn insert(&mut self, ends: [u32; 2], weight: W) -> Slot {
        let id = self.next_id;
        self.next_id += 1;

        let slot = self.vacant.pop().unwrap_or(self.edges.len() as Slot);
        let places = ends.map(|end| {
            let list = &mut self.lists[end as usize];
            list.push(slot);
            list.len() as u32 - 1
        });

        put(&mut self.edges, slot, Edge { ends, weight });
        put(&mut self.ids, slot, id);
        put(&mut self.in_tree, slot, false);
        put(&mut self.places, slot, places);

        if id != u64::from(slot) {
            let hash_of = |&slot: &Slot| self.hasher.hash_one(self.ids[slot as usize]);
            self.displaced.insert_unique(hash_of(&slot), slot, hash_of);
        }
        slot
    }

    pub fn remove(&mut self, slot: Slot) {
        self.unlist(slot, 0);
        self.unlist(slot, 1);

        let id = core::mem::replace(&mut self.ids[slot as usize], VACANT);
        let hash = self.hasher.hash_one(id);
        if let Ok(entry) = self.displaced.find_entry(hash, |&other| other == slot) {
            entry.remove();
        }
        self.vacant.push(slot);
    }

    /// Takes an edge from the list of one end. The last edge of that list fills the gap.
    fn unlist(&mut self, slot: Slot, side: usize) {
        let end = self.ends(slot)[side];
        let place = self.places[slot as usize][side];

        let list = &mut self.lists[end as usize];
        list.swap_remove(place as usize);
        let former_place = list.len() as u32;

        if let Some(&moved) = list.get(place as usize) {
            let places = &mut self.places[moved as usize];
            let is_first_end =
                self.edges[moved as usize].ends[0] == end && places[0] == former_place;
            places[usize::from(!is_first_end)] = place;
        }

        if list.spilled() && list.len() <= list.capacity() / 4 {
            list.shrink_to_fit();
        }
    }
}

impl<W: PartialOrd> Edges<W> {
    /// The order in which Kruskal's algorithm takes edges. No two are equal in it.
    #[inline]
    pub fn compare(&self, a: Slot, b: Slot) -> Ordering {
        let by_weight = self.goal.compare(self.weight(a), self.weight(b));
        by_weight.then_with(|| self.id(a).cmp(&self.id(b)))
    }

    #[inline]
    pub fn is_lighter(&self, a: Slot, b: Slot) -> bool {
        self.compare(a, b).is_lt()
    }

    pub fn lightest(&self, slots: &[Slot]) -> Option<Slot> {
        slots.iter().copied().min_by(|&a, &b| self.compare(a, b))
    }
}

impl<W: PartialOrd + Clone> Edges<W> {
    /// These edges from the lightest to the heaviest.
    pub fn sorted(&self, slots: impl Iterator<Item = Slot>) -> Vec<Slot> {
        // With the weights at hand, the sort does not wait on memory.
        let mut weighed = Vec::from_iter(slots.map(|slot| (self.weight(slot).clone(), slot)));
        weighed.sort_unstable_by(|(a_weight, a), (b_weight, b)| {
            let by_weight = self.goal.compare(a_weight, b_weight);
            by_weight.then_with(|| self.id(*a).cmp(&self.id(*b)))
        });
        weighed.into_iter().map(|(_, slot)| slot).collect()
    }
}

/// Fills a slot, which may be the one after the last.
fn put<T>(column: &mut Vec<T>, slot: Slot, item: T) {
    match column.get_mut(slot as usize) {
        Some(place) => *place = item,
        None => push_lean(column, item),
    }
}
