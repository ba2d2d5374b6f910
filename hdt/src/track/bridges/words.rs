//! Telling the bridges by a random *word* on each edge.
//!
//! The words at each vertex XOR to zero. Those of any cut then do so too, so a bridge has the word
//! zero. An update changes them around one cycle:
//!
//! ```text
//!   a ──x── b ──y── c      inserting a-c       a ──x^w── b ──y^w── c
//!                          with a new word w   └─────────w─────────┘
//! ```
//!
//! Removing an edge XORs its word along another path between its ends. Parallel copies count as one
//! edge here, and loops as none.

use super::table::WordTable;
use crate::engine::{Engine, Sides};
use crate::multiedge::{Action, Multiedge, Path};
use crate::search::Search;
use core::ops::BitXor;
use dynamic_forest::LevelForest;
use dynamic_forest::support::{pair_key, trim};
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

/// The engine's paths are shortened each time that so many vertices were walked for each unit of its
/// size. Those steps pay for it. On a random graph under churn, it saves nine steps in ten.
const WALKS_PER_SHORTENING: usize = 4;

/// The keys of their ends.
pub type BridgeSet = IndexSet<u64, DefaultHashBuilder>;

#[derive(Clone)]
pub struct Words {
    table: WordTable,
    /// The edges whose word is zero, unless they have a parallel copy.
    bridges: BridgeSet,
    rng: fastrand::Rng,
    /// All the work on them, from the search on.
    steps: u64,
    /// Those along paths, since the engine last shortened them.
    walked: usize,
}

impl Words {
    pub fn new(search: &Search) -> Self {
        let highest = search.vertices().iter().max();
        let mut words = Self {
            table: WordTable::new(highest.map_or(0, |&v| v as usize + 1)),
            bridges: BridgeSet::default(),
            // The same calls must give the same results.
            rng: fastrand::Rng::with_seed(0),
            steps: (search.visits().len() + search.edge_count()) as u64,
            walked: 0,
        };

        let mut sums = vec![0; search.visits().len()];
        for span in search.spans().filter(|span| !span.is_in_tree) {
            let word = words.rng.u128(..);
            words.table.insert(span.ends, word);
            sums[span.upper as usize] ^= word;
            sums[span.lower as usize] ^= word;
        }

        // A tree edge's word makes up for all the non-tree edges that leave its subtree.
        search.sum_subtrees(&mut sums, u128::bitxor);
        for span in search.spans().filter(|span| span.is_in_tree) {
            let [u, v] = span.ends;
            let word = sums[span.lower as usize];
            words.table.insert([u, v], word);
            if word == 0 && span.copies == 1 {
                words.bridges.insert(pair_key(u, v));
            }
        }
        words
    }

    #[inline]
    pub fn bridges(&self) -> &BridgeSet {
        &self.bridges
    }

    #[inline]
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Updates the engine's edge, which is no loop, and follows that.
    pub fn update<F: LevelForest>(
        &mut self,
        engine: &mut Engine<F>,
        action: Action,
        edge: Multiedge,
    ) -> Option<Sides> {
        let [u, v] = edge.ends;
        self.table.prefetch(u);
        self.table.prefetch(v);
        self.steps += 1;

        // Afterwards, the path might be the new edge itself.
        let is_new = action == Action::Insert && engine.multiplicity(u, v) == 0;
        let cycle = (is_new && engine.connected(u, v)).then(|| engine.path(u, v));
        let sides = engine.update_copies(action, edge)?;

        let copies = engine.multiplicity(u, v);
        let word = if is_new {
            self.add(engine, edge.ends, cycle)
        } else if copies == 0 {
            self.remove(engine, edge.ends)
        } else {
            *self.table.word_mut(edge.ends)
        };

        if word == 0 && copies == 1 {
            self.bridges.insert(pair_key(u, v));
        } else if word == 0 {
            self.bridges.swap_remove(&pair_key(u, v));
        }
        trim!(self.bridges);

        if self.walked > WALKS_PER_SHORTENING * engine.size() {
            self.walked = 0;
            engine.shorten_paths();
        }
        Some(sides)
    }

    /// Returns the word of the new edge.
    fn add<F: LevelForest>(
        &mut self,
        engine: &Engine<F>,
        ends: [u32; 2],
        cycle: Option<Path>,
    ) -> u128 {
        let mut word = 0;
        if let Some(path) = cycle {
            word = self.rng.u128(..);
            self.xor_along(engine, &path, word);
        }

        self.table.insert(ends, word);
        word
    }

    /// Returns the word of the edge that has gone.
    fn remove<F: LevelForest>(&mut self, engine: &Engine<F>, [u, v]: [u32; 2]) -> u128 {
        let word = self.table.remove([u, v]);
        if word != 0 {
            self.xor_along(engine, &engine.path(u, v), word);
        }
        word
    }

    fn xor_along<F: LevelForest>(&mut self, engine: &Engine<F>, path: &Path, word: u128) {
        self.steps += (path.vertices.len() + path.searched) as u64;
        self.walked += path.vertices.len();
        for &v in &path.vertices {
            self.table.prefetch(v);
        }

        for [u, v] in path.edges() {
            let own = self.table.word_mut([u, v]);
            *own ^= word;

            let was_zero = *own == word;
            if was_zero {
                self.bridges.swap_remove(&pair_key(u, v));
            } else if *own == 0 && engine.multiplicity(u, v) == 1 {
                self.bridges.insert(pair_key(u, v));
            }
        }
    }
}
