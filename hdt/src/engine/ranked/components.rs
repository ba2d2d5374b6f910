//! The ids that name components, and their sizes.

use alloc::vec::Vec;
use dynamic_forest::support::push_lean;

/// There are at least as many ids as vertices, so a component that can split finds a spare one.
#[derive(Clone)]
pub struct Components {
    /// Each vertex's id. It is an array of its own, so that queries touch little memory.
    pub ids: Vec<u32>,
    /// The number of vertices with each id that is in use.
    sizes: Vec<u32>,
    spare: Vec<u32>,
}

impl Components {
    pub fn new(vertex_count: usize) -> Self {
        Self {
            ids: (0..vertex_count as u32).collect(),
            sizes: vec![1; vertex_count],
            spare: Vec::new(),
        }
    }

    /// Leaves each vertex alone, with its own number as its id.
    pub fn reset(&mut self) {
        for (v, id) in (0..).zip(&mut self.ids) {
            *id = v;
        }
        self.sizes.truncate(self.ids.len());
        self.sizes.fill(1);
        self.spare.clear();
    }

    pub fn add_vertex(&mut self) {
        // A removed vertex has left its id spare.
        if self.sizes.len() > self.ids.len() {
            let id = self.spare.pop().expect("there are more ids than vertices");
            self.sizes[id as usize] = 1;
            return self.ids.push(id);
        }

        let id = self.ids.len() as u32;
        push_lean(&mut self.ids, id);
        push_lean(&mut self.sizes, 1);
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.ids.reserve(vertices);
        self.sizes.reserve(vertices);

        // Each merge leaves one more id spare.
        self.spare.reserve(self.count() + vertices);
    }

    /// It must be isolated.
    pub fn remove_last_vertex(&mut self) {
        let id = self.ids.pop().expect("there is a vertex");
        self.spare.push(id);
    }

    pub fn count(&self) -> usize {
        self.sizes.len() - self.spare.len()
    }

    #[inline]
    pub fn id(&self, v: u32) -> u32 {
        self.ids[v as usize]
    }

    #[inline]
    pub fn size(&self, id: u32) -> u32 {
        self.sizes[id as usize]
    }

    /// The id that the next split will take. Until then, a search can mark vertices with it.
    #[inline]
    pub fn next_id(&self) -> u32 {
        *self
            .spare
            .last()
            .expect("a component of two vertices leaves an id spare")
    }

    /// Counts so many vertices of the component `from` as a new one, under `next_id`.
    #[inline]
    pub fn split(&mut self, from: u32, size: u32) {
        let id = self.next_id();
        self.spare.pop();
        self.sizes[id as usize] = size;
        self.sizes[from as usize] -= size;
    }

    /// Counts the vertices of the component `ended` as part of the component `kept`.
    #[inline]
    pub fn merge(&mut self, kept: u32, ended: u32) {
        self.sizes[kept as usize] += self.size(ended);
        self.spare.push(ended);
    }

    #[cfg(feature = "invariants")]
    pub fn spare_ids(&self) -> impl Iterator<Item = u32> {
        self.spare.iter().copied()
    }
}
