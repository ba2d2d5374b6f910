//! Queries about the vertices that are active at the moment.

use crate::trace::{Action, Op, Trace};
use hashbrown::HashMap;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

#[derive(Default)]
struct LiveEdges {
    /// The ends of every insertion so far, or `None` once it has been removed.
    inserted: Vec<Option<[u32; 2]>>,
    /// The places there of each edge's live copies.
    copies: HashMap<u64, Vec<usize>>,
    /// The places to draw from. A removed edge's stays until it is drawn.
    candidates: Vec<usize>,
}

impl LiveEdges {
    fn insert(&mut self, op: Op) {
        let place = self.inserted.len();
        self.inserted.push(Some([op.u, op.v]));
        self.copies.entry(op.key()).or_default().push(place);
        self.candidates.push(place);
    }

    fn remove(&mut self, op: Op) {
        let place = self.copies.get_mut(&op.key()).and_then(Vec::pop);
        self.inserted[place.expect("a removed edge is present")] = None;
    }

    fn random_end(&mut self, rng: &mut ChaCha8Rng) -> Option<u32> {
        while !self.candidates.is_empty() {
            let index = rng.random_range(0..self.candidates.len());
            if let Some(ends) = self.inserted[self.candidates[index]] {
                return Some(ends[rng.random_range(0..2)]);
            }
            self.candidates.swap_remove(index);
        }
        None
    }
}

/// Turns each query to the ends of two random live edges, if there are any. The updates stay.
pub fn ask_about_live_ends(trace: &mut Trace, seed: u64) {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut live = LiveEdges::default();

    for op in &mut trace.ops {
        match op.action {
            Action::Insert => live.insert(*op),
            Action::Remove => live.remove(*op),
            Action::Query => {
                op.u = live.random_end(&mut rng).unwrap_or(op.u);
                op.v = live.random_end(&mut rng).unwrap_or(op.v);
            }
        }
    }
}
