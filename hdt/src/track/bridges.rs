//! Keeping the bridges through updates.
//!
//! Each edge has a random *word*, such that the words at each vertex XOR to zero. The words of any
//! cut then do so too, so a bridge has the word zero. An update changes them around one cycle:
//!
//! ```text
//!   a --x-- b --y-- c      inserting a-c       a --x^w-- b --y^w-- c
//!                          with a new word w    \________w________/
//! ```
//!
//! Removing an edge XORs its word along another path between its ends. Parallel copies count as one
//! edge here, and loops as none.
//!
//! A path may be as long as the graph. So once the updates since the last question have cost as much
//! as a pass, the words are dropped, and the next question finds them afresh.

use crate::engine::{Engine, Sides};
use crate::multiedge::{Action, Multiedge, Path};
use crate::search::Search;
use alloc::vec::Vec;
use core::panic::AssertUnwindSafe;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use dynamic_forest::LevelForest;
use dynamic_forest::support::{pair_key, trim};
use hashbrown::hash_map::Entry;
use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexSet;
use spin::Once;

/// The keys of their ends.
pub type BridgeSet = IndexSet<u64, DefaultHashBuilder>;

/// Unlike a `u128`, it needs no padding beside its key.
#[derive(Clone, Copy, PartialEq)]
struct Word([u64; 2]);

impl Word {
    const ZERO: Self = Self([0; 2]);

    #[inline]
    fn xor(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }

    #[inline]
    fn draw(rng: &mut fastrand::Rng) -> Self {
        Self([rng.u64(..), rng.u64(..)])
    }
}

#[derive(Clone)]
struct Words {
    /// Those that are not zero, by the key of the edge's ends.
    by_edge: HashMap<u64, Word>,
    /// The other edges, unless they have a parallel copy.
    bridges: BridgeSet,
    rng: fastrand::Rng,
    /// All the work on them, from the search on.
    steps: u64,
}

impl Words {
    fn new(search: &Search) -> Self {
        let visits = search.visits();
        let key_at = |times| {
            let [u, v] = search.ends(times);
            pair_key(u, v)
        };

        let mut words = Self {
            by_edge: HashMap::with_capacity(search.edge_count()),
            bridges: BridgeSet::default(),
            // The same calls must give the same results.
            rng: fastrand::Rng::with_seed(0),
            steps: (visits.len() + search.edge_count()) as u64,
        };

        // A tree edge's word makes up for all the non-tree edges that leave its subtree.
        let mut sums = vec![Word::ZERO; visits.len()];
        let mut tree_edges = Vec::with_capacity(visits.len());
        for span in search.spans() {
            if span.is_in_tree {
                tree_edges.push(span);
                continue;
            }

            let word = Word::draw(&mut words.rng);
            words.by_edge.insert(key_at([span.upper, span.lower]), word);
            for time in [span.upper, span.lower] {
                sums[time as usize] = sums[time as usize].xor(word);
            }
        }
        search.sum_subtrees(&mut sums, Word::xor);

        for span in tree_edges {
            let key = key_at([span.upper, span.lower]);
            match sums[span.lower as usize] {
                Word::ZERO if span.copies > 1 => {}
                Word::ZERO => _ = words.bridges.insert(key),
                word => _ = words.by_edge.insert(key, word),
            }
        }
        words
    }

    /// Updates the engine's edge, and follows that.
    fn update<F: LevelForest>(
        &mut self,
        engine: &mut Engine<F>,
        action: Action,
        edge: Multiedge,
    ) -> Option<Sides> {
        let [u, v] = edge.ends;
        let key = pair_key(u, v);
        let former_copies = engine.multiplicity(u, v);
        self.steps += 1;

        // Afterwards, the path might be the new edge itself.
        let closes_cycle = action == Action::Insert && former_copies == 0 && engine.connected(u, v);
        let cycle = closes_cycle.then(|| engine.path(u, v));
        let sides = engine.update_copies(action, edge)?;

        if let Some(path) = cycle {
            let word = Word::draw(&mut self.rng);
            self.by_edge.insert(key, word);
            self.xor_along(engine, &path, word);
            return Some(sides);
        }

        let copies = engine.multiplicity(u, v);
        if copies == 0 && sides.is_unchanged() {
            let word = self.by_edge.remove(&key).unwrap_or(Word::ZERO);
            self.xor_along(engine, &engine.path(u, v), word);
        } else if copies == 1 && !self.by_edge.contains_key(&key) {
            self.bridges.insert(key);
        } else {
            self.bridges.swap_remove(&key);
        }

        trim!(self.by_edge);
        trim!(self.bridges);
        Some(sides)
    }

    fn xor_along<F: LevelForest>(&mut self, engine: &Engine<F>, path: &Path, word: Word) {
        self.steps += (path.vertices.len() + path.searched) as u64;

        for [u, v] in path.edges() {
            let key = pair_key(u, v);
            match self.by_edge.entry(key) {
                Entry::Occupied(mut entry) if *entry.get() != word => {
                    *entry.get_mut() = entry.get().xor(word);
                }
                Entry::Occupied(entry) => {
                    entry.remove();
                    if engine.multiplicity(u, v) == 1 {
                        self.bridges.insert(key);
                    }
                }
                Entry::Vacant(entry) => {
                    entry.insert(word);
                    self.bridges.swap_remove(&key);
                }
            }
        }
    }
}

/// Questions take `&self`, so they leave their marks in cells.
#[derive(Default)]
pub struct Bridges {
    /// A panic while they are being found leaves none, and later questions panic too.
    words: AssertUnwindSafe<Once<Words>>,
    /// Whether a question has come since the latest update.
    was_asked: AtomicBool,
    /// The steps of the words at the latest question.
    steps_when_asked: u64,
    /// The steps of the words that were dropped.
    former_steps: u64,
}

impl Bridges {
    /// It searches the graph only if the words were dropped.
    #[inline]
    pub fn get(&self, search: impl FnOnce() -> Search) -> &BridgeSet {
        // Threads that only read the flag do not contend for it.
        if !self.was_asked.load(Relaxed) {
            self.was_asked.store(true, Relaxed);
        }
        &self.words.call_once(|| Words::new(&search())).bridges
    }

    /// The bridges, if that takes no search. It is no question.
    pub fn if_known(&self) -> Option<&BridgeSet> {
        Some(&self.words.get()?.bridges)
    }

    pub fn steps(&self) -> u64 {
        self.former_steps + self.words.get().map_or(0, |words| words.steps)
    }

    /// Must follow any change of the edges or of their ends' numbers that did not come through here.
    pub fn forget(&mut self) {
        self.former_steps = self.steps();
        self.words = AssertUnwindSafe(Once::new());
    }

    /// [`Engine::update_copies`].
    pub fn update<F: LevelForest>(
        &mut self,
        engine: &mut Engine<F>,
        action: Action,
        edge: Multiedge,
    ) -> Option<Sides> {
        let Some(words) = self.words.get_mut().filter(|_| !edge.is_loop()) else {
            return engine.update_copies(action, edge);
        };
        if core::mem::take(self.was_asked.get_mut()) {
            self.steps_when_asked = words.steps;
        }

        let sides = words.update(engine, action, edge);
        if words.steps - self.steps_when_asked > engine.size() as u64 {
            self.forget();
        }
        sides
    }
}

impl Clone for Bridges {
    fn clone(&self) -> Self {
        let words = self.words.get().cloned();
        Self {
            words: AssertUnwindSafe(words.map_or_else(Once::new, Once::initialized)),
            was_asked: AtomicBool::new(self.was_asked.load(Relaxed)),
            ..*self
        }
    }
}
