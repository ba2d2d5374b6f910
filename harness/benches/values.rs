//! Graphs with values, each against what a program would do without them.

mod support;

use harness::measure::Watermark;
use harness::workloads::{self, Parameters};
use hashbrown::HashMap;
use hdt::{AggregateGraph, DynamicGraph, KeyedAggregateGraph, Max, Sum};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use std::time::Duration;
use support::{medians, replay, run_selected, time};

/// The graph workloads, with a sum and a maximum on every vertex.
fn workloads() {
    const VERTICES: usize = 100_000;

    for workload in workloads::select("graphs").expect("a group of workloads") {
        let trace = workload.generate(&Parameters::new(VERTICES, 800_000));
        let bare = || {
            let mut graph = DynamicGraph::new(trace.vertices);
            replay(&mut graph, &trace);
            graph
        };
        let with_values = || {
            let mut graph = AggregateGraph::new(trace.vertices);
            let values = (0..trace.vertices).map(|v| (v, (Sum(v as f64), Max(v as f64))));
            graph.set_values(values).expect("known vertices");
            replay(&mut graph, &trace);
            graph
        };

        let [without, with] = medians(7, [&mut || time(bare), &mut || time(with_values)]);
        let more_bytes = heap_of(with_values) - heap_of(bare);
        println!(
            "workloads/{}: {:.2} of the bare graph's speed, and {:.1} bytes more per vertex",
            workload.name,
            without.div_duration_f64(with),
            more_bytes as f64 / trace.vertices as f64,
        );
    }
}

fn heap_of<T>(make: impl FnOnce() -> T) -> usize {
    let before = Watermark::set();
    let _made = make();
    before.now_above()
}

const SIDE: usize = 256;
const MACHINES: usize = 8500;
const TICKS: usize = 600;

/// A map of wires and machines. On each tick one tile gains or loses its wire, every machine's
/// supply changes, and some machines read the supply of their networks.
#[derive(Clone)]
struct Game {
    is_wired: Vec<bool>,
    /// Their tiles, which are always wired.
    machines: Vec<usize>,
    /// How many of them read.
    readers: usize,
    /// The tile for each tick.
    edits: Vec<usize>,
}

/// What a game needs of whatever knows its networks.
trait Networks {
    fn new(game: &Game) -> Self;

    fn connect(&mut self, tile: usize, beside: usize);

    fn isolate(&mut self, tile: usize);

    /// Returns the sum of all that the machines read.
    fn supply(&mut self, game: &Game, tick: usize) -> i64;
}

fn beside(tile: usize) -> impl Iterator<Item = usize> {
    let tiles = [
        (!tile.is_multiple_of(SIDE)).then(|| tile - 1),
        (tile % SIDE < SIDE - 1).then(|| tile + 1),
        tile.checked_sub(SIDE),
        Some(tile + SIDE).filter(|&below| below < SIDE * SIDE),
    ];
    tiles.into_iter().flatten()
}

impl Game {
    fn new(wired_share: f64, readers: usize) -> Self {
        let mut rng = rand::rngs::ChaCha8Rng::seed_from_u64(1);
        let mut tiles = Vec::from_iter(0..SIDE * SIDE);
        tiles.shuffle(&mut rng);

        let mut is_wired = vec![false; tiles.len()];
        for &tile in &tiles[..(wired_share * tiles.len() as f64) as usize] {
            is_wired[tile] = true;
        }

        let edits = (0..TICKS).map(|_| tiles[rng.random_range(MACHINES..tiles.len())]);
        Self {
            is_wired,
            readers,
            edits: edits.collect(),
            machines: tiles[..MACHINES].to_vec(),
        }
    }

    fn readers(&self) -> impl Iterator<Item = &usize> {
        self.machines[..self.readers].iter()
    }

    fn wires(&self) -> impl Iterator<Item = (usize, usize)> {
        let tiles = (0..SIDE * SIDE).filter(|&tile| self.is_wired[tile]);
        let pairs = tiles.flat_map(|tile| beside(tile).map(move |other| (tile, other)));
        pairs.filter(|&(tile, other)| tile < other && self.is_wired[other])
    }

    /// Each machine's tile, and what it supplies on a tick.
    fn supplies(&self, tick: usize) -> impl Iterator<Item = (usize, i64)> {
        let supply = move |tile| ((tile + tick) % 64) as i64 - 30;
        self.machines.iter().map(move |&tile| (tile, supply(tile)))
    }

    /// Returns the time of a tick, and the sum of all that was read.
    fn play<N: Networks>(mut self) -> (Duration, i64) {
        let mut networks = N::new(&self);
        let mut read = 0;
        let elapsed = time(|| {
            for tick in 0..TICKS {
                let tile = self.edits[tick];
                self.is_wired[tile] ^= true;
                if self.is_wired[tile] {
                    let wired = beside(tile).filter(|&other| self.is_wired[other]);
                    wired.for_each(|other| networks.connect(tile, other));
                } else {
                    networks.isolate(tile);
                }
                read += networks.supply(&self, tick);
            }
        });
        (elapsed / TICKS as u32, read)
    }
}

impl Networks for AggregateGraph<Sum<i64>> {
    fn new(game: &Game) -> Self {
        Self::from_edges(SIDE * SIDE, game.wires()).expect("known tiles")
    }

    fn connect(&mut self, tile: usize, beside: usize) {
        self.extend([(tile, beside)]);
    }

    fn isolate(&mut self, tile: usize) {
        self.isolate(tile).expect("a known tile");
    }

    fn supply(&mut self, game: &Game, tick: usize) -> i64 {
        let supplies = game
            .supplies(tick)
            .map(|(tile, amount)| (tile, Sum(amount)));
        self.set_values(supplies).expect("known tiles");

        let read = |&tile: &usize| self.component_aggregate(tile).0;
        game.readers().map(read).sum()
    }
}

fn place(tile: usize) -> (u16, u16) {
    ((tile % SIDE) as u16, (tile / SIDE) as u16)
}

impl Networks for KeyedAggregateGraph<(u16, u16), Sum<i64>> {
    fn new(game: &Game) -> Self {
        game.wires().map(|(u, v)| (place(u), place(v))).collect()
    }

    fn connect(&mut self, tile: usize, beside: usize) {
        self.extend([(place(tile), place(beside))]);
    }

    fn isolate(&mut self, tile: usize) {
        // A wire with none beside it was never a vertex.
        _ = self.remove_vertex(&place(tile));
    }

    fn supply(&mut self, game: &Game, tick: usize) -> i64 {
        let supplies = game.supplies(tick);
        self.set_values(supplies.map(|(tile, amount)| (place(tile), Sum(amount))))
            .expect("few keys");

        let read = |&tile: &usize| self.component_aggregate(&place(tile)).expect("a key").0;
        game.readers().map(read).sum()
    }
}

/// A graph with labels, and a table of sums beside it.
struct ByHand {
    graph: DynamicGraph,
    sums: HashMap<hdt::Label, i64>,
}

impl Networks for ByHand {
    fn new(game: &Game) -> Self {
        let mut graph = DynamicGraph::from_edges(SIDE * SIDE, game.wires()).expect("known tiles");
        graph.keep_labels();
        Self {
            graph,
            sums: HashMap::new(),
        }
    }

    fn connect(&mut self, tile: usize, beside: usize) {
        self.graph.extend([(tile, beside)]);
    }

    fn isolate(&mut self, tile: usize) {
        self.graph.isolate(tile).expect("a known tile");
    }

    fn supply(&mut self, game: &Game, tick: usize) -> i64 {
        self.sums.clear();
        for (tile, amount) in game.supplies(tick) {
            *self.sums.entry(self.graph.label(tile)).or_default() += amount;
        }

        let read = |&tile: &usize| self.sums[&self.graph.label(tile)];
        game.readers().map(read).sum()
    }
}

/// On each tick, it fills the network of every machine in plain arrays.
struct FloodFill {
    network_of: Vec<Option<u16>>,
    stack: Vec<usize>,
}

impl Networks for FloodFill {
    fn new(_: &Game) -> Self {
        Self {
            network_of: vec![None; SIDE * SIDE],
            stack: Vec::new(),
        }
    }

    fn connect(&mut self, _: usize, _: usize) {}

    fn isolate(&mut self, _: usize) {}

    fn supply(&mut self, game: &Game, tick: usize) -> i64 {
        let mut sums = Vec::new();
        self.network_of.fill(None);
        for (machine, amount) in game.supplies(tick) {
            let network = *self.network_of[machine].get_or_insert_with(|| {
                self.stack.push(machine);
                sums.push(0);
                sums.len() as u16 - 1
            });
            sums[usize::from(network)] += amount;

            while let Some(tile) = self.stack.pop() {
                for other in beside(tile) {
                    if game.is_wired[other] && self.network_of[other].is_none() {
                        self.network_of[other] = Some(network);
                        self.stack.push(other);
                    }
                }
            }
        }

        let networks = game.readers().filter_map(|&tile| self.network_of[tile]);
        networks.map(|network| sums[usize::from(network)]).sum()
    }
}

/// From 59% of the tiles on, one network spans the map.
fn game() {
    let shares = [0.3, 0.6, 0.9].into_iter();
    for (wired_share, readers) in shares.flat_map(|share| [(share, 100), (share, MACHINES)]) {
        let game = Game::new(wired_share, readers);
        let (_, expected) = game.clone().play::<FloodFill>();
        let checked = |play: fn(Game) -> (Duration, i64)| {
            let (tick, read) = play(game.clone());
            assert_eq!(read, expected);
            tick
        };

        let [numbered, keyed, by_hand, flood_fill] = medians(
            5,
            [
                &mut || checked(Game::play::<AggregateGraph<_>>),
                &mut || checked(Game::play::<KeyedAggregateGraph<_, _>>),
                &mut || checked(Game::play::<ByHand>),
                &mut || checked(Game::play::<FloodFill>),
            ],
        );
        println!(
            "game/{wired_share} wired/{readers} readers: a tick takes {numbered:.0?} numbered, {keyed:.0?} keyed, \
             {by_hand:.0?} by hand, and {flood_fill:.0?} by flood fill"
        );
    }
}

fn main() {
    run_selected(&[("workloads", workloads), ("game", game)]);
}
