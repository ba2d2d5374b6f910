//! Kept bridges against a pass, and `is_cut_vertex` against a plain search.
//!
//! The variable `GRAPHS` may list the absolute paths of static graph files, as `PATH` does.

mod support;

use hdt::{DynamicGraph, Policy};
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use std::fs::File;
use std::hint::black_box;
use std::path::Path;
use std::time::Duration;
use support::{inserted, medians, random_pairs, run_selected, time};

type Edge = (usize, usize);

/// A graph, and the edges that replace one another in it.
struct Churn {
    name: String,
    graph: DynamicGraph,
    swaps: Vec<Swap>,
}

struct Swap {
    leaving: Edge,
    arriving: Edge,
}

impl Churn {
    const SWAPS: usize = 200_000;

    /// All edges after the first `live` are absent, and may be drawn to replace a live one.
    fn new(name: String, vertices: usize, mut edges: Vec<Edge>, live: usize) -> Self {
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        edges.shuffle(rng);
        let graph = inserted(vertices, &edges[..live], Policy::Adaptive);

        let swap = |_| {
            let from = rng.random_range(0..live);
            let to = rng.random_range(live..edges.len());
            edges.swap(from, to);
            Swap {
                leaving: edges[to],
                arriving: edges[from],
            }
        };
        let swaps = (0..Self::SWAPS).map(swap).collect();
        Self { name, graph, swaps }
    }

    fn random() -> Self {
        const VERTICES: usize = 100_000;
        const LIVE: usize = 150_000;

        let edges = random_pairs(1, VERTICES, LIVE + 10 * Self::SWAPS);
        Self::new("random".into(), VERTICES, edges, LIVE)
    }

    /// As in the harness, a tenth of the edges are absent.
    fn of_file(path: &Path) -> Self {
        let name = path.file_name().expect("a file").to_string_lossy();
        let source = File::open(path).expect("a readable file");
        let file = graph_files::read(source, &name, &Default::default()).expect("a graph file");

        let events = file.events.iter().filter(|it| it.source != it.target);
        let edges = Vec::from_iter(events.map(|it| (it.source as usize, it.target as usize)));
        let live = edges.len() - edges.len() / 10;
        Self::new(name.into(), file.vertices.len(), edges, live)
    }

    /// The time of an update, and of the count if the graph keeps its bridges.
    fn per_update(&self, keeps_bridges: bool) -> Duration {
        let mut graph = self.graph.clone();
        if keeps_bridges {
            graph.keep_bridges();
        }

        let count = |graph: &DynamicGraph| black_box(keeps_bridges.then(|| graph.bridge_count()));
        let elapsed = time(|| {
            for &Swap { leaving, arriving } in &self.swaps {
                graph.remove_edge(leaving.0, leaving.1).expect("it is live");
                count(&graph);
                graph.insert_edge(arriving.0, arriving.1).expect("it fits");
                count(&graph);
            }
        });

        let fresh = DynamicGraph::from_edges(graph.vertex_count(), graph.edges());
        assert_eq!(graph.bridge_count(), fresh.expect("it fits").bridge_count());
        elapsed / (2 * Self::SWAPS as u32)
    }

    fn compare_with_pass(&self) {
        let Self { name, graph, .. } = self;
        let [pass, cuts, start, plain, kept] = medians(
            9,
            [
                &mut || time(|| graph.bridge_count()),
                &mut || time(|| graph.two_edge_cuts()),
                &mut || {
                    let mut graph = graph.clone();
                    time(|| graph.keep_bridges())
                },
                &mut || self.per_update(false),
                &mut || self.per_update(true),
            ],
        );

        let ratio = pass.div_duration_f64(kept);
        println!(
            "bridges/{name}: a pass {pass:.2?}, two_edge_cuts {cuts:.2?}, keep_bridges {start:.2?}"
        );
        println!(
            "  an update {plain:.2?}, and with the count {kept:.2?}: {ratio:.0} times as fast as a pass"
        );
    }

    fn compare_pairs(&self) {
        const PAIRS: usize = 1000;

        let pairs = random_pairs(2, self.graph.vertex_count(), PAIRS);
        let mut keeping = self.graph.clone();
        keeping.keep_bridges();
        let expected = Vec::from_iter(pairs.iter().map(|&(u, v)| keeping.two_edge_connected(u, v)));

        let mut asked = || {
            let answers = pairs.iter().map(|&(u, v)| keeping.two_edge_connected(u, v));
            time(|| assert!(answers.eq(expected.iter().copied())))
        };
        let mut walked = || {
            let mut graph = self.graph.clone();
            let answers = pairs.iter().map(|&(u, v)| {
                let is_bridge = |&[a, b]: &[usize; 2], graph: &mut DynamicGraph| {
                    graph.is_bridge(a, b) == Ok(true)
                };
                let path = graph.path(u, v);
                path.is_some_and(|path| {
                    !path.array_windows().any(|edge| is_bridge(edge, &mut graph))
                })
            });
            time(|| assert!(answers.eq(expected.iter().copied())))
        };

        let [asked, walked] = medians(5, [&mut asked, &mut walked]).map(|all| all / PAIRS as u32);
        let ratio = walked.div_duration_f64(asked);
        println!(
            "  two_edge_connected {asked:.2?}: {ratio:.0} times as fast as is_bridge along a path"
        );
    }
}

fn bridges() {
    let paths = std::env::var_os("GRAPHS").map(|list| Vec::from_iter(std::env::split_paths(&list)));
    let files = paths.iter().flatten().map(|path| Churn::of_file(path));
    for churn in files.chain([Churn::random()]) {
        churn.compare_with_pass();
        churn.compare_pairs();
    }
}

/// A square grid in districts, with a plain search for its cut vertices.
#[derive(Clone)]
struct Map {
    neighbors: Vec<Vec<usize>>,
    districts: Vec<u8>,
    /// By cell, the latest search that reached it.
    reached_by: Vec<u32>,
    searches: u32,
    queue: Vec<usize>,
}

/// A cell that is to join a district beside it, unless that would split its own.
#[derive(Clone, Copy)]
struct Flip {
    cell: usize,
    district: u8,
}

impl Map {
    const DISTRICTS_PER_SIDE: usize = 4;

    fn new(side: usize) -> Self {
        let beside = |cell: usize| {
            let [x, y] = [cell % side, cell / side];
            let places = [
                (x.wrapping_sub(1), y),
                (x + 1, y),
                (x, y.wrapping_sub(1)),
                (x, y + 1),
            ];
            let inside = places.into_iter().filter(|&(x, y)| x.max(y) < side);
            inside.map(|(x, y)| y * side + x).collect()
        };
        let block = |at: usize| at * Self::DISTRICTS_PER_SIDE / side;
        let district =
            |cell| (block(cell / side) * Self::DISTRICTS_PER_SIDE + block(cell % side)) as u8;

        let cells = || 0..side * side;
        Self {
            neighbors: cells().map(beside).collect(),
            districts: cells().map(district).collect(),
            reached_by: vec![0; side * side],
            searches: 0,
            queue: Vec::new(),
        }
    }

    /// The neighbours in the same district.
    fn fellows(&self, cell: usize) -> impl Iterator<Item = usize> {
        let neighbors = self.neighbors[cell].iter().copied();
        neighbors.filter(move |&other| self.districts[other] == self.districts[cell])
    }

    /// Searches from one of the fellows, until it has found the others.
    fn is_cut_vertex(&mut self, cell: usize) -> bool {
        let Some(start) = self.fellows(cell).next() else {
            return false;
        };
        let mut missing = self.fellows(cell).count();

        self.searches += 1;
        self.reached_by[start] = self.searches;
        self.queue.clear();
        self.queue.push(start);

        // Each fellow that is reached looks at the cell once.
        let mut done = 0;
        while let Some(&near) = self.queue.get(done) {
            for &far in &self.neighbors[near] {
                if far == cell {
                    missing -= 1;
                } else if self.districts[far] == self.districts[cell]
                    && self.reached_by[far] != self.searches
                {
                    self.reached_by[far] = self.searches;
                    self.queue.push(far);
                }
            }
            if missing == 0 {
                return false;
            }
            done += 1;
        }
        true
    }

    /// Says whether the flip was made.
    fn try_flip(&mut self, Flip { cell, district }: Flip) -> bool {
        let is_allowed = !self.is_cut_vertex(cell);
        if is_allowed {
            self.districts[cell] = district;
        }
        is_allowed
    }

    /// The same with a graph of the edges within the districts.
    fn try_flip_with(&mut self, graph: &mut DynamicGraph, Flip { cell, district }: Flip) -> bool {
        if graph.is_cut_vertex(cell) == Ok(true) {
            return false;
        }

        for fellow in self.fellows(cell) {
            graph.remove_edge(cell, fellow).expect("it is live");
        }
        self.districts[cell] = district;
        for fellow in self.fellows(cell) {
            graph.insert_edge(cell, fellow).expect("it fits");
        }
        true
    }

    /// Random flips across the borders, which keep each district within a tenth of its size.
    fn chain(mut self, len: usize) -> Vec<Flip> {
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        let mut sizes = [self.districts.len() / Self::DISTRICTS_PER_SIDE.pow(2);
            Self::DISTRICTS_PER_SIDE.pow(2)];
        let allowed = sizes[0] * 9 / 10..=sizes[0] * 11 / 10;

        let mut flips = Vec::new();
        while flips.len() < len {
            let cell = rng.random_range(0..self.districts.len());
            let other = self.neighbors[cell][rng.random_range(0..self.neighbors[cell].len())];
            let [from, to] = [cell, other].map(|it| usize::from(self.districts[it]));
            if from == to
                || !allowed.contains(&(sizes[from] - 1))
                || !allowed.contains(&(sizes[to] + 1))
            {
                continue;
            }

            let flip = Flip {
                cell,
                district: to as u8,
            };
            flips.push(flip);
            if self.try_flip(flip) {
                sizes[from] -= 1;
                sizes[to] += 1;
            }
        }
        flips
    }
}

/// Whole steps of a redistricting chain: the question, and the updates that only the graph needs.
fn districts() {
    for (side, steps) in [(64, 10_000), (64, 500_000), (256, 10_000), (256, 500_000)] {
        let start = Map::new(side);
        let flips = start.clone().chain(steps);

        let with_fellows = |cell| start.fellows(cell).map(move |fellow| (cell, fellow));
        let edges = (0..side * side)
            .flat_map(with_fellows)
            .filter(|(u, v)| u < v);
        let graph = DynamicGraph::from_iter(edges);

        let mut made = [0; 2];
        let [by_search, by_graph] = &mut made;
        let mut searched = || {
            let mut map = start.clone();
            time(|| *by_search = flips.iter().filter(|&&flip| map.try_flip(flip)).count())
        };
        let mut asked = || {
            let mut map = start.clone();
            let mut graph = graph.clone();
            time(|| {
                *by_graph = flips
                    .iter()
                    .filter(|&&flip| map.try_flip_with(&mut graph, flip))
                    .count()
            })
        };

        let [searched, asked] =
            medians(5, [&mut searched, &mut asked]).map(|all| all / steps as u32);
        assert_eq!(made[0], made[1]);
        let ratio = searched.div_duration_f64(asked);
        println!(
            "districts/{side}²/{steps} steps: {asked:.2?} each, {ratio:.1} times as fast as a search"
        );
    }
}

fn main() {
    run_selected(&[("bridges", bridges), ("districts", districts)]);
}
