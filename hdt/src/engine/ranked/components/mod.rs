//! The ids that name patches and components, and their sizes.
//!
//! Most components are one patch, and go by its id. One of several patches has an id of its own,
//! which no vertex holds. `sewing.rs` keeps those up to date.

mod moves;
mod seams;
mod sewing;

pub use moves::{Departure, Moves};

use super::Exit;
use alloc::vec::Vec;
use dynamic_forest::support::push_lean;
use seams::SeamGraph;

#[derive(Clone, Copy)]
struct Record {
    /// The vertices of the patch or the component.
    size: u32,
    /// The record's own id, unless it is that of a patch with seams.
    component: u32,
}

impl Record {
    #[inline]
    fn whole(id: u32, size: u32) -> Self {
        Self {
            size,
            component: id,
        }
    }
}

/// There are at least as many ids as vertices, and a patch with seams has three vertices or more.
/// So a component that can split finds the spare ids that it needs.
#[derive(Clone)]
pub struct Components {
    /// The id of each vertex's patch. It is an array of its own, so that queries touch little memory.
    pub ids: Vec<u32>,
    /// By id. Those of spare ids mean nothing.
    records: Vec<Record>,
    spare: Vec<u32>,
    seams: SeamGraph,
    pub moves: Moves,
}

impl Components {
    pub fn new(vertex_count: usize) -> Self {
        let ids = 0..vertex_count as u32;
        Self {
            ids: ids.clone().collect(),
            records: ids.map(|id| Record::whole(id, 1)).collect(),
            spare: Vec::new(),
            seams: SeamGraph::default(),
            moves: Moves::OFF,
        }
    }

    /// Leaves each vertex alone, with its own number as its id.
    pub fn reset(&mut self) {
        self.records.truncate(self.ids.len());
        for (v, (id, record)) in (0..).zip(self.ids.iter_mut().zip(&mut self.records)) {
            *id = v;
            *record = Record::whole(v, 1);
        }

        self.spare.clear();
        self.seams = SeamGraph::default();
    }

    pub fn add_vertex(&mut self) {
        // A removed vertex has left its id spare.
        if self.records.len() > self.ids.len() {
            let id = self.take_id(1);
            return self.ids.push(id);
        }

        let id = self.ids.len() as u32;
        push_lean(&mut self.ids, id);
        push_lean(&mut self.records, Record::whole(id, 1));
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.ids.reserve(vertices);
        self.records.reserve(vertices);

        // Each merge leaves one more id spare.
        self.spare
            .reserve(self.records.len() - self.spare.len() + vertices);
    }

    /// It must be isolated.
    pub fn remove_last_vertex(&mut self) {
        let id = self.ids.pop().expect("there is a vertex");
        self.spare.push(id);
    }

    pub fn count(&self) -> usize {
        self.records.len() - self.spare.len() - self.seams.patch_count()
    }

    #[inline]
    pub fn id(&self, v: u32) -> u32 {
        self.ids[v as usize]
    }

    #[inline]
    pub fn size(&self, id: u32) -> u32 {
        self.records[id as usize].size
    }

    #[inline]
    pub fn seams(&self) -> &SeamGraph {
        &self.seams
    }

    /// The id of a patch's component.
    #[inline(always)]
    pub fn component(&self, patch: u32) -> u32 {
        // Most graphs have no seams, and their queries are spared a cache miss.
        if self.seams.is_empty() {
            return patch;
        }
        self.records[patch as usize].component
    }

    #[inline(always)]
    pub fn component_size(&self, patch: u32) -> u32 {
        self.size(self.records[patch as usize].component)
    }

    #[inline]
    pub fn has_seams(&self, patch: u32) -> bool {
        self.records[patch as usize].component != patch
    }

    /// The id that the next split will take. Until then, a search can mark vertices with it.
    #[inline]
    pub fn next_id(&self) -> u32 {
        *self
            .spare
            .last()
            .expect("a component of two vertices leaves an id spare")
    }

    /// Counts these vertices of the patch `from` as a new component, under `next_id`.
    #[inline(always)]
    pub fn split(&mut self, from: u32, leaving: &[u32]) {
        if !self.moves.is_tiny(self.size(from)) {
            self.moves.note_split(from, self.size(from), leaving);
        }

        let size = leaving.len() as u32;
        self.take_id(size);
        self.resize(from, |former| former - size);
    }

    /// Counts the vertices of the patch `ended`, which has no seams, as part of the patch `kept`.
    #[inline]
    pub fn merge(&mut self, kept: u32, ended: u32) {
        let size = self.size(ended);
        self.resize(kept, |former| former + size);
        self.spare.push(ended);
    }

    /// Changes the size of a patch, and that of its component.
    #[inline(always)]
    fn resize(&mut self, patch: u32, change: impl Fn(u32) -> u32) {
        // The two may be one record, so both are read before either is written.
        let Record { size, component } = self.records[patch as usize];
        let component_size = self.size(component);
        self.records[patch as usize].size = change(size);
        self.records[component as usize].size = change(component_size);
    }

    #[inline]
    fn take_id(&mut self, size: u32) -> u32 {
        let id = self.next_id();
        self.spare.pop();
        self.records[id as usize] = Record::whole(id, size);
        id
    }

    /// The patches at the inner and the outer end.
    fn patches_of(&self, seam: Exit) -> [u32; 2] {
        [self.id(seam.inner), self.id(seam.outer)]
    }

    #[cfg(feature = "invariants")]
    pub fn spare_ids(&self) -> impl Iterator<Item = u32> {
        self.spare.iter().copied()
    }
}
