//! What every generator writes its operations into.

use super::Parameters;
use crate::trace::{Action, Op, Trace};
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

pub type Edge = (u32, u32);

/// A trace under construction. It hides the generator's numbering, puts queries between the
/// updates, and drops whatever comes after the last operation.
pub struct Script {
    pub rng: ChaCha8Rng,
    pub parameters: Parameters,
    /// Where queries follow the generator and are not random.
    pub next_query: Option<Edge>,
    /// The id that the trace shows for each of the generator's vertices.
    ids: Vec<u32>,
    ops: Vec<Op>,
    /// How many of the operations are set-up.
    setup: usize,
    /// How many are queries.
    queries: usize,
}

impl Script {
    pub fn new(parameters: &Parameters) -> Self {
        let rng = ChaCha8Rng::seed_from_u64(parameters.seed);
        let ids = (0..parameters.vertices as u32).collect();
        Self {
            rng,
            parameters: *parameters,
            next_query: None,
            ids,
            ops: Vec::new(),
            setup: 0,
            queries: 0,
        }
    }

    pub fn shuffle_ids(&mut self) {
        self.ids.shuffle(&mut self.rng);
    }

    pub fn vertices(&self) -> u32 {
        self.parameters.vertices as u32
    }

    pub fn random_vertex(&mut self) -> u32 {
        self.rng.random_range(0..self.parameters.vertices as u32)
    }

    pub fn random_index<T>(&mut self, items: &[T]) -> usize {
        self.rng.random_range(0..items.len())
    }

    pub fn has_room(&self) -> bool {
        self.ops.len() - self.setup < self.parameters.operations
    }

    fn push(&mut self, action: Action, (u, v): Edge) {
        let (u, v) = if self.rng.random() { (u, v) } else { (v, u) };
        self.ops.push(Op {
            action,
            u: self.ids[u as usize],
            v: self.ids[v as usize],
        });
    }

    /// Inserts the starting edges, in this order, with no queries.
    pub fn set_up(&mut self, edges: &[Edge]) {
        self.ops
            .reserve_exact(edges.len() + self.parameters.operations);
        for &edge in edges.iter() {
            self.push(Action::Insert, edge);
        }
        self.setup = self.ops.len();
    }

    /// Adds an update, then the queries that keep their share.
    pub fn update(&mut self, action: Action, edge: Edge) {
        let share = self.parameters.query_share;
        if self.has_room() && share < 1.0 {
            self.push(action, edge);
        }

        while self.has_room() && self.is_query_due() {
            let pair = match self.next_query {
                Some(pair) => pair,
                None => (self.random_vertex(), self.random_vertex()),
            };
            self.push(Action::Query, pair);
            self.queries += 1;
        }
    }

    /// Whether one more query would stay within their share.
    fn is_query_due(&self) -> bool {
        let operations = self.ops.len() - self.setup + 1;
        (self.queries + 1) as f64 <= self.parameters.query_share * operations as f64
    }

    /// Sets up all the edges, then removes all and inserts all by turns, each time in a new order.
    pub fn build(&mut self, mut edges: Vec<Edge>) {
        edges.shuffle(&mut self.rng);
        self.set_up(&edges);

        while self.has_room() {
            for action in [Action::Remove, Action::Insert] {
                edges.shuffle(&mut self.rng);
                for &edge in edges.iter() {
                    self.update(action, edge);
                }
            }
        }
    }

    /// Sets up all but `absent` edges, then removes a live edge and inserts an absent one by turns.
    pub fn churn(&mut self, mut edges: Vec<Edge>, absent: usize) {
        edges.shuffle(&mut self.rng);
        let live = edges.len() - absent;
        self.set_up(&edges[..live]);

        while self.has_room() {
            let leaving = self.random_index(&edges[..live]);
            edges.swap(leaving, live - 1);
            self.update(Action::Remove, edges[live - 1]);

            let arriving = self.rng.random_range(live - 1..edges.len());
            edges.swap(arriving, live - 1);
            self.update(Action::Insert, edges[live - 1]);
        }
    }

    pub fn finish(self) -> Trace {
        Trace {
            vertices: self.parameters.vertices,
            ops: self.ops,
            setup: self.setup,
        }
    }
}
