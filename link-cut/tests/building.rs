//! Forests that are built from edges, and the edges that they show.

mod support;

use dynamic_forest::CheckInvariants;
use dynamic_forest::conformance::affine::TRIPLE;
use link_cut::{DynamicForest, EdgeForest, LevelForest, LinkCutForest, SizedLinkCutForest, Sum};
use proptest::prelude::*;
use support::seeded;

/// What `Debug` shows after the type's name.
fn shown(forest: &impl std::fmt::Debug) -> String {
    let text = format!("{forest:?}");
    text.split_once(' ').unwrap().1.to_owned()
}

proptest! {
    #![proptest_config(seeded())]

    /// Vertex 30 is unknown.
    #[test]
    fn from_edges_does_what_linking_in_order_does(
        edges in prop::collection::vec((0..=30usize, 0..30usize), 0..40),
    ) {
        let mut linked = LinkCutForest::new(30);
        let mut sized = SizedLinkCutForest::<()>::new(30);
        let mut accepted = Vec::new();

        for (u, v) in edges {
            let outcome = linked.link(u, v);
            assert_eq!(sized.link(u, v), outcome);
            accepted.push((u, v));

            let expected = outcome.map(|()| shown(&linked));
            let edges = || accepted.iter().copied();
            let plain = LinkCutForest::from_edges(30, edges());
            let valued = EdgeForest::<()>::from_edges(30, edges().map(|(u, v)| (u, v, ())));
            let built = SizedLinkCutForest::<Sum<u8>>::from_edges(30, edges());
            assert_eq!(plain.map(|forest| shown(&forest)), expected);
            assert_eq!(valued.map(|forest| shown(&forest)), expected);
            assert_eq!(built.clone().map(|forest| shown(&forest)), expected);

            if let Ok(built) = built {
                built.check_invariants();
                assert_eq!(built.tree_size(u), sized.tree_size(u));
                assert_eq!(shown(&built), shown(&linked));
                assert_eq!(shown(&sized), shown(&linked));
            } else {
                accepted.pop();
            }
        }
    }
}

#[test]
fn debug_shows_the_edges_and_a_link_displaces_a_chosen_root() {
    let mut forest = LinkCutForest::new(3);
    forest.reroot(0).unwrap();
    forest.link(0, 1).unwrap();
    assert_eq!(forest.root(0), 1);
    assert_eq!(
        format!("{forest:?}"),
        "PathForest { vertex_count: 3, edges: [(0, 1)], .. }"
    );
}

#[test]
fn a_built_path_of_a_million_needs_no_deep_stack() {
    const COUNT: usize = 1_000_000;
    let edges = (1..COUNT).map(|v| (v, v - 1, Sum(1)));
    let mut forest = EdgeForest::from_edges(COUNT, edges).unwrap();
    forest.update_path(0, COUNT - 1, TRIPLE).unwrap();
    assert_eq!(forest.edge_value(COUNT / 2, COUNT / 2 - 1), Some(Sum(4)));
    assert_eq!(forest.edges().count(), COUNT - 1);

    let sized = SizedLinkCutForest::<()>::from_edges(COUNT, forest.edges()).unwrap();
    assert_eq!(shown(&sized), shown(&forest));
}
