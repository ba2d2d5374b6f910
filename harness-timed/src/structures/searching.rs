//! Baselines that search the graph itself.

use crate::subject::Subject;
use dynamic_forest::Error;

/// Adjacency lists, with the scratch space of two breadth-first searches.
pub struct Search {
    neighbors: Vec<Vec<u32>>,
    /// `round + side` for a vertex that this round's search from that side has reached.
    reached: Vec<u64>,
    round: u64,
    queues: [Vec<u32>; 2],
}

/// How far one of the searches has come.
struct Cursor<'a> {
    /// The place in its queue of the vertex that it is at.
    position: usize,
    /// The neighbours of that vertex that it has not looked at.
    edges: std::slice::Iter<'a, u32>,
}

impl Search {
    /// Searches from both ends by turns, one edge at a time. If they never meet, returns the side
    /// that ran out first, whose queue then holds its whole component.
    fn separated_side(&mut self, u: usize, v: usize) -> Option<usize> {
        if u == v {
            return None;
        }

        self.round += 2;
        for (side, start) in [u, v].into_iter().enumerate() {
            self.queues[side].clear();
            self.queues[side].push(start as u32);
            self.reached[start] = self.round + side as u64;
        }

        let mut cursors = [u, v].map(|start| Cursor {
            position: 0,
            edges: self.neighbors[start].iter(),
        });
        loop {
            for (side, Cursor { position, edges }) in cursors.iter_mut().enumerate() {
                if let Some(&next) = edges.next() {
                    let stamp = &mut self.reached[next as usize];
                    let ours = self.round + side as u64;
                    if *stamp < self.round {
                        *stamp = ours;
                        self.queues[side].push(next);
                    } else if *stamp != ours {
                        return None;
                    }
                } else {
                    *position += 1;
                    let Some(&vertex) = self.queues[side].get(*position) else {
                        return Some(side);
                    };
                    *edges = self.neighbors[vertex as usize].iter();
                }
            }
        }
    }
}

impl Subject for Search {
    fn new(vertices: usize) -> Self {
        Self {
            neighbors: vec![Vec::new(); vertices],
            reached: vec![0; vertices],
            round: 0,
            queues: Default::default(),
        }
    }

    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.neighbors[u].push(v as u32);
        self.neighbors[v].push(u as u32);
        Ok(())
    }

    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error> {
        for (from, to) in [(u, v), (v, u)] {
            let position = self.neighbors[from]
                .iter()
                .position(|&next| next as usize == to);
            self.neighbors[from].swap_remove(position.ok_or(Error::NoSuchEdge { u, v })?);
        }
        Ok(())
    }

    fn connected(&mut self, u: usize, v: usize) -> bool {
        self.separated_side(u, v).is_none()
    }
}

/// The classic heuristic: a label on each vertex. A merge relabels the smaller component, and a
/// deletion searches from both ends until they meet or one side runs out.
pub struct Labels {
    graph: Search,
    labels: Vec<u32>,
    /// By label.
    sizes: Vec<u32>,
    /// The labels that no component has.
    unused: Vec<u32>,
}

impl Subject for Labels {
    fn new(vertices: usize) -> Self {
        Self {
            graph: Search::new(vertices),
            labels: (0..vertices as u32).collect(),
            sizes: vec![1; vertices],
            unused: Vec::new(),
        }
    }

    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        let size = |v: usize| self.sizes[self.labels[v] as usize];
        let [small, large] = if size(u) < size(v) { [u, v] } else { [v, u] };
        let old = self.labels[small];
        let new = self.labels[large];

        if old != new {
            self.sizes[new as usize] += self.sizes[old as usize];
            self.unused.push(old);

            let pending = &mut self.graph.queues[0];
            pending.clear();
            pending.push(small as u32);

            while let Some(at) = pending.pop() {
                self.labels[at as usize] = new;
                for &next in &self.graph.neighbors[at as usize] {
                    let former = std::mem::replace(&mut self.labels[next as usize], new);
                    if former == old {
                        pending.push(next);
                    }
                }
            }
        }
        self.graph.insert(u, v)
    }

    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.graph.remove(u, v)?;
        if let Some(side) = self.graph.separated_side(u, v) {
            let piece = &self.graph.queues[side];
            let new = self.unused.pop().expect("a merge freed a label");
            self.sizes[self.labels[u] as usize] -= piece.len() as u32;
            self.sizes[new as usize] = piece.len() as u32;

            for &member in piece.iter() {
                self.labels[member as usize] = new;
            }
        }
        Ok(())
    }

    fn connected(&mut self, u: usize, v: usize) -> bool {
        self.labels[u] == self.labels[v]
    }
}
