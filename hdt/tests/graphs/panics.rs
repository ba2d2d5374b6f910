//! A panic in the user's code, at each possible moment, never leads to a wrong answer.

use dynamic_forest::LevelForest;
use hdt::{AggregateGraph, Commutative, Hdt, KeyedGraph, Monoid, Policy, Sum};
use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

thread_local! {
    static FUSE: Cell<i64> = const { Cell::new(-1) };
}

/// Unwinds, with no message, when the fuse has burnt down.
fn burn() {
    if FUSE.replace(FUSE.get() - 1) == 0 {
        resume_unwind(Box::new(()));
    }
}

fn attempt<T>(call: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(call)).ok()
}

#[derive(Clone, Debug)]
struct Fragile(usize);

impl Monoid for Fragile {
    fn identity() -> Self {
        burn();
        Self(0)
    }

    fn combine(&self, next: &Self) -> Self {
        burn();
        Self(self.0 + next.0)
    }
}

impl Commutative for Fragile {}

impl Hash for Fragile {
    fn hash<H: Hasher>(&self, state: &mut H) {
        burn();
        self.0.hash(state);
    }
}

impl PartialEq for Fragile {
    fn eq(&self, other: &Self) -> bool {
        burn();
        self.0 == other.0
    }
}

impl Eq for Fragile {}

/// Says whether the two agree, or `None` if the graph panicked. The model then takes no update.
fn update_both<F: LevelForest<Value = Fragile>>(
    graph: &mut Hdt<F>,
    model: &mut AggregateGraph<Sum<usize>>,
    rng: &mut fastrand::Rng,
    [u, v]: [usize; 2],
) -> Option<bool> {
    Some(match rng.usize(..8) {
        0 => attempt(|| graph.set_value(u, Fragile(v)))? == model.set_value(u, Sum(v)),
        1 => attempt(|| graph.add_vertex())? == model.add_vertex(),
        _ if model.has_edge(u, v) => {
            attempt(|| graph.remove_edge(u, v))? == model.remove_edge(u, v)
        }
        _ => attempt(|| graph.insert_edge(u, v))? == model.insert_edge(u, v),
    })
}

fn answers_are_right_or_refused<F: LevelForest<Value = Fragile>>() {
    let mut refusals = 0;
    for fuse in (0..1500).step_by(7) {
        FUSE.set(-1);
        let mut graph = Hdt::<F>::with_policy(12, Policy::Textbook);
        let mut model = AggregateGraph::new(12);
        let mut rng = fastrand::Rng::with_seed(5);

        FUSE.set(fuse);
        for _ in 0..120 {
            let u = rng.usize(..12);
            let v = rng.usize(..12);

            let updated = update_both(&mut graph, &mut model, &mut rng, [u, v]);
            let verdicts = [
                updated,
                attempt(|| graph.connected(u, v) == model.connected(u, v)),
                attempt(|| graph.component_aggregate(u).0 == model.component_aggregate(u).0),
                attempt(|| graph.component(v).count() == model.component_size(v)),
                attempt(|| graph.has_edge(u, v) == model.has_edge(u, v)),
                attempt(|| graph.component_count() == model.component_count()),
                attempt(|| graph.edge_count() == model.edge_count()),
            ];

            assert!(
                !verdicts.contains(&Some(false)),
                "fuse {fuse}: {verdicts:?}"
            );

            if updated.is_none() {
                refusals += 1;
                break;
            }
        }
    }
    assert!(refusals > 20);
}

#[test]
fn a_panicking_aggregate_poisons_the_graph() {
    answers_are_right_or_refused::<ett::TourForest<ett::BTree<5>, _>>();
    answers_are_right_or_refused::<ett::TourForest<ett::Splay, _>>();
    answers_are_right_or_refused::<ett::TourForest<ett::RedBlack, _>>();
    answers_are_right_or_refused::<link_cut::SizedLinkCutForest<_>>();
}

#[test]
fn a_panicking_key_changes_nothing() {
    for fuse in 0..200 {
        let mut graph = KeyedGraph::new();
        let mut model = KeyedGraph::new();
        let mut rng = fastrand::Rng::with_seed(5);
        let mut panics = 0;

        FUSE.set(fuse);
        for _ in 0..150 {
            let u = rng.usize(..60);
            let v = rng.usize(..60);

            // The model takes an update only if the graph completed it.
            let mut update_both = || match rng.usize(..8) {
                0 => {
                    let removed = attempt(|| graph.remove_vertex(&Fragile(u)).is_ok())?;
                    Some(removed == model.remove_vertex(&u).is_ok())
                }
                1 => {
                    let keys = [Fragile(u), Fragile(v)];
                    let removed = attempt(|| graph.remove_vertices(&keys).is_ok())?;
                    Some(removed == model.remove_vertices(&[u, v]).is_ok())
                }
                2 | 3 => {
                    let edges = [(u, v), (v, u + v)];
                    let keys = edges.map(|(a, b)| (Fragile(a), Fragile(b)));
                    let pieces = attempt(|| graph.insert_edges(keys).unwrap())?;
                    Some(pieces.len() == model.insert_edges(edges).unwrap().len())
                }
                _ => {
                    let change = attempt(|| graph.insert_edge(Fragile(u), Fragile(v)))?;
                    Some(change == model.insert_edge(u, v))
                }
            };
            let agreed = update_both();

            panics += usize::from(agreed.is_none());
            assert!(
                agreed != Some(false) && graph.vertices().map(|key| &key.0).eq(model.vertices())
            );
        }
        assert_eq!(panics, 1);
    }
}
