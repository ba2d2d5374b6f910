//! Baselines made of parent pointers.

use crate::subject::Subject;
use crate::trace::{key_pair, pair_key};
use dynamic_forest::Error;
use dynamic_forest::support::DisjointSets;
use hashbrown::HashMap;

/// A rooted forest. A root is its own parent.
pub struct ParentPointers(Vec<u32>);

impl ParentPointers {
    fn parent(&self, v: usize) -> usize {
        self.0[v] as usize
    }
}

impl Subject for ParentPointers {
    fn new(vertices: usize) -> Self {
        Self((0..vertices as u32).collect())
    }

    /// Reverses the path above whichever end is nearer its root.
    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        let mut a = u;
        let mut b = v;
        while self.parent(a) != a && self.parent(b) != b {
            a = self.parent(a);
            b = self.parent(b);
        }

        let [mut at, mut parent] = if self.parent(a) == a { [u, v] } else { [v, u] };
        while at != parent {
            let above = self.parent(at);
            self.0[at] = parent as u32;
            parent = at;
            at = above;
        }
        Ok(())
    }

    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error> {
        let child = if self.parent(u) == v { u } else { v };
        self.0[child] = child as u32;
        Ok(())
    }

    fn connected(&mut self, mut u: usize, mut v: usize) -> bool {
        while self.parent(u) != u || self.parent(v) != v {
            u = self.parent(u);
            v = self.parent(v);
        }
        u == v
    }
}

pub struct UnionFind(DisjointSets);

impl Subject for UnionFind {
    fn new(vertices: usize) -> Self {
        Self(DisjointSets::new(vertices))
    }

    #[inline]
    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.0.unite(u, v);
        Ok(())
    }

    fn remove(&mut self, _: usize, _: usize) -> Result<(), Error> {
        unreachable!("union-find is given only traces without removals")
    }

    #[inline]
    fn connected(&mut self, u: usize, v: usize) -> bool {
        self.0.find(u) == self.0.find(v)
    }
}

/// Computes the components anew after an update. It waits for the next query, so that a run of
/// updates such as the set-up costs one pass.
pub struct Recompute {
    copies: HashMap<u64, u32>,
    components: DisjointSets,
    stale: bool,
}

impl Subject for Recompute {
    fn new(vertices: usize) -> Self {
        Self {
            copies: HashMap::new(),
            components: DisjointSets::new(vertices),
            stale: false,
        }
    }

    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        *self.copies.entry(pair_key(u as u32, v as u32)).or_default() += 1;
        self.stale = true;
        Ok(())
    }

    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.copies
            .entry(pair_key(u as u32, v as u32))
            .and_replace_entry_with(|_, copies| (copies > 1).then_some(copies - 1));
        self.stale = true;
        Ok(())
    }

    fn connected(&mut self, u: usize, v: usize) -> bool {
        if self.stale {
            self.components.reset();
            for (a, b) in self.copies.keys().copied().map(key_pair) {
                self.components.unite(a as usize, b as usize);
            }
            self.stale = false;
        }

        self.components.find(u) == self.components.find(v)
    }
}
