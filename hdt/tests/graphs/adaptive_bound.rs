//! The adaptive graph's amortised bound, shown on work counters as n grows sixteenfold.

use crate::model::tuning::{CLIQUE, two_cliques};
use fastrand::Rng;
use hdt::testing::{Case, Shape, Terms, bucket_of, has_met, tuned_graph};
use hdt::{Change, Counters, DynamicGraph, Error, Mode};

const SMALL: usize = 1 << 11;
const LARGE: usize = 1 << 15;

const HARD_BRIDGE: (usize, usize) = (0, CLIQUE);

/// A graph, and the work that it has been made to do.
struct Metered {
    graph: DynamicGraph,
    rng: Rng,
    updates: u64,
    /// The vertices and edges of the graph at each switch, added up.
    rebuilt: u64,
    switches: u64,
}

impl Metered {
    fn new(vertex_count: usize) -> Self {
        Self {
            graph: DynamicGraph::new(vertex_count),
            rng: Rng::with_seed(1),
            updates: 0,
            rebuilt: 0,
            switches: 0,
        }
    }

    fn insert(&mut self, u: usize, v: usize) {
        self.graph.insert_edge(u, v).unwrap();
        self.count_update();
    }

    fn remove(&mut self, u: usize, v: usize) {
        self.graph.remove_edge(u, v).unwrap();
        self.count_update();
    }

    fn count_update(&mut self) {
        self.updates += 1;
        if self.graph.counters().switches > self.switches {
            self.switches += 1;
            self.rebuilt += (self.graph.vertex_count() + self.graph.edge_count()) as u64;
        }
    }

    fn flap(&mut self, u: usize, v: usize) {
        self.remove(u, v);
        self.insert(u, v);
    }

    /// A random edge that keeps away from the cliques.
    fn easy_edge(&mut self) -> (usize, usize) {
        let others = 2 * CLIQUE..self.graph.vertex_count();
        (self.rng.usize(others.clone()), self.rng.usize(others))
    }

    fn work_per_update(&self) -> f64 {
        let Counters {
            steps,
            probes,
            promotions,
            ..
        } = self.graph.counters();
        (steps + probes + promotions + self.rebuilt) as f64 / self.updates as f64
    }
}

/// Checks the input at both sizes, and returns the counters of the larger.
fn stays_within_the_bound(input: fn(usize) -> Metered) -> Counters {
    let [small, large] = [SMALL, LARGE].map(input);

    for (run, size) in [(&small, SMALL), (&large, LARGE)] {
        let most = (Terms::STANDARD.credit + 32 + u64::from(size.ilog2())) as f64;
        assert!(
            run.work_per_update() <= most,
            "{} at {size}: {:?}",
            run.work_per_update(),
            run.graph.counters()
        );
        assert!(
            run.rebuilt <= 2 * run.updates,
            "{} rebuilt at {size}",
            run.rebuilt
        );
    }

    // Work of log n per update would grow by 15/11, and work of √n fourfold.
    let growth = large.work_per_update() / small.work_per_update();
    assert!(
        growth <= 1.5,
        "{} per update, then {}",
        small.work_per_update(),
        large.work_per_update()
    );
    large.graph.counters()
}

fn path(count: usize) -> Metered {
    let mut run = Metered::new(count);
    for v in 1..count {
        run.insert(v - 1, v);
    }
    run
}

/// A random graph, and beside it two cliques whose bridge is `HARD_BRIDGE`.
fn with_a_hard_bridge(count: usize) -> Metered {
    let mut run = Metered::new(count);
    for (u, v) in two_cliques(0).chain([HARD_BRIDGE]) {
        run.insert(u, v);
    }

    for _ in 0..3 * count {
        let (u, v) = run.easy_edge();
        run.insert(u, v);
    }
    run
}

#[test]
fn a_ring() {
    let work = stays_within_the_bound(|count| {
        let mut run = path(count);
        run.insert(count - 1, 0);

        for _ in 0..16 * count {
            let v = run.rng.usize(..count);
            run.flap(v, (v + 1) % count);
        }
        run
    });

    // Each stay lasts n updates or more, and twice the last. So 33n updates begin six at most.
    assert!((1..=2 * 6).contains(&work.switches), "{work:?}");
}

#[test]
fn a_flapping_bridge() {
    let work = stays_within_the_bound(|count| {
        let mut run = with_a_hard_bridge(count);
        for _ in 0..16 * count {
            run.flap(HARD_BRIDGE.0, HARD_BRIDGE.1);
        }
        run
    });
    assert!(work.switches >= 2 && work.promotions > 0, "{work:?}");
}

/// The edge between two hubs goes again and again, and so does each of their spokes.
#[test]
fn a_hub_whose_edges_come_and_go() {
    let work = stays_within_the_bound(|count| {
        let mut run = Metered::new(count);
        let hubs = [0, 1];
        let spokes = 2..count;

        for _ in 0..4 {
            for v in spokes.clone() {
                run.insert(hubs[v % 2], v);
            }

            run.insert(hubs[0], hubs[1]);
            for v in spokes.clone() {
                run.flap(hubs[0], hubs[1]);
                run.flap(hubs[v % 2], v);
            }

            run.remove(hubs[0], hubs[1]);
            for v in spokes.clone() {
                run.remove(hubs[v % 2], v);
            }
        }
        run
    });
    assert_eq!(work.switches, 0);
}

#[test]
fn a_deep_chain_cut_anywhere() {
    let work = stays_within_the_bound(|count| {
        let mut run = path(count);
        for _ in 0..8 * count {
            let v = run.rng.usize(1..count);
            run.flap(v - 1, v);
        }
        run
    });
    assert!(work.switches >= 2, "{work:?}");
}

/// Its oldest link goes and a new one comes, so the root is cut off each time and the ranks climb.
#[test]
fn a_deep_chain_that_crawls() {
    let work = stays_within_the_bound(|count| {
        let mut run = path(count);
        for tail in 0..32 * count {
            run.remove(tail % count, (tail + 1) % count);
            run.insert((tail + count - 1) % count, tail % count);
        }
        run
    });
    assert_eq!(work.switches, 0);
}

/// All of a hub's neighbours fall into one bucket, in every table that could hold them.
#[test]
fn ids_chosen_to_collide() {
    let work = stays_within_the_bound(|count| {
        let mut run = Metered::new(count * 16);
        let colliding = Vec::from_iter((1..count * 16).filter(|&v| bucket_of(v, 1024) == 0));
        for _ in 0..64 {
            for &v in &colliding {
                run.insert(0, v);
                run.flap(0, v);
            }
            for &v in &colliding {
                run.flap(0, v);
                run.remove(0, v);
            }
        }
        run
    });
    assert_eq!(work.switches, 0);
}

#[test]
fn a_graph_that_is_hard_and_easy_by_turns() {
    let work = stays_within_the_bound(|count| {
        let mut run = with_a_hard_bridge(count);
        for _ in 0..4 {
            for _ in 0..count / 8 {
                run.flap(HARD_BRIDGE.0, HARD_BRIDGE.1);
            }
            assert_eq!(run.graph.counters().mode, Mode::Hdt);

            for _ in 0..10 * count {
                let (u, v) = run.easy_edge();
                run.insert(u, v);
                run.remove(u, v);
            }
            assert_eq!(run.graph.counters().mode, Mode::RankedForest);
        }
        run
    });

    // No spell causes more than one switch.
    assert!(work.switches <= 2 * 4, "{work:?}");
}

#[test]
fn an_ordinary_graph_takes_a_few_steps_per_update() {
    for edges_per_vertex in [1, 4] {
        let mut run = Metered::new(SMALL);
        let mut live = Vec::new();
        for _ in 0..100 * SMALL {
            if live.len() == edges_per_vertex * SMALL {
                let (u, v) = live.swap_remove(run.rng.usize(..live.len()));
                run.remove(u, v);
            }

            let edge = (run.rng.usize(..SMALL), run.rng.usize(..SMALL));
            run.insert(edge.0, edge.1);
            live.push(edge);
        }

        assert!(
            run.switches == 0 && run.work_per_update() < 8.0,
            "{}",
            run.work_per_update()
        );
    }
}

/// Running out of ranks costs a walk of the whole graph. These are a thousandth of the usual ranks.
#[test]
fn a_sliding_window_does_not_run_out_of_ranks() {
    let shape = Shape {
        rank_limit: Shape::STANDARD.rank_limit / 1000,
        ..Shape::STANDARD
    };
    let mut graph = tuned_graph::<()>(LARGE, Terms::STANDARD, shape);
    let mut rng = Rng::with_seed(1);

    for v in (0..LARGE).cycle().take(4 * LARGE) {
        graph.isolate(v).unwrap();
        graph.extend([(v, rng.usize(..LARGE)), (v, rng.usize(..LARGE))]);
    }
    assert!(has_met(&graph, Case::RootLowered) && !has_met(&graph, Case::RanksTooLow));
}

/// The tests above trust the count of steps, and so does the switch.
#[test]
fn each_kind_of_long_work_is_counted() {
    let steps_of = |edges: Vec<(usize, usize)>,
                    update: fn(&mut DynamicGraph) -> Result<Change, Error>| {
        let mut graph = DynamicGraph::from_iter(edges);
        update(&mut graph).unwrap();
        graph.counters().steps
    };
    let is_about = |steps: u64, work: u64| {
        assert!(
            (work..2 * work).contains(&steps),
            "{steps} steps for {work}"
        )
    };
    let chain = |vertices: std::ops::Range<usize>| vertices.skip(1).map(|v| (v - 1, v));

    // Renumbering the shorter of two chains looks at both ends of its 49 edges.
    let renumbering = steps_of(chain(0..300).chain(chain(300..350)).collect(), |graph| {
        graph.insert_edge(0, 300)
    });
    is_about(renumbering, 2 * 49);

    // A hub with 200 children looks at all of them before it takes its one other neighbour.
    let hub = [(0, 1), (0, 2), (1, 2)]
        .into_iter()
        .chain((3..203).map(|leaf| (2, leaf)));
    is_about(
        steps_of(hub.collect(), |graph| graph.remove_edge(0, 2)),
        200,
    );

    // A cut in the middle of a chain searches the 100 vertices below it, and their 99 edges.
    let search = steps_of(chain(0..200).collect(), |graph| graph.remove_edge(99, 100));
    is_about(search, 100 + 2 * 99);

    // A ring adds a climb up its other side, and then lowers the ranks all the way round.
    let ring = steps_of(chain(0..201).chain([(200, 0)]).collect(), |graph| {
        graph.remove_edge(0, 1)
    });
    is_about(ring, 600);

    // A seam in the middle of a chain of 200 patches: each side looks at both ends of its 99 seams.
    let mut graph = DynamicGraph::from_iter((0..200).flat_map(|at| chain(at * 64..at * 64 + 64)));
    graph.extend((1..200).map(|at| (at * 64 - 1, at * 64)));
    let before = graph.counters().steps;
    graph.remove_edge(6399, 6400).unwrap();
    is_about(graph.counters().steps - before, 2 * 2 * 99);
}

#[test]
fn one_search_of_a_dense_graph_is_no_reason_to_switch_but_many_are() {
    // A search of one clique looks at both ends of its edges, which is less than a rebuild does.
    let mut graph = DynamicGraph::from_iter(two_cliques(0).chain([HARD_BRIDGE]));

    graph.remove_edge(0, CLIQUE).unwrap();
    let work = graph.counters();
    assert!(
        work.switches == 0 && work.steps as usize >= CLIQUE * (CLIQUE - 1),
        "{work:?}"
    );

    graph.insert_edge(0, CLIQUE).unwrap();
    for _ in 0..=Terms::STANDARD.reserve {
        graph.is_bridge(0, CLIQUE).unwrap();
    }
    assert_eq!(graph.counters().mode, Mode::Hdt);
}
