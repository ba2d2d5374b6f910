//! Dinic's maximum flow on link-cut trees, checked against a plain version.
//!
//! Each phase saturates all the shortest paths from the source to the sink. The plain version walks
//! each path. The other keeps each vertex's current arc in a forest, and so fills a whole path in
//! O(log n). That takes the algorithm from O(n² m) to O(n m log n).

use link_cut::{DynamicForest, EdgeForest, Error, Min, Update};
use std::collections::VecDeque;

const VERTICES: usize = 300;
const SOURCE: usize = 0;
const SINK: usize = VERTICES - 1;

#[derive(Clone)]
struct Arc {
    to: usize,
    /// How much more can flow along it.
    room: i64,
}

#[derive(Clone)]
struct Network {
    /// Arc `a ^ 1` is the reverse of arc `a`.
    arcs: Vec<Arc>,
    /// The arcs that leave each vertex.
    leaving: Vec<Vec<usize>>,
}

/// For each vertex, the arcs that may still lie on a shortest path. The last is its current one.
type Candidates = Vec<Vec<usize>>;

impl Network {
    /// Arcs join nearby vertices, so that the paths are long.
    fn random(seed: u64) -> Self {
        const ARCS_PER_VERTEX: usize = 8;
        const REACH: usize = 12;

        let mut rng = fastrand::Rng::with_seed(seed);
        let mut network = Self {
            arcs: Vec::new(),
            leaving: vec![Vec::new(); VERTICES],
        };

        for from in 0..VERTICES {
            for _ in 0..ARCS_PER_VERTEX {
                let to = rng.usize(from.saturating_sub(REACH)..VERTICES.min(from + REACH));
                network.add_arc(from, to, rng.i64(1..100));
                network.add_arc(to, from, 0);
            }
        }
        network
    }

    fn add_arc(&mut self, from: usize, to: usize, room: i64) {
        self.leaving[from].push(self.arcs.len());
        self.arcs.push(Arc { to, room });
    }

    fn send(&mut self, arc: usize, amount: i64) {
        self.arcs[arc].room -= amount;
        self.arcs[arc ^ 1].room += amount;
    }

    /// The open arcs that lead one step further from the source, or `None` if none reach the sink.
    fn shortest_arcs(&self) -> Option<Candidates> {
        let mut candidates = vec![Vec::new(); VERTICES];
        let mut distances = vec![None; VERTICES];
        distances[SOURCE] = Some(0);

        let mut queue = VecDeque::from([SOURCE]);
        while let Some(from) = queue.pop_front() {
            let further = distances[from].map(|distance| distance + 1);
            for &arc in self.leaving[from]
                .iter()
                .filter(|&&arc| self.arcs[arc].room > 0)
            {
                let to = self.arcs[arc].to;
                if distances[to].is_none() {
                    distances[to] = further;
                    queue.push_back(to);
                }
                if distances[to] == further {
                    candidates[from].push(arc);
                }
            }
        }
        distances[SINK].map(|_| candidates)
    }
}

/// One phase on link-cut trees. A vertex's parent is the end of its current arc, and the edge holds
/// that arc's room. The network learns of the flow only when the edge is cut.
struct Phase<'a> {
    network: &'a mut Network,
    candidates: Candidates,
    forest: EdgeForest<Min<i64>, Update<i64>>,
}

impl Phase<'_> {
    fn saturate(&mut self) -> Result<i64, Error> {
        let mut flow = 0;
        loop {
            let end = self.forest.root(SOURCE);
            if end == SINK {
                flow += self.fill_path()?;
            } else if let Some(&arc) = self.candidates[end].last() {
                let Arc { to, room } = self.network.arcs[arc];
                self.forest.link_with(end, to, Min(room))?;
            } else if let Some(last) = self.forest.search_path(end, SOURCE, |_| true) {
                // The path has run into a dead end, so its last arc is of no use.
                self.drop_current_arc(last.to)?;
            } else {
                break;
            }
        }

        for (child, _) in Vec::from_iter(self.forest.edges()) {
            self.drop_current_arc(child)?;
        }
        Ok(flow)
    }

    /// Sends all that fits from the source to the sink, and drops an arc that is then full.
    fn fill_path(&mut self) -> Result<i64, Error> {
        let narrowest = self
            .forest
            .lightest_edge(SOURCE, SINK)
            .expect("the sink is the root");
        let Min(amount) = narrowest.value;

        self.forest
            .update_path(SOURCE, SINK, Update::add(-amount))?;
        self.drop_current_arc(narrowest.from)?;
        Ok(amount)
    }

    fn drop_current_arc(&mut self, from: usize) -> Result<(), Error> {
        let arc = self.candidates[from]
            .pop()
            .expect("a child has a current arc");
        let Arc { to, room } = self.network.arcs[arc];
        let Min(left) = self
            .forest
            .edge_value(from, to)
            .expect("that arc is linked");

        self.network.send(arc, room - left);
        self.forest.cut(from, to)
    }
}

fn flow_by_link_cut(mut network: Network) -> Result<i64, Error> {
    let mut flow = 0;
    while let Some(candidates) = network.shortest_arcs() {
        let mut phase = Phase {
            network: &mut network,
            candidates,
            forest: EdgeForest::new(VERTICES),
        };
        flow += phase.saturate()?;
    }
    Ok(flow)
}

/// Sends up to `limit` along one path to the sink, and returns how much went.
fn walk(network: &mut Network, candidates: &mut Candidates, from: usize, limit: i64) -> i64 {
    if from == SINK {
        return limit;
    }

    while let Some(&arc) = candidates[from].last() {
        let Arc { to, room } = network.arcs[arc];
        let amount = if room > 0 {
            walk(network, candidates, to, limit.min(room))
        } else {
            0
        };
        if amount > 0 {
            network.send(arc, amount);
            return amount;
        }
        candidates[from].pop();
    }
    0
}

fn plain_flow(mut network: Network) -> i64 {
    let mut flow = 0;
    while let Some(mut candidates) = network.shortest_arcs() {
        while let amount @ 1.. = walk(&mut network, &mut candidates, SOURCE, i64::MAX) {
            flow += amount;
        }
    }
    flow
}

fn main() -> Result<(), Error> {
    const NETWORKS: u64 = 50;

    let mut total = 0;
    for seed in 0..NETWORKS {
        let network = Network::random(seed);
        let flow = flow_by_link_cut(network.clone())?;
        assert_eq!(flow, plain_flow(network));
        total += flow;
    }

    println!("Both versions agree on {NETWORKS} networks, whose flows add up to {total}.");
    Ok(())
}
