//! Baselines made of parent pointers.

use super::Subject;
use crate::trace::{key_pair, pair_key};
use dynamic_forest::Error;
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

        let (mut at, mut parent) = if self.parent(a) == a { (u, v) } else { (v, u) };
        while at != parent {
            (at, parent) = (
                std::mem::replace(&mut self.0[at], parent as u32) as usize,
                at,
            );
        }
        Ok(())
    }

    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error> {
        let child = if self.parent(u) == v { u } else { v };
        self.0[child] = child as u32;
        Ok(())
    }

    fn connected(&mut self, mut u: usize, mut v: usize) -> bool {
        while (self.parent(u), self.parent(v)) != (u, v) {
            u = self.parent(u);
            v = self.parent(v);
        }
        u == v
    }
}

/// Union by size with path halving. A root holds minus its size.
pub struct UnionFind(Vec<i32>);

impl UnionFind {
    #[inline]
    fn find(&mut self, mut v: usize) -> usize {
        while self.0[v] >= 0 {
            let parent = self.0[v];
            let grandparent = self.0[parent as usize];
            self.0[v] = if grandparent < 0 { parent } else { grandparent };
            v = self.0[v] as usize;
        }
        v
    }
}

impl Subject for UnionFind {
    fn new(vertices: usize) -> Self {
        Self(vec![-1; vertices])
    }

    #[inline]
    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error> {
        let mut roots = [self.find(u), self.find(v)];
        if roots[0] != roots[1] {
            roots.sort_unstable_by_key(|&root| self.0[root]);
            self.0[roots[0]] += std::mem::replace(&mut self.0[roots[1]], roots[0] as i32);
        }
        Ok(())
    }

    fn remove(&mut self, _: usize, _: usize) -> Result<(), Error> {
        unreachable!("union-find is given only traces without removals")
    }

    #[inline]
    fn connected(&mut self, u: usize, v: usize) -> bool {
        self.find(u) == self.find(v)
    }
}

/// Computes the components anew after an update. It waits for the next query, so that a run of
/// updates such as the set-up costs one pass.
pub struct Recompute {
    copies: HashMap<u64, u32>,
    components: UnionFind,
    stale: bool,
}

impl Subject for Recompute {
    fn new(vertices: usize) -> Self {
        Self {
            copies: HashMap::new(),
            components: UnionFind::new(vertices),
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
        if std::mem::take(&mut self.stale) {
            self.components.0.fill(-1);
            for (a, b) in self.copies.keys().copied().map(key_pair) {
                self.components
                    .insert(a as usize, b as usize)
                    .expect("a union cannot fail");
            }
        }
        self.components.connected(u, v)
    }
}
