//! The labels that name components, and their sizes.

use dynamic_forest::support::push_lean;

/// There are at least as many labels as vertices, so a component that can split finds a spare one.
#[derive(Clone)]
pub struct Components {
    /// Each vertex's label. It is an array of its own, so that queries touch little memory.
    pub labels: Vec<u32>,
    /// The number of vertices with each label that is in use.
    sizes: Vec<u32>,
    spare: Vec<u32>,
}

impl Components {
    pub fn new(vertex_count: usize) -> Self {
        Self {
            labels: (0..vertex_count as u32).collect(),
            sizes: vec![1; vertex_count],
            spare: Vec::new(),
        }
    }

    /// Leaves each vertex alone, with its own number as its label.
    pub fn reset(&mut self) {
        for (v, label) in (0..).zip(&mut self.labels) {
            *label = v;
        }
        self.sizes.truncate(self.labels.len());
        self.sizes.fill(1);
        self.spare.clear();
    }

    pub fn add_vertex(&mut self) {
        // A removed vertex has left its label spare.
        if self.sizes.len() > self.labels.len() {
            let label = self
                .spare
                .pop()
                .expect("there are more labels than vertices");
            self.sizes[label as usize] = 1;
            return self.labels.push(label);
        }

        let label = self.labels.len() as u32;
        push_lean(&mut self.labels, label);
        push_lean(&mut self.sizes, 1);
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.labels.reserve(vertices);
        self.sizes.reserve(vertices);

        // Each merge leaves one more label spare.
        self.spare.reserve(self.count() + vertices);
    }

    /// It must be isolated.
    pub fn remove_last_vertex(&mut self) {
        let label = self.labels.pop().expect("there is a vertex");
        self.spare.push(label);
    }

    pub fn count(&self) -> usize {
        self.sizes.len() - self.spare.len()
    }

    #[inline]
    pub fn label(&self, v: u32) -> u32 {
        self.labels[v as usize]
    }

    #[inline]
    pub fn size(&self, label: u32) -> u32 {
        self.sizes[label as usize]
    }

    /// The label that the next split will take. Until then, a search can mark vertices with it.
    #[inline]
    pub fn next_label(&self) -> u32 {
        *self
            .spare
            .last()
            .expect("a component of two vertices leaves a label spare")
    }

    /// Counts so many vertices of the component `from` as a new one, under `next_label`.
    #[inline]
    pub fn split(&mut self, from: u32, size: u32) {
        let label = self.next_label();
        self.spare.pop();
        self.sizes[label as usize] = size;
        self.sizes[from as usize] -= size;
    }

    /// Counts the vertices of the component `ended` as part of the component `kept`.
    #[inline]
    pub fn merge(&mut self, kept: u32, ended: u32) {
        self.sizes[kept as usize] += self.size(ended);
        self.spare.push(ended);
    }

    #[cfg(feature = "invariants")]
    pub fn spare_labels(&self) -> impl Iterator<Item = u32> {
        self.spare.iter().copied()
    }
}
