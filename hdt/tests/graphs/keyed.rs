//! The keyed graph: random calls against a model, and single cases.

use crate::model::Forest;
use crate::model::forest::{AnyForest, Value, over_every_forest};
use crate::model::keyed::{Call, KEYS, Pair, Turn, ledger};
use crate::model::tuning::{CLIQUE, two_cliques};
use dynamic_forest::CheckInvariants;
use hdt::{KeyedGraph, LabelChange, Mode, Policy};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn follows_a_numbered_graph<F: Forest>(start: &[(usize, usize)], turns: &[Turn]) {
    for keeps_labels in [false, true] {
        let mut pair = Pair::<F>::new(start, keeps_labels);
        for &turn in turns {
            pair.apply(turn);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn keys_follow_numbers(
        start in prop::collection::vec((0..KEYS, 0..KEYS), 0..8),
        turns in prop::collection::vec(any::<[u8; 3]>().prop_map(Turn::decode), 0..120),
    ) {
        follows_a_numbered_graph::<hdt::DefaultForest<Value>>(&start, &turns);
        over_every_forest(|| follows_a_numbered_graph::<AnyForest>(&start, &turns));
    }

    #[test]
    fn a_loaded_graph_gives_the_labels_of_its_original(
        turns in prop::collection::vec(any::<([u8; 3], bool)>(), 0..120),
    ) {
        let [mut original, mut copy] = [(); 2].map(|()| Pair::<hdt::DefaultForest<Value>>::new(&[], true));
        for (bytes, reloads) in turns {
            let turn = Turn::decode(bytes);
            if matches!(turn.call, Call::Reload) || reloads && bytes[1] % 4 == 0 {
                original.apply(Turn { call: Call::CommitAll, ..turn });
                copy.apply(Turn { call: Call::Reload, ..turn });
            } else {
                original.apply(turn);
                copy.apply(turn);
            }
            prop_assert_eq!(copy.labels(), original.labels());
        }
    }
}

#[test]
fn a_removed_vertex_drops_its_key_and_a_new_one_comes_last() {
    let key = std::rc::Rc::new(1);
    let mut graph = KeyedGraph::new();
    graph.extend([(key.clone(), 2.into())]);
    graph.remove_vertex(&1).unwrap();
    graph.add_vertex(3.into());
    assert_eq!(std::rc::Rc::strong_count(&key), 1);
    assert_eq!(
        format!("{graph:?}"),
        "KeyedGraph { vertices: [2, 3], edges: [] }"
    );

    graph.clear();
    assert_eq!(
        graph.remove_vertex(&2).unwrap_err().to_string(),
        "the key is not a vertex"
    );
}

#[test]
fn keys_survive_switches_in_both_directions() {
    let old = |v| ('a', v);
    let mut graph = KeyedGraph::<(char, usize)>::new();
    graph.extend(two_cliques(0).map(|(u, v)| (old(u), old(v))));
    graph.insert_edge(old(0), old(CLIQUE)).unwrap();

    for round in 0..3000 {
        assert_eq!(graph.is_bridge(&old(0), &old(CLIQUE)), Ok(true));

        graph.insert_edge(('c', round), old(1)).unwrap();
        assert_eq!(graph.component_size(&('c', round)), 2 * CLIQUE + 1);
        assert_eq!(graph.remove_vertex(&('c', round)), Ok(vec![&old(1)]));
    }
    assert!(graph.counters().switches >= 2);
}

/// The index is divided at 16,384 keys, by an insertion or by `reserve`.
#[test]
fn keys_are_found_in_a_divided_index() {
    for reserved in [0, 30_000] {
        let mut graph = KeyedGraph::<u32>::from_iter([(0, 1)]);
        graph.reserve(reserved, 0);
        graph.add_vertices(2..20_000);
        for key in 20_000..30_000 {
            graph.add_vertex(key);
            graph.remove_vertex(&(key - 20_000)).unwrap();
        }

        graph.check_invariants();
        assert!((0..30_000).all(|key| graph.contains_vertex(&key) == (key >= 10_000)));
    }
}

#[test]
fn a_bulk_build_keeps_its_policy() {
    let graph = KeyedGraph::<char>::from_edges_with_policy([('a', 'b')], Policy::Textbook);
    assert_eq!(graph.counters().mode, Mode::Hdt);
    assert!(graph.connected(&'b', &'a'));
}

#[test]
fn a_removed_key_leaves_the_label_to_those_that_stay() {
    let mut graph = KeyedGraph::<char>::from_iter([('a', 'b')]);
    graph.keep_labels();
    let label = graph.label(&'a').unwrap();

    graph.remove_vertex(&'a').unwrap();
    assert_eq!(graph.label(&'b'), Some(label));
    assert_eq!(graph.label_changes(), []);

    graph.remove_vertex(&'b').unwrap();
    assert_eq!(
        graph.label_changes(),
        [LabelChange::Ended { label, into: None }]
    );
}

#[test]
fn the_key_that_came_first_wins_a_tie_wherever_it_is_kept() {
    let mut graph = KeyedGraph::from_edges([("gone", "first")]);
    graph.remove_vertex("gone").unwrap();
    let pieces = graph.insert_edges([("second", "first")]).unwrap();
    assert_eq!(pieces[0].vertex, "first");

    graph.keep_labels();
    let label = graph.label("first");
    graph.remove_edge("second", "first").unwrap();
    assert_eq!(graph.label("first"), label);
}

#[test]
fn extending_reports_the_changes_of_all_its_edges() {
    let mut graph = KeyedGraph::new();
    graph.keep_labels();
    graph.extend([("a", "b"), ("c", "d")].map(|(u, v)| (u.to_owned(), v.to_owned())));

    let labels = ledger::labelling(&graph);
    ledger::check_changes(&Default::default(), graph.label_changes(), &labels);
}

#[test]
fn label_changes_can_be_cleared() {
    let mut graph = KeyedGraph::from_edges([('a', 'c'), ('b', 'b')]);
    graph.keep_labels();
    graph.insert_edge('a', 'b').unwrap();
    assert_eq!(graph.label_changes().len(), 1);
    graph.clear_label_changes();
    assert_eq!(graph.label_changes(), []);
}

#[test]
fn graphs_are_equal_whatever_their_order() {
    let graph = |edges: &[(u8, u8)]| KeyedGraph::from_edges(edges.iter().copied());
    let first = graph(&[(1, 2), (2, 3), (2, 3)]);
    assert!(first == graph(&[(3, 2), (2, 1), (2, 3)]));
    assert!(first != graph(&[(1, 2), (1, 2), (2, 3)]) && first != graph(&[(4, 2), (2, 3), (2, 3)]));

    let mut larger = first.clone();
    larger.add_vertex(9);
    assert!(first != larger);
}

/// So few keys are left that their places are hashed.
#[test]
fn the_last_few_keys_keep_their_answers() {
    let mut graph = KeyedGraph::<usize>::from_iter((1..200).map(|key| (key - 1, key)));
    graph
        .remove_vertices(&Vec::from_iter((0..90).chain(93..199)))
        .unwrap();

    assert_eq!(graph.bridges().len(), 2);
    assert_eq!(graph.cut_vertices(), [&91]);
    assert!(graph.components().map(|members| members.len()).eq([3, 1]));

    graph.shrink_to_fit();
    assert!(graph.has_edge(&92, &91) && graph.vertices().eq(&[90, 91, 92, 199]));
}

#[test]
fn the_keys_can_be_listed_on_another_thread_over_any_forest() {
    let graph = KeyedGraph::<u8, AnyForest>::from_iter([(0, 1)]);
    let keys = graph.vertices();
    std::thread::scope(|scope| _ = scope.spawn(|| assert_eq!(keys.count(), 2)));
}

#[test]
fn a_numbered_graph_takes_one_distinct_key_for_each_vertex() {
    // The larger index has shards.
    for count in [3, 40_000] {
        let mut numbered = hdt::DynamicGraph::from_edges(count, [(0, 2)]).unwrap();
        numbered.keep_labels();
        let _open = numbered.checkpoint();
        let keys = |count| (0..count).map(|v| 7 * v);

        let mut graph = KeyedGraph::with_keys(numbered.clone(), keys(count)).unwrap();
        assert!(graph.vertices().copied().eq(keys(count)));
        assert!(keys(count).all(|key| graph.label(&key) == Some(numbered.label(key / 7))));
        assert_eq!(graph.remove_vertex(&0), Ok(vec![&14]));

        assert!(KeyedGraph::with_keys(numbered.clone(), keys(count - 1)).is_none());
        assert!(KeyedGraph::with_keys(numbered.clone(), 0..).is_none());
        assert!(KeyedGraph::with_keys(numbered, keys(count - 1).chain([7])).is_none());
    }
}
