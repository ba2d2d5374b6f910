//! The workloads with cycles.

use super::script::{Edge, Script};
use crate::trace::{Action, pair_key};
use hashbrown::HashSet;
use rand::RngExt;
use rand::seq::SliceRandom;
use std::ops::Range;

/// Draws edges that are neither loops nor live already.
#[derive(Default)]
struct Fresh(HashSet<u64>);

impl Fresh {
    /// Lets an edge be drawn again.
    fn forget(&mut self, (u, v): Edge) {
        self.0.remove(&pair_key(u, v));
    }

    fn draw(&mut self, script: &mut Script, end: impl Fn(&mut Script) -> u32) -> Edge {
        loop {
            let u = end(script);
            let v = end(script);
            if u != v && self.0.insert(pair_key(u, v)) {
                return (u, v);
            }
        }
    }

    fn draw_many(
        &mut self,
        script: &mut Script,
        count: usize,
        end: impl Fn(&mut Script) -> u32,
    ) -> Vec<Edge> {
        (0..count).map(|_| self.draw(script, &end)).collect()
    }
}

/// So many edges per vertex, but at most half of all pairs, so that a fresh one is easy to draw.
fn edge_count(vertices: u32, per_vertex: f64) -> usize {
    let vertices = f64::from(vertices);
    (vertices * per_vertex).min(vertices * (vertices - 1.0) / 4.0) as usize
}

/// Replaces one live edge after another. `leaving` picks it, given the step's number.
fn turn_over(
    script: &mut Script,
    per_vertex: f64,
    end: fn(&mut Script) -> u32,
    leaving: fn(&mut Script, &[Edge], usize) -> usize,
) {
    let mut fresh = Fresh::default();
    let count = edge_count(script.vertices(), per_vertex);
    let mut live = fresh.draw_many(script, count, end);
    script.set_up(&live);

    let mut step = 0;
    while script.has_room() {
        let index = leaving(script, &live, step);
        script.update(Action::Remove, live[index]);
        fresh.forget(live[index]);

        live[index] = fresh.draw(script, end);
        script.update(Action::Insert, live[index]);
        step += 1;
    }
}

pub fn random(script: &mut Script, per_vertex: f64) {
    turn_over(
        script,
        per_vertex,
        Script::random_vertex,
        |script, live, _| script.random_index(live),
    );
}

pub fn window(script: &mut Script) {
    // The cube of a uniform number gives degrees with exponent 2.5.
    let power_law = |script: &mut Script| {
        let uniform: f64 = script.rng.random();
        (uniform * uniform * uniform * f64::from(script.vertices())) as u32
    };
    turn_over(script, 4.0, power_law, |_, live, step| step % live.len());
}

pub fn teardown_edges(vertices: u32) -> usize {
    edge_count(vertices, 4.0)
}

/// Four distinct edges for each vertex.
pub fn random_edges(script: &mut Script) -> Vec<Edge> {
    let count = teardown_edges(script.vertices());
    Fresh::default().draw_many(script, count, Script::random_vertex)
}

pub fn teardown(script: &mut Script) {
    let edges = random_edges(script);
    script.build(edges);
}

/// The last row may be short.
pub fn lattice(cells: u32, width: u32) -> Vec<Edge> {
    let across = (0..cells)
        .filter(|cell| cell % width > 0)
        .map(|cell| (cell - 1, cell));
    across
        .chain((width..cells).map(|cell| (cell - width, cell)))
        .collect()
}

pub fn grid(script: &mut Script, live_share: f64) {
    let edges = lattice(script.vertices(), script.vertices().isqrt());
    let absent = (edges.len() as f64 * (1.0 - live_share)).round() as usize;
    script.churn(edges, absent);
}

pub fn ladder(script: &mut Script) {
    let edges = lattice(script.vertices(), 2);
    let absent = (script.parameters.vertices.isqrt() / 4).max(1);
    script.churn(edges, absent);
}

pub fn cycle(length: u32) -> impl Iterator<Item = Edge> {
    (0..length).map(move |v| (v, (v + 1) % length))
}

pub fn ring(script: &mut Script) {
    script.churn(cycle(script.vertices()).collect(), 1);
}

/// The updates of a storm and its calm. The calm outlasts the default graph's stay on HDT, which is
/// two updates for each vertex and edge.
pub fn storm_updates(vertices: usize) -> [usize; 2] {
    [vertices / 2, 9 * vertices / 2]
}

/// By turns, the one gap in a ring moves, and chords come and go between near vertices.
pub fn storm(script: &mut Script) {
    let vertices = script.vertices();
    let mut edges = Vec::from_iter(cycle(vertices));
    edges.shuffle(&mut script.rng);
    let mut gap = edges.pop().expect("a ring has edges");
    script.set_up(&edges);

    let [stormy, calm] = storm_updates(vertices as usize);
    while script.has_room() {
        for _ in 0..stormy / 2 {
            let index = script.random_index(&edges);
            script.update(Action::Remove, edges[index]);
            script.update(Action::Insert, gap);
            std::mem::swap(&mut gap, &mut edges[index]);
        }
        for _ in 0..calm / 2 {
            let v = script.random_vertex();
            let chord = (v, (v + 2) % vertices);
            script.update(Action::Insert, chord);
            script.update(Action::Remove, chord);
        }
    }
}

pub fn wheel(script: &mut Script) {
    let hub = script.vertices() - 1;
    let spokes = (0..hub).map(|v| (v, hub));
    script.churn(cycle(hub).chain(spokes).collect(), hub as usize);
}

/// Two random blocks, and the one edge that joins them.
struct Barbell {
    blocks: [Range<u32>; 2],
    bridge: Edge,
    /// The live edges inside the blocks.
    inner: Vec<Edge>,
    fresh: Fresh,
}

impl Barbell {
    fn set_up(script: &mut Script) -> Self {
        let half = script.vertices() / 2;
        let blocks = [0..half, half..script.vertices()];

        let mut fresh = Fresh::default();
        let mut inner = Vec::new();
        for block in &blocks {
            let count = edge_count(block.len() as u32, 4.0);
            inner.extend(fresh.draw_many(script, count, |script| {
                script.rng.random_range(block.clone())
            }));
        }
        let bridge = Self::random_bridge(script, &blocks);

        let mut edges = [&inner[..], &[bridge]].concat();
        edges.shuffle(&mut script.rng);
        script.set_up(&edges);
        Self {
            blocks,
            bridge,
            inner,
            fresh,
        }
    }

    fn random_bridge(script: &mut Script, blocks: &[Range<u32>; 2]) -> Edge {
        Edge::from(blocks.clone().map(|block| script.rng.random_range(block)))
    }

    fn move_bridge(&mut self, script: &mut Script) {
        script.update(Action::Remove, self.bridge);
        self.bridge = Self::random_bridge(script, &self.blocks);
        script.update(Action::Insert, self.bridge);
    }

    /// Replaces a random edge of a block by a new one in the same block.
    fn move_inner_edge(&mut self, script: &mut Script) {
        let index = script.random_index(&self.inner);
        let (u, v) = self.inner[index];
        script.update(Action::Remove, (u, v));
        self.fresh.forget((u, v));

        let block = &self.blocks[usize::from(self.blocks[1].contains(&u))];
        self.inner[index] = self
            .fresh
            .draw(script, |script| script.rng.random_range(block.clone()));
        script.update(Action::Insert, self.inner[index]);
    }
}

pub fn barbell(script: &mut Script) {
    let mut barbell = Barbell::set_up(script);
    while script.has_room() {
        barbell.move_bridge(script);
    }
}

/// The easy spells double, so that they come both shorter and longer than any structure's patience.
pub fn turns(script: &mut Script) {
    let mut barbell = Barbell::set_up(script);
    let hard_moves = script.parameters.vertices / 8;
    let mut easy_moves = hard_moves;

    while script.has_room() {
        for _ in 0..easy_moves {
            barbell.move_inner_edge(script);
        }
        for _ in 0..hard_moves {
            barbell.move_bridge(script);
        }
        easy_moves *= 2;
    }
}

pub fn insert_only(script: &mut Script) {
    let mut fresh = Fresh::default();
    let most = edge_count(script.vertices(), f64::INFINITY);
    while script.has_room() {
        // A small graph runs out of new pairs, and then takes parallel copies.
        if fresh.0.len() == most {
            fresh.0.clear();
        }
        let edge = fresh.draw(script, Script::random_vertex);
        script.update(Action::Insert, edge);
    }
}
