//! The plain ways to keep a minimum spanning forest. They trust the trace.

use super::{Answer, Edge, Op, Subject, print, swap};
use dynamic_forest::support::DisjointSets;
use link_cut::{DynamicForest, EdgeForest, Max};

/// An edge's weight and id in one number, whose order is that of Kruskal's algorithm.
#[inline]
fn rank(id: u32, edge: Edge) -> u64 {
    u64::from(edge.weight) << u32::BITS | u64::from(id)
}

#[inline]
fn id_of(rank: u64) -> u32 {
    rank as u32
}

/// Sorts the edges and spans the graph afresh after each update.
pub struct Kruskal {
    vertices: usize,
    /// By id.
    edges: Vec<Option<Edge>>,
    /// From the lightest.
    tree: Vec<u32>,
}

impl Kruskal {
    fn span(&mut self) {
        let numbered = (0..).zip(&self.edges);
        let mut ranks = Vec::from_iter(numbered.filter_map(|(id, &edge)| Some(rank(id, edge?))));
        ranks.sort_unstable();

        let mut trees = DisjointSets::new(self.vertices);
        let ids = ranks.into_iter().map(id_of);
        self.tree = ids.filter(|&id| self.unite(&mut trees, id)).collect();
    }

    fn unite(&self, trees: &mut DisjointSets, id: u32) -> bool {
        let edge = self.edges[id as usize].expect("a present edge");
        trees.unite(edge.u as usize, edge.v as usize)
    }

    fn sum(&self) -> Answer {
        self.tree
            .iter()
            .copied()
            .map(print)
            .fold(0, u64::wrapping_add)
    }

    fn bottleneck(&self, u: usize, v: usize) -> Option<u32> {
        let mut trees = DisjointSets::new(self.vertices);
        let joins = |&id: &u32| self.unite(&mut trees, id) && trees.find(u) == trees.find(v);
        self.tree.iter().copied().find(joins).filter(|_| u != v)
    }
}

impl Subject for Kruskal {
    fn build(vertices: usize, edges: &[Edge]) -> Self {
        let mut kruskal = Self {
            vertices,
            edges: edges.iter().copied().map(Some).collect(),
            tree: Vec::new(),
        };
        kruskal.span();
        kruskal
    }

    fn apply(&mut self, op: Op) -> Answer {
        match op {
            Op::Insert(edge) => self.edges.push(Some(edge)),
            Op::Remove { id } => self.edges[id as usize] = None,
            Op::SetWeight { id, weight } => {
                self.edges[id as usize]
                    .as_mut()
                    .expect("a present edge")
                    .weight = weight;
            }
            Op::Bottleneck { u, v } => {
                return self.bottleneck(u as usize, v as usize).map_or(0, print);
            }
        }

        let before = self.sum();
        self.span();
        self.sum().wrapping_sub(before)
    }
}

/// An edge as one of its ends sees it.
#[derive(Clone, Copy)]
struct Neighbor {
    vertex: u32,
    id: u32,
}

/// Some edges, listed at both ends.
struct Lists(Vec<Vec<Neighbor>>);

impl Lists {
    fn add(&mut self, id: u32, Edge { u, v, .. }: Edge) {
        self.0[u as usize].push(Neighbor { vertex: v, id });
        self.0[v as usize].push(Neighbor { vertex: u, id });
    }

    fn remove(&mut self, id: u32, Edge { u, v, .. }: Edge) {
        for end in [u, v] {
            let list = &mut self.0[end as usize];
            let place = list.iter().position(|neighbor| neighbor.id == id);
            list.swap_remove(place.expect("a listed edge"));
        }
    }
}

/// A link-cut forest decides whether a new edge enters. For a lost edge, both trees are walked by
/// turns until one is complete, and that one's non-tree edges are scanned.
pub struct Scan {
    forest: EdgeForest<Max<u64>>,
    /// By id.
    edges: Vec<Edge>,
    in_tree: Vec<bool>,
    tree_lists: Lists,
    non_tree_lists: Lists,
    /// By vertex: the last walk that reached it.
    stamps: Vec<u32>,
    last_stamp: u32,
    walks: [Vec<u32>; 2],
}

impl Scan {
    /// Links an edge that is listed as a non-tree edge.
    fn enter(&mut self, id: u32) {
        let edge = self.edges[id as usize];
        self.forest
            .link_with(edge.u as usize, edge.v as usize, Max(rank(id, edge)))
            .expect("the ends are apart");

        self.in_tree[id as usize] = true;
        self.non_tree_lists.remove(id, edge);
        self.tree_lists.add(id, edge);
    }

    /// Cuts an edge, and lists it as a non-tree edge.
    fn leave(&mut self, id: u32) {
        let edge = self.edges[id as usize];
        self.forest
            .cut(edge.u as usize, edge.v as usize)
            .expect("a tree edge");

        self.in_tree[id as usize] = false;
        self.tree_lists.remove(id, edge);
        self.non_tree_lists.add(id, edge);
    }

    /// The greatest rank on the path. A path without edges has none.
    fn heaviest(&self, u: u32, v: u32) -> Option<u64> {
        let heaviest = self.forest.path_aggregate(u as usize, v as usize);
        heaviest.filter(|_| u != v).map(|heaviest| heaviest.0)
    }

    /// Lets a non-tree edge enter if it should.
    fn offer(&mut self, id: u32) -> Answer {
        let edge = self.edges[id as usize];
        let heaviest = self.heaviest(edge.u, edge.v);
        if heaviest.is_some_and(|heaviest| heaviest < rank(id, edge)) {
            return 0;
        }

        let left = heaviest.map(id_of);
        if let Some(left) = left {
            self.leave(left);
        }
        self.enter(id);
        swap(Some(id), left)
    }

    /// Links the lightest edge between the trees of a lost edge's ends.
    fn mend(&mut self, lost: Edge) -> Option<u32> {
        let smaller = self.walk_by_turns([lost.u, lost.v]);
        let stamp = self.stamps[self.walks[smaller][0] as usize];

        let lightest = self.walks[smaller]
            .iter()
            .flat_map(|&v| &self.non_tree_lists.0[v as usize])
            .filter(|neighbor| self.stamps[neighbor.vertex as usize] != stamp)
            .map(|neighbor| rank(neighbor.id, self.edges[neighbor.id as usize]))
            .min()?;

        self.enter(id_of(lightest));
        Some(id_of(lightest))
    }

    /// Returns the side whose walk ended first.
    fn walk_by_turns(&mut self, ends: [u32; 2]) -> usize {
        let stamps = [self.last_stamp + 1, self.last_stamp + 2];
        self.last_stamp += 2;
        for side in 0..2 {
            self.walks[side].clear();
            self.walks[side].push(ends[side]);
            self.stamps[ends[side] as usize] = stamps[side];
        }

        let mut next = 0;
        loop {
            for (side, walk) in self.walks.iter_mut().enumerate() {
                let Some(&v) = walk.get(next) else {
                    return side;
                };
                for neighbor in &self.tree_lists.0[v as usize] {
                    let stamp = &mut self.stamps[neighbor.vertex as usize];
                    if *stamp != stamps[side] {
                        *stamp = stamps[side];
                        walk.push(neighbor.vertex);
                    }
                }
            }
            next += 1;
        }
    }

    fn remove(&mut self, id: u32) -> Answer {
        let edge = self.edges[id as usize];
        if !self.in_tree[id as usize] {
            self.non_tree_lists.remove(id, edge);
            return 0;
        }

        self.leave(id);
        self.non_tree_lists.remove(id, edge);
        swap(self.mend(edge), Some(id))
    }

    fn set_weight(&mut self, id: u32, weight: u32) -> Answer {
        let former = std::mem::replace(&mut self.edges[id as usize].weight, weight);
        let edge = self.edges[id as usize];

        match (self.in_tree[id as usize], weight > former) {
            (false, true) => 0,
            (false, false) => self.offer(id),
            (true, true) => {
                self.leave(id);
                swap(self.mend(edge), Some(id))
            }
            (true, false) => {
                self.forest
                    .set_edge_value(edge.u as usize, edge.v as usize, Max(rank(id, edge)))
                    .expect("a tree edge");
                0
            }
        }
    }
}

impl Subject for Scan {
    fn build(vertices: usize, edges: &[Edge]) -> Self {
        let tree = Kruskal::build(vertices, edges).tree;
        let valued = tree.iter().map(|&id| {
            let edge = edges[id as usize];
            (edge.u as usize, edge.v as usize, Max(rank(id, edge)))
        });

        let mut scan = Self {
            forest: EdgeForest::from_edges(vertices, valued).expect("a forest"),
            edges: edges.to_vec(),
            in_tree: vec![false; edges.len()],
            tree_lists: Lists(vec![Vec::new(); vertices]),
            non_tree_lists: Lists(vec![Vec::new(); vertices]),
            stamps: vec![0; vertices],
            last_stamp: 0,
            walks: [Vec::new(), Vec::new()],
        };

        for id in tree {
            scan.in_tree[id as usize] = true;
        }
        for (id, &edge) in (0..).zip(edges) {
            match scan.in_tree[id as usize] {
                true => scan.tree_lists.add(id, edge),
                false => scan.non_tree_lists.add(id, edge),
            }
        }
        scan
    }

    fn apply(&mut self, op: Op) -> Answer {
        match op {
            Op::Insert(edge) => {
                let id = self.edges.len() as u32;
                self.edges.push(edge);
                self.in_tree.push(false);
                self.non_tree_lists.add(id, edge);
                self.offer(id)
            }
            Op::Remove { id } => self.remove(id),
            Op::SetWeight { id, weight } => self.set_weight(id, weight),
            Op::Bottleneck { u, v } => self.heaviest(u, v).map(id_of).map_or(0, print),
        }
    }
}
