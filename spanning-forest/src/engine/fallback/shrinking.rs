//! A minimum spanning forest under removals alone: section 4 of Holm, de Lichtenberg and Thorup.
//!
//! It is HDT with the non-tree edges of a level tried from the lightest up. That keeps one more
//! invariant: the heaviest edge of a cycle has the lowest level on it. So the first replacement that
//! is met is the lightest. With k vertices and l edges, all removals take O((k + l) log² k).

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use dynamic_forest::{DynamicForest, Min, Monoid};
use ett::AggregateForest;

/// An edge's place in the list that the graph was made from. Of two non-tree edges, the lighter has
/// the lower number, so no weight is needed here.
pub type Number = u32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Tree,
    NonTree,
}

#[derive(Clone)]
struct Edge {
    ends: [u32; 2],
    /// `None` once it is removed.
    kind: Option<Kind>,
    level: u8,
}

/// An edge at one of its ends. In their order, a vertex's edges of one kind rise by number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Listing {
    end: u32,
    kind: Kind,
    number: Number,
}

/// By kind: the lowest number among some edges of exactly one level.
type Firsts = [Min<Number>; 2];

#[derive(Clone)]
struct Level {
    /// The tree edges of this level and above.
    forest: AggregateForest<Firsts>,
    /// The edges of exactly this level.
    listings: BTreeSet<Listing>,
}

impl Level {
    /// The lowest-numbered edge of a kind and of this level, in the tree of `v`.
    fn first(&self, v: usize, kind: Kind) -> Option<Number> {
        let first = self.forest.aggregate(v)[kind as usize];
        (first != Min::identity()).then_some(first.0)
    }

    fn list(&mut self, ends: [u32; 2], kind: Kind, number: Number) {
        for end in ends {
            self.listings.insert(Listing { end, kind, number });
            if Min(number) < self.first_at(end, kind) {
                self.set_first_at(end, kind, Min(number));
            }
        }
    }

    fn unlist(&mut self, ends: [u32; 2], kind: Kind, number: Number) {
        for end in ends {
            let listing = Listing { end, kind, number };
            self.listings.remove(&listing);
            if self.first_at(end, kind) != Min(number) {
                continue;
            }

            let next = self.listings.range(listing..).next();
            let first = next
                .filter(|next| next.end == end && next.kind == kind)
                .map_or(Min::identity(), |next| Min(next.number));
            self.set_first_at(end, kind, first);
        }
    }

    fn first_at(&self, v: u32, kind: Kind) -> Min<Number> {
        self.forest.value(v as usize)[kind as usize]
    }

    fn set_first_at(&mut self, v: u32, kind: Kind, first: Min<Number>) {
        let mut firsts = self.forest.value(v as usize);
        firsts[kind as usize] = first;
        self.forest
            .set_value(v as usize, firsts)
            .expect("a known vertex");
    }

    fn link(&mut self, [u, v]: [u32; 2]) {
        self.forest
            .link(u as usize, v as usize)
            .expect("the ends are apart at this level");
    }
}

#[derive(Clone)]
pub struct Shrinking {
    edges: Vec<Edge>,
    levels: Vec<Level>,
    /// The edges that were cut, linked or promoted, once for each level, since it was last asked.
    moves: u64,
}

impl Shrinking {
    /// Takes a minimum spanning forest, and then the other edges from the lightest up. No edge is a
    /// loop.
    pub fn new(vertex_count: usize, tree: &[[u32; 2]], non_tree_edges: &[[u32; 2]]) -> Self {
        let mut edges = Vec::with_capacity(tree.len() + non_tree_edges.len());
        let mut listings = Vec::with_capacity(2 * edges.capacity());
        let mut firsts = vec![Firsts::identity(); vertex_count];

        for (kind, list) in [(Kind::Tree, tree), (Kind::NonTree, non_tree_edges)] {
            for &ends in list {
                let number = edges.len() as Number;
                edges.push(Edge {
                    ends,
                    kind: Some(kind),
                    level: 0,
                });

                for end in ends {
                    listings.push(Listing { end, kind, number });
                    let first = &mut firsts[end as usize][kind as usize];
                    *first = first.combine(&Min(number));
                }
            }
        }

        let pairs = tree.iter().map(|&[u, v]| (u as usize, v as usize));
        let mut forest = AggregateForest::from_edges(vertex_count, pairs).expect("a forest");
        for (v, firsts) in firsts.into_iter().enumerate() {
            forest.set_value(v, firsts).expect("a known vertex");
        }

        let listings = BTreeSet::from_iter(listings);
        Self {
            edges,
            levels: vec![Level { forest, listings }],
            moves: 0,
        }
    }

    pub fn level_count(&self) -> usize {
        self.levels.len()
    }

    pub fn take_moves(&mut self) -> u64 {
        core::mem::take(&mut self.moves)
    }

    pub fn contains(&self, number: Number) -> bool {
        self.edges[number as usize].kind.is_some()
    }

    pub fn is_non_tree(&self, number: Number) -> bool {
        self.edges[number as usize].kind == Some(Kind::NonTree)
    }

    /// Removes an edge, and returns the non-tree edge that took its place in the forest.
    pub fn remove(&mut self, number: Number) -> Option<Number> {
        let edge = &mut self.edges[number as usize];
        let kind = edge.kind.take().expect("an edge is removed once");
        let top = usize::from(edge.level);
        let ends = edge.ends;

        self.levels[top].unlist(ends, kind, number);
        self.moves += 1;
        if kind == Kind::NonTree {
            return None;
        }

        let [u, v] = ends.map(|end| end as usize);
        for level in &mut self.levels[..=top] {
            level.forest.cut(u, v).expect("a tree edge");
            self.moves += 1;
        }

        let replacement = (0..=top).rev().find_map(|level| self.search(level, u, v))?;
        self.enter_forest(replacement);
        Some(replacement)
    }

    /// The lightest non-tree edge of a level that joins the trees of `u` and `v`.
    fn search(&mut self, level: usize, u: usize, v: usize) -> Option<Number> {
        let forest = &self.levels[level].forest;
        let smaller = core::cmp::min_by_key(u, v, |&end| forest.tree_size(end));

        loop {
            let non_tree = self.levels[level].first(smaller, Kind::NonTree)?;
            let [x, y] = self.edges[non_tree as usize].ends;
            if !self.levels[level].forest.connected(x as usize, y as usize) {
                return Some(non_tree);
            }

            // The edge can rise once the tree around it has, which is at most half of the old one.
            while let Some(tree_edge) = self.levels[level].first(smaller, Kind::Tree) {
                self.promote(tree_edge, Kind::Tree);
            }
            self.promote(non_tree, Kind::NonTree);
        }
    }

    fn promote(&mut self, number: Number, kind: Kind) {
        let edge = &mut self.edges[number as usize];
        let level = usize::from(edge.level);
        let ends = edge.ends;
        edge.level += 1;

        if level + 1 == self.levels.len() {
            self.levels.push(Level {
                forest: AggregateForest::new(self.levels[0].forest.vertex_count()),
                listings: BTreeSet::new(),
            });
        }

        self.levels[level].unlist(ends, kind, number);
        self.levels[level + 1].list(ends, kind, number);
        if kind == Kind::Tree {
            self.levels[level + 1].link(ends);
        }
        self.moves += 1;
    }

    fn enter_forest(&mut self, number: Number) {
        let edge = &mut self.edges[number as usize];
        let top = usize::from(edge.level);
        edge.kind = Some(Kind::Tree);

        self.levels[top].unlist(edge.ends, Kind::NonTree, number);
        self.levels[top].list(edge.ends, Kind::Tree, number);
        for level in &mut self.levels[..=top] {
            level.link(edge.ends);
            self.moves += 1;
        }
    }

    #[cfg(feature = "invariants")]
    pub fn check(&self) {
        let vertex_count = self.levels[0].forest.vertex_count();
        for (height, level) in self.levels.iter().enumerate() {
            let largest = (0..vertex_count).map(|v| level.forest.tree_size(v)).max();
            assert!(
                largest <= Some(vertex_count >> height),
                "trees halve from level to level"
            );
        }

        for (number, edge) in (0..).zip(&self.edges) {
            let Some(kind) = edge.kind else { continue };
            let level = &self.levels[usize::from(edge.level)];
            let [u, v] = edge.ends.map(|end| end as usize);
            assert!(
                level.forest.connected(u, v),
                "an edge's level joins its ends"
            );

            let first = level.first(u, kind).expect("an edge is listed");
            assert!(first <= number, "a tree knows its first edge");
        }
    }
}
