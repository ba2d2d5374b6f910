//! A log of the changes to patches, for whoever keeps a tally of each that is not tiny.

use alloc::vec::Vec;

/// A vertex, and the patch that it has left.
#[derive(Clone, Copy)]
pub struct Departure {
    pub vertex: u32,
    pub patch: u32,
}

/// Its lists may have repeats, and entries that later changes have overtaken.
#[derive(Clone)]
pub struct Moves {
    /// The most vertices of a tiny patch. The log is off while every patch counts as tiny.
    tiny: u32,
    /// The patches that have ended, or become tiny.
    pub ended: Vec<u32>,
    pub departures: Vec<Departure>,
    /// The vertices that have come to a patch that is not tiny.
    pub arrivals: Vec<u32>,
    /// The patches that have changed component.
    pub resewn: Vec<u32>,
}

impl Moves {
    pub const OFF: Self = Self::above(u32::MAX);

    pub const fn above(tiny: u32) -> Self {
        Self {
            tiny,
            ended: Vec::new(),
            departures: Vec::new(),
            arrivals: Vec::new(),
            resewn: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn is_tiny(&self, size: u32) -> bool {
        size <= self.tiny
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        let of_vertices = self.departures.len() + self.arrivals.len();
        let of_patches = self.ended.len() + self.resewn.len();
        of_vertices + of_patches == 0
    }

    /// A long update's room is given back.
    pub fn clear(&mut self) {
        const KEPT_ROOM: usize = 1024;

        self.departures.clear();
        self.departures.shrink_to(KEPT_ROOM);
        for list in [&mut self.ended, &mut self.arrivals, &mut self.resewn] {
            list.clear();
            list.shrink_to(KEPT_ROOM);
        }
    }

    /// These vertices leave a patch of this size, which is not tiny, and make a new one.
    #[inline(never)]
    pub(super) fn note_split(&mut self, patch: u32, size: u32, leaving: &[u32]) {
        if self.is_tiny(size - leaving.len() as u32) {
            self.ended.push(patch);
        } else {
            let departures = leaving.iter().map(|&vertex| Departure { vertex, patch });
            self.departures.extend(departures);
        }

        if !self.is_tiny(leaving.len() as u32) {
            self.arrivals.extend(leaving);
        }
    }

    /// The vertices of a patch have joined another, which is now not tiny.
    #[inline(never)]
    pub fn note_merge(&mut self, patch: u32, vertices: impl Iterator<Item = u32>) {
        let before = self.arrivals.len();
        self.arrivals.extend(vertices);
        if !self.is_tiny((self.arrivals.len() - before) as u32) {
            self.ended.push(patch);
        }
    }

    pub(super) fn note_resewn(&mut self, patch: u32) {
        if self.tiny != Self::OFF.tiny {
            self.resewn.push(patch);
        }
    }
}
