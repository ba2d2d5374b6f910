//! Timelines, against the edges that a plain reading of their rows finds live at each moment.

use fastrand::Rng;
use hdt::Operation::{Connected, Insert, Remove};
use hdt::{DynamicGraph, Error, Label, Operation, Timeline};
use std::collections::{BTreeMap, BTreeSet};

type Pair = (usize, usize);

const LAST_TIME: i32 = 400;

fn sorted((u, v): Pair) -> Pair {
    (u.min(v), u.max(v))
}

fn ends(operation: Operation) -> Pair {
    match operation {
        Insert(u, v) | Remove(u, v) | Connected(u, v) => (u, v),
        _ => unreachable!(),
    }
}

struct Case {
    vertex_count: usize,
    declared: usize,
    /// In order of time.
    log: Vec<(Operation, i32)>,
    window: Option<i32>,
    timeline: Timeline<i32>,
    moments: Vec<i32>,
}

impl Case {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let vertex_count = [3, 12, 200][rng.usize(..3)];
        let declared = rng.usize(..=vertex_count);
        let longest = [0, 20, 300][rng.usize(..3)];
        let starts_at_once = rng.u8(..4) == 0;

        let mut interval = |_| {
            let start = if starts_at_once {
                0
            } else {
                rng.i32(0..LAST_TIME)
            };
            let end = (longest > 0 && rng.u8(..8) > 0).then(|| start + rng.i32(0..longest));
            (
                rng.usize(..vertex_count),
                rng.usize(..vertex_count),
                start,
                end,
            )
        };
        let intervals = Vec::from_iter((0..500).map(&mut interval));

        let mut log = Vec::new();
        for &(u, v, start, end) in &intervals {
            log.push((Insert(u, v), start));
            log.push((Connected(u, v), start + 1));
            log.extend(end.map(|end| (Remove(v, u), end)));
        }

        let window = [None, Some(3), Some(150)][rng.usize(..3)];
        let mut timeline = match (rng.bool(), longest) {
            (true, _) => Timeline::from_log(vertex_count, log.iter().copied()),
            (false, 0) => {
                Timeline::from_arrivals(vertex_count, intervals.iter().map(|it| (it.0, it.1, it.2)))
            }
            (false, _) => Timeline::from_intervals(vertex_count, intervals),
        }
        .unwrap()
        .with_declared(declared);
        if let Some(window) = window {
            timeline = timeline.with_window(move |time| Some(time + window));
        }

        // Short and long steps take turns, so that a sweep changes its way of counting.
        let mut moments = vec![rng.i32(-2..9)];
        while let Some(&time @ ..LAST_TIME) = moments.last() {
            moments.push(
                time + if rng.u8(..12) == 0 {
                    rng.i32(0..90)
                } else {
                    rng.i32(0..3)
                },
            );
        }

        log.sort_by_key(|&(_, time)| time);
        Self {
            vertex_count,
            declared,
            log,
            window,
            timeline,
            moments,
        }
    }

    fn so_far(&self, now: i32) -> impl Iterator<Item = &(Operation, i32)> {
        self.log.iter().take_while(move |&&(_, time)| time <= now)
    }

    fn live(&self, now: i32) -> BTreeSet<Pair> {
        let mut copies = BTreeMap::<Pair, i32>::new();
        let mut latest = BTreeMap::new();
        for &(operation, time) in self.so_far(now) {
            let pair = sorted(ends(operation));
            match operation {
                Insert(..) => {
                    *copies.entry(pair).or_default() += 1;
                    latest.insert(pair, time);
                }
                Remove(..) => *copies.entry(pair).or_default() -= 1,
                _ => {}
            }
        }

        let is_recent = |pair: &Pair| self.window.is_none_or(|window| latest[pair] > now - window);
        let present = copies
            .into_iter()
            .filter(|&((u, v), count)| count > 0 && u != v);
        present.map(|(pair, _)| pair).filter(is_recent).collect()
    }

    fn graph(&self, now: i32) -> DynamicGraph {
        DynamicGraph::from_edges(self.vertex_count, self.live(now)).unwrap()
    }
}

fn cases() -> impl Iterator<Item = Case> {
    (0..150).map(Case::new)
}

#[test]
fn the_counts_and_the_graph_at_each_moment() {
    for case in cases() {
        let mut sweep = case.timeline.sweep();
        for (&now, census) in case
            .moments
            .iter()
            .zip(case.timeline.censuses(&case.moments))
        {
            let mut seen = BTreeSet::from_iter(0..case.declared);
            seen.extend(
                case.so_far(now)
                    .flat_map(|&(it, _)| <[usize; 2]>::from(ends(it))),
            );

            let graph = case.graph(now);
            let is_seen = |members: &Vec<usize>| seen.contains(&members[0]);
            let sizes = Vec::from_iter(graph.components().filter(is_seen).map(|it| it.len()));

            assert_eq!(
                (census.vertices, census.edges),
                (seen.len(), graph.edge_count())
            );
            assert_eq!(census.components, sizes.len());
            assert_eq!(
                census.isolated,
                sizes.iter().filter(|&&size| size == 1).count()
            );
            assert_eq!(census.largest, sizes.into_iter().max().unwrap_or(0));

            sweep.advance(now);
            assert_eq!(sweep.census(), census);
            assert_eq!(case.timeline.graph(now), graph);
            if now % 16 == 0 {
                assert_eq!(sweep.graph(), &graph);
            }
        }
    }
}

#[test]
fn questions_in_any_order() {
    let mut rng = Rng::with_seed(1);
    for case in cases() {
        let vertices = ..case.vertex_count;
        let question = |_| {
            (
                rng.usize(vertices),
                rng.usize(vertices),
                rng.i32(-1..LAST_TIME),
            )
        };
        let questions = Vec::from_iter((0..100).map(question));

        let expected = questions
            .iter()
            .map(|&(u, v, time)| case.graph(time).connected(u, v));
        assert_eq!(
            case.timeline.connected(&questions),
            Vec::from_iter(expected)
        );
    }
}

#[test]
fn the_changes_lead_to_each_moment() {
    for case in cases() {
        let mut changes = case.timeline.changes().peekable();
        let mut live = BTreeSet::new();
        for &now in &case.moments {
            while let Some((change, _)) = changes.next_if(|&(_, time)| time <= now) {
                match change {
                    Insert(u, v) => assert!(live.insert(sorted((u, v)))),
                    _ => assert!(live.remove(&sorted(ends(change)))),
                }
            }
            assert_eq!(live, case.live(now));
        }
    }
}

#[test]
fn a_cluster_that_stays_keeps_its_label_and_the_flows_count_the_rest() {
    for case in cases() {
        let mut sweep = case.timeline.sweep_with_labels();
        let mut earlier: Vec<Label> = Vec::new();
        let mut earlier_clusters = BTreeMap::new();
        let mut used = BTreeSet::new();

        for &now in &case.moments {
            sweep.advance(now);
            let labels = sweep.labels().to_vec();

            let mut clusters = BTreeMap::new();
            for mut members in case.graph(now).components() {
                members.sort_unstable();
                let label = labels[members[0]];
                assert!(members.iter().all(|&v| labels[v] == label));
                assert!(earlier_clusters.get(&members).is_none_or(|&it| it == label));
                assert!(used.insert(label) || earlier.contains(&label));
                clusters.insert(members, label);
            }
            assert_eq!(BTreeSet::from_iter(&labels).len(), clusters.len());

            let mut expected = BTreeMap::<_, usize>::new();
            for (&before, &after) in earlier.iter().zip(&labels).filter(|(a, b)| a != b) {
                *expected.entry((before, after)).or_default() += 1;
            }
            let flows = sweep
                .flows()
                .into_iter()
                .map(|it| ((it.before, it.after), it.size));
            assert!(flows.eq(expected));
            assert!(
                sweep
                    .moves()
                    .iter()
                    .all(|it| (earlier[it.vertex], labels[it.vertex]) == (it.before, it.after))
            );

            earlier = labels;
            earlier_clusters = clusters;
        }
    }
}

#[test]
fn a_refusal_names_its_row_as_it_was_given() {
    let log = [
        (Remove(0, 1), 9),
        (Remove(1, 0), 5),
        (Remove(0, 1), 5),
        (Insert(0, 1), 1),
    ];
    let error = Timeline::from_log(2, log).unwrap_err();
    assert_eq!(
        (error.index, error.cause),
        (2, Error::NoSuchEdge { u: 0, v: 1 })
    );

    let error = Timeline::from_intervals(2, [(0, 1, 1, Some(1)), (1, 0, 2, Some(1))]).unwrap_err();
    assert_eq!(
        (error.index, error.cause),
        (1, Error::OutOfOrder { u: 1, v: 0 })
    );

    let error = Timeline::from_arrivals(2, [(0, 1, 1), (0, 2, 0)]).unwrap_err();
    assert!(matches!(
        (error.index, error.cause),
        (1, Error::UnknownVertex { vertex: 2, .. })
    ));
}

#[test]
fn an_empty_timeline_has_empty_moments() {
    let timeline = Timeline::from_arrivals(0, []).unwrap();
    assert_eq!(timeline.censuses(&[1, 2]), [hdt::Census::default(); 2]);

    let mut sweep = timeline.sweep_with_labels();
    sweep.advance(1);
    assert!(sweep.labels().is_empty() && sweep.flows().is_empty());
}

#[test]
#[should_panic(expected = "cannot go back in time")]
fn a_sweep_does_not_go_back() {
    let timeline = Timeline::from_arrivals(2, [(0, 1, 1)]).unwrap();
    let mut sweep = timeline.sweep();
    sweep.advance(2);
    sweep.advance(1);
}
