//! A word for each edge. Most lie at one of their ends, so that those of a path can be prefetched.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use dynamic_forest::support::{pair_key, prefetch, push_lean, trim};
use hashbrown::HashMap;

/// As many edges as fit in a cache line.
const INLINE: usize = 3;

const VACANT: u32 = u32::MAX;

/// Some of the edges at one vertex.
#[derive(Clone)]
#[repr(align(64))]
struct Row {
    far_ends: [u32; INLINE],
    words: [u128; INLINE],
}

const _: () = assert!(size_of::<Row>() == 64);

impl Row {
    const EMPTY: Self = Self {
        far_ends: [VACANT; INLINE],
        words: [0; INLINE],
    };

    /// It is `INLINE` if there is none. Which it is cannot be predicted, so nothing branches on that.
    #[inline]
    fn place_of(&self, far_end: u32) -> usize {
        let matches = (0..INLINE).map(|place| u32::from(self.far_ends[place] == far_end) << place);
        (matches.sum::<u32>() | 1 << INLINE).trailing_zeros() as usize
    }
}

/// Where an edge lies in the rows.
struct Spot {
    row: usize,
    place: usize,
}

#[derive(Clone)]
pub struct WordTable {
    /// By vertex, up to the highest that has had an edge.
    rows: Vec<Row>,
    /// The edges that found both rows full, by the key of their ends.
    others: HashMap<u64, u128>,
}

impl WordTable {
    pub fn new(vertex_count: usize) -> Self {
        Self {
            rows: vec![Row::EMPTY; vertex_count],
            others: HashMap::new(),
        }
    }

    #[inline]
    pub fn prefetch(&self, v: u32) {
        prefetch(&self.rows, v);
    }

    /// The first place that holds the one far end in the row of `u`, or the other in that of `v`.
    #[inline]
    fn find(&self, [u, v]: [u32; 2], far_ends: [u32; 2]) -> Option<Spot> {
        let spot = |end: u32, far_end| Spot {
            row: end as usize,
            place: self.rows[end as usize].place_of(far_end),
        };

        let at_u = spot(u, far_ends[0]);
        let spot = select_unpredictable(at_u.place < INLINE, at_u, spot(v, far_ends[1]));
        (spot.place < INLINE).then_some(spot)
    }

    /// The edge must be new.
    #[inline]
    pub fn insert(&mut self, [u, v]: [u32; 2], word: u128) {
        while self.rows.len() <= u.max(v) as usize {
            push_lean(&mut self.rows, Row::EMPTY);
        }

        let Some(Spot { row, place }) = self.find([u, v], [VACANT; 2]) else {
            self.others.insert(pair_key(u, v), word);
            return;
        };
        self.rows[row].far_ends[place] = u ^ v ^ row as u32;
        self.rows[row].words[place] = word;
    }

    /// The edge must be present.
    #[inline(always)]
    pub fn word_mut(&mut self, [u, v]: [u32; 2]) -> &mut u128 {
        match self.find([u, v], [v, u]) {
            Some(Spot { row, place }) => &mut self.rows[row].words[place],
            None => self
                .others
                .get_mut(&pair_key(u, v))
                .expect("the edge has a word"),
        }
    }

    /// Returns the word of the edge, which must be present.
    pub fn remove(&mut self, [u, v]: [u32; 2]) -> u128 {
        if let Some(Spot { row, place }) = self.find([u, v], [v, u]) {
            self.rows[row].far_ends[place] = VACANT;
            return self.rows[row].words[place];
        }

        let word = self.others.remove(&pair_key(u, v));
        trim!(self.others);
        word.expect("the edge has a word")
    }
}
