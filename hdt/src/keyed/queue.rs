//! The vertices that have a key, in the order in which their keys came.

use alloc::vec::Vec;
use dynamic_forest::support::push_lean;

/// A vertex plus 1, so that 0 can stand before the first and after the last.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Position(u32);

const ENDS: Position = Position(0);

#[derive(Clone, Copy, Default)]
struct Links {
    previous: Position,
    next: Position,
}

#[derive(Clone)]
pub struct Queue {
    /// By position.
    links: Vec<Links>,
}

impl Queue {
    pub fn new() -> Self {
        Self {
            links: vec![Links::default()],
        }
    }

    pub fn reserve(&mut self, more: usize) {
        self.links.reserve(more);
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        let next =
            |at: &Position| Some(self.links[at.0 as usize].next).filter(|&next| next != ENDS);
        core::iter::successors(next(&ENDS), next).map(|at| at.0 - 1)
    }

    #[inline]
    pub fn last(&self) -> Position {
        self.links[ENDS.0 as usize].previous
    }

    /// The vertex must be absent, and at most 1 higher than any before it.
    #[inline]
    pub fn insert_after(&mut self, previous: Position, vertex: u32) {
        let at = Position(vertex + 1);
        if at.0 as usize == self.links.len() {
            push_lean(&mut self.links, Links::default());
        }

        let next = self.links[previous.0 as usize].next;
        self.link(previous, at);
        self.link(at, next);
    }

    /// Returns what it came after.
    #[inline]
    pub fn remove(&mut self, vertex: u32) -> Position {
        let Links { previous, next } = self.links[vertex as usize + 1];
        self.link(previous, next);
        previous
    }

    #[inline]
    fn link(&mut self, first: Position, second: Position) {
        self.links[first.0 as usize].next = second;
        self.links[second.0 as usize].previous = first;
    }
}
