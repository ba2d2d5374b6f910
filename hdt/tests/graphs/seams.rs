//! Doors and bridges between large parts, with the constants that users get.

use crate::model::forest::Value;
use crate::model::tuning::{Coverage, Tuning};
use crate::model::{Call, Checked};
use dynamic_forest::CheckInvariants;
use fastrand::Rng;
use hdt::testing::Case;
use hdt::{DynamicGraph, Policy};
use std::collections::BTreeSet;

type Edge = (usize, usize);

/// The edges of a square grid, whose vertices are numbered row by row.
fn grid(side: usize) -> impl Iterator<Item = Edge> {
    let cells = 0..side * side;
    let across = cells.clone().filter(move |v| v % side > 0);
    let down = cells.skip(side).map(move |v| (v - side, v));
    across.map(|v| (v - 1, v)).chain(down)
}

/// A map that is built at once, with walls from top to bottom. Each has a door in these rows.
struct Map {
    graph: DynamicGraph,
    doors: Vec<Edge>,
}

impl Map {
    const SIDE: usize = 256;

    fn new(rooms: usize, door_rows: &[usize]) -> Self {
        let is_wall = |&(u, v): &Edge| v == u + 1 && v % (Self::SIDE / rooms) == 0;
        let is_door = |edge: &Edge| is_wall(edge) && door_rows.contains(&(edge.0 / Self::SIDE));

        let open = grid(Self::SIDE).filter(|edge| !is_wall(edge) || is_door(edge));
        Self {
            graph: DynamicGraph::from_iter(open),
            doors: grid(Self::SIDE).filter(is_door).collect(),
        }
    }

    /// Shuts and opens each door in turn. Returns the mean steps of an update.
    fn toggle(&mut self, rounds: usize, are_bridges: bool) -> u64 {
        let before = self.graph.counters().steps;
        for &(u, v) in self.doors.iter().cycle().take(rounds * self.doors.len()) {
            assert_eq!(self.graph.is_bridge(u, v), Ok(are_bridges));
        }

        assert_eq!(self.graph.counters().switches, 0);
        (self.graph.counters().steps - before) / (2 * rounds * self.doors.len()) as u64
    }
}

#[test]
fn a_door_is_searched_only_once() {
    for rooms in [2, 16] {
        let mut map = Map::new(rooms, &[100]);
        assert!(map.toggle(1, true) > 1000);
        assert!(map.toggle(100, true) <= 8 + rooms as u64);
    }
}

#[test]
fn two_doors_in_one_wall_become_seams_before_they_cause_a_switch() {
    for door_rows in [[100, 120], [10, 250]] {
        let mut map = Map::new(4, &door_rows);
        map.toggle(200, false);
        assert!(map.toggle(200, false) <= 16, "{door_rows:?}");
    }
}

/// Half of a grid's edges leave large, thin components, which are many patches each.
#[test]
fn a_half_filled_grid_agrees_with_hdt() {
    const SIDE: usize = 100;

    let mut rng = Rng::with_seed(1);
    let mut edges = Vec::from_iter(grid(SIDE));
    rng.shuffle(&mut edges);
    let live = edges.len() / 2;

    let [mut graph, mut oracle] =
        [Policy::Adaptive, Policy::Probing { credit: 32 }].map(|policy| {
            let first = edges[..live].iter().copied();
            let mut graph =
                DynamicGraph::from_edges_with_policy(SIDE * SIDE, first, policy).unwrap();
            graph.keep_labels();
            graph
        });

    for step in 0..20_000 {
        let leaving = rng.usize(..live);
        let coming = rng.usize(live..edges.len());
        edges.swap(leaving, coming);

        let (u, v) = edges[coming];
        assert_eq!(graph.remove_edge(u, v), oracle.remove_edge(u, v));
        let (u, v) = edges[leaving];
        assert_eq!(graph.insert_edge(u, v), oracle.insert_edge(u, v));
        assert_eq!(graph.label(u), oracle.label(u));

        if step % 1000 == 0 {
            graph.check_invariants();
            compare_component(&graph, &oracle, u, &mut rng);
        }
    }

    let work = graph.counters();
    assert!(work.switches == 0 && work.steps < 25 * 40_000, "{work:?}");
}

fn compare_component(graph: &DynamicGraph, oracle: &DynamicGraph, v: usize, rng: &mut Rng) {
    let mut members = Vec::from_iter(graph.component(v));
    members.sort_unstable();
    assert!(members.iter().eq(&BTreeSet::from_iter(oracle.component(v))));

    let far = members[rng.usize(..members.len())];
    let path = graph.path(v, far).unwrap();
    assert_eq!([path[0], path[path.len() - 1]], [v, far]);
    assert!(path.windows(2).all(|hop| graph.has_edge(hop[0], hop[1])));
    assert_eq!(BTreeSet::from_iter(&path).len(), path.len());
}

/// Calls of every kind, with patches of three or four. Insertions keep to a grid, and so keep the
/// graph fragile.
#[test]
fn any_calls_on_a_small_grid_reach_every_case_of_seams() {
    const SIDE: usize = 6;

    let edges = Vec::from_iter(grid(SIDE));
    let mut coverage = Coverage::default();
    for (seed, tuning) in (0..15).zip(Tuning::ALONE[1..].iter().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let mut checked = Checked::new(tuning.graph::<Value>(SIDE * SIDE, SIDE * SIDE), &[]);

        for _ in 0..400 {
            let (u, v) = edges[rng.usize(..edges.len())];
            match Call::decode(rng.u8(..), u, v) {
                Call::Switch | Call::AddVertex | Call::InsertEdges(_) => {}
                Call::Inspect(..) => checked.apply(Call::Inspect(u, rng.usize(..))),
                call => checked.apply(call),
            }
            if checked.graph.edge_count() < edges.len() * 2 / 3 {
                checked.apply(Call::Insert(u, v));
            }
            coverage.observe(&checked.graph);
        }
    }

    coverage.expect(&[
        Case::SeamAdded,
        Case::SeamCopied,
        Case::SeamBypassed,
        Case::SeamSplit,
        Case::SeamFollowed,
        Case::SmallPatchAbsorbed,
        Case::CrowdedPatchAbsorbed,
        Case::SubtreeHeldBySeams,
        Case::SearchFinished,
    ]);
}
