//! One level of a graph that only shrinks: its forest, and its edges in the order of their weights.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use dynamic_forest::{DynamicForest, Min, Monoid};
use ett::AggregateForest;

/// An edge's place in the list that the graph was made from. Of two non-tree edges, the lighter has
/// the lower number, so no weight is needed here.
pub type Number = u32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Tree,
    NonTree,
}

#[derive(Clone)]
pub struct Edge {
    pub ends: [u32; 2],
    /// `None` once it is removed.
    pub kind: Option<Kind>,
    pub level: u8,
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
pub struct Level {
    /// The tree edges of this level and above.
    pub forest: AggregateForest<Firsts>,
    /// The edges of exactly this level.
    listings: BTreeSet<Listing>,
}

impl Level {
    /// The level of this height among the edges, in O(n + m).
    pub fn new(vertex_count: usize, edges: &[Edge], height: u8) -> Self {
        let listings = sorted_listings(vertex_count, edges, height);
        let mut firsts = vec![Firsts::identity(); vertex_count];
        for &Listing { end, kind, number } in listings.iter().rev() {
            firsts[end as usize][kind as usize] = Min(number);
        }

        let is_in_forest = |edge: &&Edge| edge.kind == Some(Kind::Tree) && edge.level >= height;
        let ends = edges.iter().filter(is_in_forest).map(|edge| edge.ends);
        let pairs = Vec::from_iter(ends.map(|[u, v]| (u as usize, v as usize)));
        Self {
            forest: AggregateForest::from_values_and_edges(firsts, &pairs),
            listings: BTreeSet::from_iter(listings),
        }
    }

    /// The lowest-numbered edge of a kind and of this level, in the tree of `v`.
    pub fn first(&self, v: usize, kind: Kind) -> Option<Number> {
        let first = self.forest.aggregate(v)[kind as usize];
        (first != Min::identity()).then_some(first.0)
    }

    pub fn list(&mut self, ends: [u32; 2], kind: Kind, number: Number) {
        for end in ends {
            self.listings.insert(Listing { end, kind, number });
            if Min(number) < self.first_at(end, kind) {
                self.set_first_at(end, kind, Min(number));
            }
        }
    }

    pub fn unlist(&mut self, ends: [u32; 2], kind: Kind, number: Number) {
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

    pub fn link(&mut self, [u, v]: [u32; 2]) {
        self.forest
            .link(u as usize, v as usize)
            .expect("the ends are apart at this level");
    }
}

/// Those of the edges of one level. Counting sorts them in linear time.
fn sorted_listings(vertex_count: usize, edges: &[Edge], height: u8) -> Vec<Listing> {
    let of_kind = |kind| {
        let numbered = (0..).zip(edges);
        let own = numbered.filter(move |(_, edge)| edge.kind == Some(kind) && edge.level == height);
        own.flat_map(move |(number, edge)| edge.ends.map(|end| Listing { end, kind, number }))
    };
    let all = || of_kind(Kind::Tree).chain(of_kind(Kind::NonTree));

    // Each entry is first the count of the vertex before, and then the vertex's next place.
    let mut places = vec![0u32; vertex_count + 1];
    all().for_each(|listing| places[listing.end as usize + 1] += 1);
    for v in 0..vertex_count {
        places[v + 1] += places[v];
    }

    let blank = Listing {
        end: 0,
        kind: Kind::Tree,
        number: 0,
    };
    let mut listings = vec![blank; places[vertex_count] as usize];
    all().for_each(|listing| {
        let place = &mut places[listing.end as usize];
        listings[*place as usize] = listing;
        *place += 1;
    });
    listings
}
