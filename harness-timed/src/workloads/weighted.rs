//! The workloads with weights. Each weight is uniformly random.

use super::script::{Edge, Script};
use super::{Parameters, graphs};
use crate::trace::Action;
use crate::weighted::WeightedTrace;
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;

pub struct Workload {
    pub name: &'static str,
    pub about: &'static str,
    generator: fn(&mut Script),
}

const fn workload(name: &'static str, generator: fn(&mut Script), about: &'static str) -> Workload {
    Workload {
        name,
        about,
        generator,
    }
}

#[rustfmt::skip]
pub static WORKLOADS: &[Workload] = &[
    workload("random", random, "random, 4 edges per vertex, whose weights change"),
    workload("churn", |script| graphs::random(script, 4.0), "random, 4 edges per vertex, which go and come"),
    workload("grid", |script| grid(script, 1.0), "a whole square grid, whose weights change"),
    workload("road", |script| grid(script, 0.7), "a square grid with 70% of its edges, whose weights change"),
    workload("ring", ring, "one long cycle, whose edges go and come back with new weights"),
    workload("barbell", graphs::barbell, "two blocks whose one bridge moves"),
];

impl Workload {
    pub fn generate(&self, parameters: &Parameters) -> WeightedTrace {
        let mut script = Script::new(parameters);
        script.shuffle_ids();
        (self.generator)(&mut script);
        weigh(script)
    }
}

/// Changes of weight on these distinct edges.
pub fn trace_of_edges(edges: Vec<Edge>, parameters: &Parameters) -> WeightedTrace {
    let mut script = Script::new(parameters);
    change_weights(&mut script, edges);
    weigh(script)
}

fn weigh(script: Script) -> WeightedTrace {
    let mut rng = ChaCha8Rng::deserialize_state(&script.rng.serialize_state());
    WeightedTrace::of(&script.finish(), &mut rng)
}

fn change_weights(script: &mut Script, mut edges: Vec<Edge>) {
    edges.shuffle(&mut script.rng);
    script.set_up(&edges);

    while script.has_room() {
        let index = script.random_index(&edges);
        script.update(Action::Insert, edges[index]);
    }
}

fn random(script: &mut Script) {
    let edges = graphs::random_edges(script);
    change_weights(script, edges);
}

fn grid(script: &mut Script, live_share: f64) {
    let mut edges = graphs::lattice(script.vertices(), script.vertices().isqrt());
    edges.shuffle(&mut script.rng);
    edges.truncate((edges.len() as f64 * live_share).round() as usize);
    change_weights(script, edges);
}

/// A change of weight would be easy here: the edge is nearly always its own replacement.
fn ring(script: &mut Script) {
    let mut edges = Vec::from_iter(graphs::cycle(script.vertices()));
    edges.shuffle(&mut script.rng);
    script.set_up(&edges);

    while script.has_room() {
        let index = script.random_index(&edges);
        script.update(Action::Remove, edges[index]);
        script.update(Action::Insert, edges[index]);
    }
}
