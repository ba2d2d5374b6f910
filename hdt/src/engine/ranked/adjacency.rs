//! Which edges there are, and how many copies of each. It knows nothing of the spanning forest.

use super::neighbors::NeighborSets;
use super::vertex_set::VertexSet;
use crate::engine::lookahead::{CHUNK, LARGE_SIZE, Stage, look_ahead};
use crate::multiedge::{Action, MAX_EDGES, Multiedge};
use alloc::vec::Vec;
use dynamic_forest::Error;
use dynamic_forest::support::{pair_key, trim};
use hashbrown::HashMap;

#[derive(Clone)]
pub struct Adjacency {
    /// Each vertex's distinct neighbours, with the vertex itself if it has a loop.
    neighbors: NeighborSets,
    /// The vertices that have an edge, so that listing the edges need not visit the others.
    with_edges: VertexSet,
    /// The copies beyond the first, by the key of the ends. On a simple graph it is empty.
    extra_copies: HashMap<u64, u32>,
    distinct_edges: usize,
}

impl Adjacency {
    pub fn new(vertex_count: usize) -> Self {
        let mut with_edges = VertexSet::default();
        with_edges.grow_to(vertex_count);

        let neighbors = NeighborSets::new(vertex_count);
        Self {
            neighbors,
            with_edges,
            extra_copies: HashMap::new(),
            distinct_edges: 0,
        }
    }

    pub fn add_vertex(&mut self) {
        self.neighbors.add_vertex();
        self.with_edges.grow_to(self.neighbors.vertex_count());
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.neighbors.reserve(vertices);
        self.with_edges
            .grow_to(self.neighbors.vertex_count() + vertices);
    }

    /// Records the first edges, which may repeat.
    pub fn fill(
        &mut self,
        mut edges: impl Iterator<Item = Result<Multiedge, Error>>,
    ) -> Result<(), Error> {
        let mut chunk = Vec::new();
        loop {
            for edge in edges.by_ref().take(CHUNK) {
                chunk.push(edge?);
            }
            self.update_all(Action::Insert, &chunk)
                .ok_or(Error::TooManyEdges)?;
            if chunk.len() < CHUNK {
                break;
            }
            chunk.clear();
        }

        // No update has moved these neighbours.
        self.neighbors.forget_moves();
        Ok(())
    }

    /// Inserts the edges, or removes one copy of each. `None` if one is refused.
    /// The caller must then `recount` their ends.
    pub fn update_all(&mut self, action: Action, edges: &[Multiedge]) -> Option<()> {
        for (at, edge) in edges.iter().enumerate() {
            self.look_ahead(at, |at| {
                edges
                    .get(at)
                    .map(|&Multiedge { ends: [u, v], .. }| [[u, v], [v, u]])
            });

            let [u, v] = edge.ends;
            match action {
                Action::Insert => self.add(u, v)?,
                Action::Remove => self.remove(u, v)?,
            };
            if action == Action::Insert && edge.copies > 1 {
                self.add_extra_copies(u, v, edge.copies - 1)?;
            }
        }
        Some(())
    }

    /// For work on the sets alone. Each item is some pairs of a vertex and a neighbour to look for.
    #[inline]
    pub fn look_ahead<const N: usize>(
        &self,
        at: usize,
        item_at: impl Fn(usize) -> Option<[[u32; 2]; N]>,
    ) {
        if self.neighbors.vertex_count() + self.distinct_edges < LARGE_SIZE {
            return;
        }

        look_ahead(at, |stage, places| {
            let pairs = places.map_while(&item_at).flatten();
            match stage {
                Stage::First => pairs.for_each(|[v, _]| self.neighbors.prefetch(v)),
                Stage::Second => {}
                Stage::Third => pairs.for_each(|[v, far]| self.neighbors.prefetch_bucket(v, far)),
            }
        });
    }

    #[inline]
    pub fn sets(&self) -> &NeighborSets {
        &self.neighbors
    }

    #[inline]
    pub fn distinct_edges(&self) -> usize {
        self.distinct_edges
    }

    pub fn neighbors(&self, v: u32) -> impl Iterator<Item = u32> {
        self.neighbors.iter(v)
    }

    pub fn vertices_with_edges(&self) -> impl Iterator<Item = u32> {
        self.with_edges.iter()
    }

    pub fn isolated_count(&self) -> usize {
        self.neighbors.vertex_count() - self.with_edges.len()
    }

    /// The ends of edges at a vertex, unless copies would have to be counted one by one.
    pub fn simple_degree(&self, v: u32) -> Option<usize> {
        let has_loop = self.neighbors.contains(v, v);
        let degree = self.neighbors.degree(v) + usize::from(has_loop);
        self.extra_copies.is_empty().then_some(degree)
    }

    /// The edges in the order of their larger ends.
    pub fn edges(&self) -> impl Iterator<Item = Multiedge> {
        self.vertices_with_edges().flat_map(move |v| {
            let smaller_ends = self.neighbors.iter(v).filter(move |&u| u <= v);
            smaller_ends.map(move |u| Multiedge::new(u, v, self.copies(u, v)))
        })
    }

    pub fn multiplicity(&self, u: u32, v: u32) -> u32 {
        if self.neighbors.contains(u, v) {
            self.copies(u, v)
        } else {
            0
        }
    }

    /// The copies of an edge that is present.
    #[inline]
    pub fn copies(&self, u: u32, v: u32) -> u32 {
        1 + self.extra_copies.get(&pair_key(u, v)).unwrap_or(&0)
    }

    /// Says whether the edge is new. `None` if it is one too many, or has too many copies.
    #[inline(always)]
    pub fn add(&mut self, u: u32, v: u32) -> Option<bool> {
        let is_full = self.distinct_edges == MAX_EDGES;
        if is_full || !self.neighbors.insert::<true>(u, v) {
            return self.add_extra_copies(u, v, 1).map(|()| false);
        }

        self.distinct_edges += 1;
        if u == v {
            self.recount(u);
        } else {
            self.neighbors.insert::<false>(v, u);
        }
        Some(true)
    }

    /// Must follow an edge that joined or parted two components, at an end that is or was alone.
    /// No other edge is the first or the last at a vertex, but for a loop.
    #[inline(always)]
    pub fn recount(&mut self, v: u32) {
        self.with_edges.set(v, !self.neighbors.is_empty(v));
    }

    /// `None` if the edge is absent, or they are too many.
    #[inline(never)]
    fn add_extra_copies(&mut self, u: u32, v: u32, copies: u32) -> Option<()> {
        let present = Some(self.multiplicity(u, v)).filter(|&present| present > 0)?;
        self.set_copies(u, v, present.checked_add(copies)?);
        Some(())
    }

    /// Takes one copy, and says whether it was the last. `None` if there is no such edge.
    #[inline(always)]
    pub fn remove(&mut self, u: u32, v: u32) -> Option<bool> {
        if !self.extra_copies.is_empty() && self.remove_extra_copy(u, v) {
            return Some(false);
        }

        self.neighbors.remove::<true>(u, v)?;
        self.distinct_edges -= 1;
        if u == v {
            self.recount(u);
        } else {
            self.neighbors.remove::<false>(v, u);
        }
        Some(true)
    }

    /// Takes one copy if that leaves another, and says whether it did.
    #[inline(never)]
    fn remove_extra_copy(&mut self, u: u32, v: u32) -> bool {
        let copies = self.copies(u, v);
        if copies > 1 {
            self.set_copies(u, v, copies - 1);
        }
        copies > 1
    }

    /// The edge must be present, and stay so.
    pub fn set_copies(&mut self, u: u32, v: u32, copies: u32) {
        if copies > 1 {
            self.extra_copies.insert(pair_key(u, v), copies - 1);
        } else {
            self.extra_copies.remove(&pair_key(u, v));
            trim!(self.extra_copies);
        }
    }
}

#[cfg(feature = "invariants")]
impl dynamic_forest::CheckInvariants for Adjacency {
    fn check_invariants(&self) {
        self.neighbors.check_invariants();

        let vertices = 0..self.neighbors.vertex_count() as u32;
        for v in vertices.clone() {
            assert!(
                self.neighbors
                    .iter(v)
                    .all(|u| self.neighbors.contains(u, v)),
                "an edge is listed at both ends"
            );
        }

        let with_edges = vertices.filter(|&v| !self.neighbors.is_empty(v));
        assert!(
            self.with_edges.iter().eq(with_edges),
            "the vertices with edges are known"
        );
        assert_eq!(
            self.edges().count(),
            self.distinct_edges,
            "distinct edges are counted"
        );

        for (&key, &extra) in &self.extra_copies {
            let [u, v] = dynamic_forest::support::pair_of(key);
            assert!(
                extra > 0 && self.neighbors.contains(u, v),
                "extra copies are of live edges"
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_copy_too_many_is_refused_and_changes_nothing() {
        let mut adjacency = Adjacency::new(2);
        let full = Multiedge::new(1, 0, u32::MAX);
        adjacency.update_all(Action::Insert, &[full]).unwrap();
        assert_eq!(adjacency.add(0, 1), None);
        assert_eq!(adjacency.multiplicity(0, 1), u32::MAX);
    }

    #[test]
    fn one_edge_too_many_is_refused_and_changes_nothing() {
        let mut adjacency = Adjacency::new(3);
        adjacency.distinct_edges = MAX_EDGES - 1;
        assert_eq!(adjacency.add(0, 1), Some(true));
        assert_eq!(adjacency.add(1, 2), None);
        assert!(adjacency.neighbors(1).eq([0]));
        assert_eq!(adjacency.neighbors(2).count(), 0);
    }
}
