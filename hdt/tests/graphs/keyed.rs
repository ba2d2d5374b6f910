//! The keyed graph: random calls against a model, and single cases.

use crate::model::keyed::{Call, KEYS, Pair, Turn, Value, ledger};
use hdt::{KeyedGraph, LabelChange, LevelForest, Mode, Policy, Sum};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn any_turn() -> impl Strategy<Value = Turn> {
    let update = prop_oneof![
        4 => Just(Call::InsertEdge),
        1 => Just(Call::RemoveEdge),
        1 => Just(Call::IsBridge),
        1 => Just(Call::AddVertex),
        1 => Just(Call::SetValue),
        1 => Just(Call::Isolate),
        1 => Just(Call::RemoveVertex),
    ];
    let batch = prop_oneof![
        1 => Just(Call::AddVertices),
        2 => Just(Call::InsertEdges),
        2 => Just(Call::RemoveEdges),
        1 => Just(Call::IsolateVertices),
        1 => Just(Call::RemoveVertices),
    ];
    let other = prop_oneof![
        6 => Just(Call::Checkpoint),
        4 => Just(Call::Rollback),
        3 => Just(Call::Commit),
        1 => Just(Call::Clear),
        3 => Just(Call::Shrink),
        1 => Just(Call::Reload),
        3 => Just(Call::Switch),
    ];

    let call = prop_oneof![5 => update, 3 => batch, 2 => other];
    (call, 0..KEYS, 0..KEYS).prop_map(|(call, u, v)| Turn { call, u, v })
}

fn follows_a_numbered_graph<F: LevelForest<Value: Value>>(
    start: &[(usize, usize)],
    turns: &[Turn],
) {
    for keeps_labels in [false, true] {
        let mut pair = Pair::<F>::new(start, keeps_labels);
        for &turn in turns {
            pair.apply(turn);
            pair.compare_vertices(turn.u, turn.v);
            pair.compare_graphs();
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
        turns in prop::collection::vec(any_turn(), 0..120),
    ) {
        follows_a_numbered_graph::<hdt::DefaultForest>(&start, &turns);
        follows_a_numbered_graph::<ett::TourForest<ett::BTree, Sum<usize>>>(&start, &turns);
        follows_a_numbered_graph::<ett::TourForest<ett::Splay, Sum<usize>>>(&start, &turns);
        follows_a_numbered_graph::<ett::TourForest<ett::RedBlack, Sum<usize>>>(&start, &turns);
        follows_a_numbered_graph::<link_cut::SizedLinkCutForest<Sum<usize>>>(&start, &turns);
    }
}

#[test]
fn a_removed_vertex_drops_its_key_and_lends_its_place() {
    let key = std::rc::Rc::new(1);
    let mut graph = KeyedGraph::new();
    graph.extend([(key.clone(), 2.into())]);
    graph.remove_vertex(&1).unwrap();
    graph.add_vertex(3.into());
    assert_eq!(std::rc::Rc::strong_count(&key), 1);
    assert_eq!(
        format!("{graph:?}"),
        "KeyedGraph { vertices: [3, 2], edges: [] }"
    );

    graph.clear();
    assert_eq!(
        graph.remove_vertex(&2).unwrap_err().to_string(),
        "the key is not a vertex"
    );
}

/// Two chains of keys, joined at one end, make a bridge that is hard for the ranked forest.
#[test]
fn keys_survive_switches_in_both_directions() {
    let mut graph = KeyedGraph::<(char, u32)>::new();
    graph.extend((1..500).flat_map(|at| ['a', 'b'].map(|chain| ((chain, at - 1), (chain, at)))));
    graph.insert_edge(('a', 0), ('b', 0)).unwrap();

    for round in 0..3000 {
        assert_eq!(graph.is_bridge(&('a', 0), &('b', 0)), Ok(true));

        graph.insert_edge(('c', round), ('a', 499)).unwrap();
        assert_eq!(graph.component_size(&('c', round)), 1001);
        assert_eq!(graph.remove_vertex(&('c', round)), Ok(vec![&('a', 499)]));
    }
    assert!(graph.counters().switches >= 2);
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
fn extending_reports_the_changes_of_all_its_edges() {
    let mut graph = KeyedGraph::new();
    graph.keep_labels();
    graph.extend([("a", "b"), ("c", "d")].map(|(u, v)| (u.to_owned(), v.to_owned())));

    let labels = ledger::labelling(&graph);
    ledger::check_changes(&Default::default(), graph.label_changes(), &labels);
}
