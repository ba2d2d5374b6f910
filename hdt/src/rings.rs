//! Numbers from 0, each in one ring. A ring lists its k members in O(k).

use alloc::vec::Vec;
use dynamic_forest::support::{prefetch, push_lean};

#[derive(Clone, Copy)]
struct Links {
    next: u32,
    previous: u32,
}

impl Links {
    fn alone(v: u32) -> Self {
        Self {
            next: v,
            previous: v,
        }
    }
}

#[derive(Clone, Default)]
pub struct Rings {
    links: Vec<Links>,
}

impl Rings {
    pub fn new(vertex_count: usize) -> Self {
        Self {
            links: (0..vertex_count as u32).map(Links::alone).collect(),
        }
    }

    /// One ring of so many, in rising order.
    pub fn one(count: u32) -> Self {
        let mut rings = Self::new(count as usize);
        (1..count).for_each(|v| rings.join(v - 1, v));
        rings
    }

    #[inline]
    pub fn prefetch(&self, v: u32) {
        prefetch(&self.links, v);
    }

    /// Starts to load the links of the two that stand beside `v`.
    #[inline]
    pub fn prefetch_beside(&self, v: u32) {
        let Links { next, previous } = self.links[v as usize];
        self.prefetch(next);
        self.prefetch(previous);
    }

    #[inline]
    pub fn previous(&self, v: u32) -> u32 {
        self.links[v as usize].previous
    }

    /// Leaves each vertex alone.
    pub fn reset(&mut self) {
        for (v, links) in (0..).zip(&mut self.links) {
            *links = Links::alone(v);
        }
    }

    pub fn add_vertex(&mut self) {
        let v = self.links.len() as u32;
        push_lean(&mut self.links, Links::alone(v));
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.links.reserve(vertices);
    }

    #[inline]
    pub fn ring(&self, start: u32) -> impl Iterator<Item = u32> {
        let next = move |&v: &u32| Some(self.links[v as usize].next).filter(|&next| next != start);
        core::iter::successors(Some(start), next)
    }

    /// Makes one ring of the two that hold `u` and `v`, with `v` after `u`.
    #[inline]
    pub fn join(&mut self, u: u32, v: u32) {
        let after_u = self.links[u as usize].next;
        let before_v = self.links[v as usize].previous;
        self.link(u, v);
        self.link(before_v, after_u);
    }

    /// Takes these vertices out of their ring, and makes them a ring of their own.
    #[inline]
    pub fn split(&mut self, leaving: &[u32]) {
        for &v in leaving {
            let Links { next, previous } = self.links[v as usize];
            self.link(previous, next);
        }

        let mut previous = leaving[leaving.len() - 1];
        for &v in leaving {
            self.link(previous, v);
            previous = v;
        }
    }

    #[inline]
    fn link(&mut self, first: u32, second: u32) {
        self.links[first as usize].next = second;
        self.links[second as usize].previous = first;
    }
}

#[cfg(feature = "invariants")]
impl dynamic_forest::CheckInvariants for Rings {
    fn check_invariants(&self) {
        for (v, links) in (0..).zip(&self.links) {
            assert_eq!(
                self.links[links.next as usize].previous, v,
                "a ring links both ways"
            );
        }
    }
}
