//! Random updates, with every answer compared to Kruskal's after each.

use crate::kruskal::{Model, seeded};
use dynamic_forest::CheckInvariants;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use spanning_forest::testing::{self, Depth, FALLBACK_ALONE, Shape, Terms};
use spanning_forest::{Change, EdgeId, Error, Goal, SpanningForest};
use std::cell::Cell;
use std::collections::BTreeSet;

/// Vertices and edges are picked by remainder, so that any part of a list of these is valid.
#[derive(Clone, Copy, Debug)]
enum Call {
    Insert { u: usize, reach: usize, weight: i32 },
    Remove { pick: usize },
    RemoveTreeEdge { pick: usize },
    SetWeight { pick: usize, weight: i32 },
    SetEdge { u: usize, reach: usize, weight: i32 },
    InsertEdges { len: usize, weights: i32 },
    Isolate { v: usize },
    AddVertex,
    Clone,
}

#[derive(Clone, Debug)]
struct Script {
    goal: Goal,
    vertex_count: usize,
    /// How many of the first insertions are made at once.
    built: usize,
    calls: Vec<Call>,
}

fn scripts() -> impl Strategy<Value = Script> {
    let goals = prop_oneof![Just(Goal::Minimum), Just(Goal::Maximum)];
    // Few weights give many ties, and a short reach gives long, thin graphs.
    let weight_counts = prop_oneof![Just(1), Just(4), Just(1000)];
    let reaches = prop_oneof![Just(3usize), Just(6), Just(64)];

    (goals, 1..48usize, weight_counts, reaches).prop_flat_map(|(goal, vertex_count, weights, reach)| {
        let insert = (0..64usize, 0..reach, 0..weights)
            .prop_map(|(u, reach, weight)| Call::Insert { u, reach, weight });
        let call = prop_oneof![
            30 => insert.clone(),
            10 => (0..999usize).prop_map(|pick| Call::Remove { pick }),
            25 => (0..999usize).prop_map(|pick| Call::RemoveTreeEdge { pick }),
            30 => (0..999usize, 0..weights).prop_map(|(pick, weight)| Call::SetWeight { pick, weight }),
            8 => (0..64usize, 0..reach, 0..weights).prop_map(|(u, reach, weight)| Call::SetEdge { u, reach, weight }),
            1 => (0..12usize).prop_map(move |len| Call::InsertEdges { len, weights }),
            1 => (0..64usize).prop_map(|v| Call::Isolate { v }),
            1 => Just(Call::AddVertex),
            1 => Just(Call::Clone),
        ];

        let start = prop::collection::vec(insert, 0..=4 * vertex_count);
        (start, prop::collection::vec(call, 0..250)).prop_map(move |(start, rest)| Script {
            goal,
            vertex_count,
            built: start.len(),
            calls: [start, rest].concat(),
        })
    })
}

fn nth(mut ids: impl ExactSizeIterator<Item = EdgeId>, pick: usize) -> Option<EdgeId> {
    ids.nth(pick.checked_rem(ids.len())?)
}

struct Pair {
    forest: SpanningForest<i32>,
    model: Model,
    rng: fastrand::Rng,
}

impl Pair {
    fn build(script: &Script) -> Self {
        let n = script.vertex_count;
        let mut model = Model::new(n, script.goal);
        for call in &script.calls[..script.built] {
            if let &Call::Insert { u, reach, weight } = call {
                model.insert(u % n, (u + reach) % n, weight);
            }
        }

        let edges = model
            .edges
            .values()
            .map(|edge| (edge.u, edge.v, edge.weight));
        Self {
            forest: SpanningForest::from_edges_with_goal(n, edges, script.goal).unwrap(),
            model,
            rng: fastrand::Rng::with_seed(1),
        }
    }

    /// Returns what the forest says of it, if it was an update of one pair.
    fn apply(&mut self, call: Call) -> Option<Change> {
        let n = self.model.vertex_count;
        match call {
            Call::Insert { u, reach, weight } => {
                let id = self.model.insert(u % n, (u + reach) % n, weight);
                assert_eq!(
                    self.forest.insert_edge(u % n, (u + reach) % n, weight),
                    Ok(id)
                );
                Some(self.forest.last_change())
            }
            Call::Remove { pick } => Some(self.remove(nth(self.forest.edges(), pick)?)),
            Call::RemoveTreeEdge { pick } => {
                Some(self.remove(nth(self.forest.tree_edges(), pick)?))
            }
            Call::SetWeight { pick, weight } => {
                let id = nth(self.forest.edges(), pick)?;
                self.model.edges.get_mut(&id).unwrap().weight = weight;
                Some(self.forest.set_weight(id, weight).unwrap())
            }
            Call::SetEdge { u, reach, weight } => {
                Some(self.set_edge(u % n, (u + reach) % n, weight))
            }
            Call::InsertEdges { len, weights } => {
                let rng = &mut self.rng;
                let mut edges = Vec::from_iter(
                    (0..len).map(|_| (rng.usize(..n), rng.usize(..n), rng.i32(0..weights))),
                );
                let ids = edges
                    .iter()
                    .map(|&(u, v, weight)| self.model.insert(u, v, weight));
                assert_eq!(self.forest.insert_edges(edges.clone()), Ok(ids.collect()));

                edges.push((0, n, 0));
                assert!(self.forest.insert_edges(edges).is_err());
                None
            }
            Call::Isolate { v } => {
                let ids = self.model.edges_at(v % n);
                self.model.edges.retain(|id, _| !ids.contains(id));
                assert_eq!(self.forest.isolate(v % n), Ok(ids));
                None
            }
            Call::AddVertex => {
                self.model.vertex_count += 1;
                assert_eq!(self.forest.add_vertex(), n);
                None
            }
            Call::Clone => {
                self.forest = self.forest.clone();
                None
            }
        }
    }

    fn set_edge(&mut self, u: usize, v: usize, weight: i32) -> Change {
        let former = self.model.edges_between(u, v);
        let id = self.forest.set_edge(u, v, weight).unwrap();

        if former.is_empty() {
            assert_eq!(self.model.insert(u, v, weight), id);
        } else {
            assert!(former.contains(&id));
            self.model
                .edges
                .retain(|other, _| *other == id || !former.contains(other));
            self.model.edges.get_mut(&id).unwrap().weight = weight;
        }
        self.forest.last_change()
    }

    fn remove(&mut self, id: EdgeId) -> Change {
        self.model.edges.remove(&id);
        let change = self.forest.remove_edge(id).unwrap();

        let refusal = Err(Error::UnknownEdge { id: id.into() });
        assert_eq!(self.forest.remove_edge(id), refusal);
        assert_eq!(self.forest.set_weight(id, 0), refusal);
        change
    }

    /// Returns the tree edges.
    fn compare(&mut self) -> BTreeSet<EdgeId> {
        let Self { forest, model, .. } = self;
        forest.check_invariants();

        let tree = model.tree();
        assert!(forest.tree_edges().eq(tree.iter().copied()));
        assert!(forest.edges().eq(model.edges.keys().copied()));
        assert_eq!(forest.edge_count(), model.edges.len());
        assert_eq!(forest.component_count(), model.vertex_count - tree.len());

        let total: i32 = tree.iter().map(|id| model.edges[id].weight).sum();
        assert_eq!(forest.total_weight(), total.into());

        for (&id, edge) in &model.edges {
            assert_eq!(forest.ends(id), (edge.u, edge.v));
            assert_eq!(forest.weight(id), edge.weight);
            assert_eq!(forest.is_tree_edge(id), tree.contains(&id));
        }

        self.compare_a_pair();
        self.compare_a_cut();
        tree
    }

    fn compare_a_cut(&mut self) {
        let Self { forest, model, rng } = self;
        let count = rng.usize(..model.vertex_count + 2);
        let expected = model.cut_into(count);
        assert_eq!(forest.cut_into(count), expected);
        model.check_linkage(&forest.linkage(), expected);
    }

    fn compare_a_pair(&mut self) {
        let Self { forest, model, rng } = self;
        let u = rng.usize(..model.vertex_count);
        let v = rng.usize(..model.vertex_count);

        let bottleneck = model.bottleneck(u, v);
        let are_connected = u == v || bottleneck.is_some();
        assert_eq!(forest.connected(u, v), are_connected);
        assert_eq!(forest.bottleneck(u, v), bottleneck);

        let limit = bottleneck.map_or(0, |id| forest.weight(id)) + rng.i32(-1..=1);
        let components = model.within(limit).components;
        assert_eq!(
            forest.connected_within(u, v, limit),
            components[u] == components[v]
        );
        assert_eq!(
            forest.component_count_within(limit),
            BTreeSet::from_iter(&components).len()
        );
        assert_eq!(forest.component_numbers_within(limit), components);

        let members = (0..model.vertex_count).filter(|&other| components[other] == components[u]);
        let members = BTreeSet::from_iter(members);
        assert_eq!(
            BTreeSet::from_iter(forest.component_within(u, limit)),
            members
        );
        assert_eq!(forest.component_size_within(u, limit), members.len());
        assert_eq!(forest.component(u).contains(&v), are_connected);

        assert!(forest.edges_at(u).eq(model.edges_at(u)));
        assert!(forest.edges_between(u, v).eq(model.edges_between(u, v)));

        let path = forest.path(u, v).zip(forest.path_edges(u, v));
        assert_eq!(path.is_some(), are_connected);
        if let Some((vertices, ids)) = path {
            assert_eq!((vertices[0], vertices[ids.len()]), (u, v));
            assert_eq!(BTreeSet::from_iter(&vertices).len(), ids.len() + 1);
            for (step, id) in vertices.windows(2).zip(ids) {
                assert!(forest.is_tree_edge(id));
                assert!([(step[0], step[1]), (step[1], step[0])].contains(&forest.ends(id)));
            }
        }
    }
}

/// The most that any script reached.
#[derive(Clone, Copy, Default)]
struct Reach {
    depth: Depth,
    switches: u64,
}

fn run(tuning: Option<(Terms, Shape)>) -> Reach {
    let reach = Cell::new(Reach::default());
    let note = |forest: &SpanningForest<i32>| {
        let Reach {
            depth: most,
            switches,
        } = reach.get();
        let depth = testing::depth(forest).unwrap_or_default();
        reach.set(Reach {
            depth: Depth {
                stages: most.stages.max(depth.stages),
                whole_levels: most.whole_levels.max(depth.whole_levels),
                contracted_levels: most.contracted_levels.max(depth.contracted_levels),
            },
            switches: switches.max(forest.counters().switches),
        });
    };

    let is_fallback_alone = tuning.is_some_and(|(terms, _)| terms.stay == FALLBACK_ALONE.stay);
    let outcome = TestRunner::new(seeded(250)).run(&scripts(), |script| {
        let mut pair = Pair::build(&script);
        if let Some((terms, shape)) = tuning {
            testing::tune(&mut pair.forest, terms, shape);
        }

        let mut before = pair.compare();
        for &call in &script.calls[script.built..] {
            // A long batch would end the stay.
            if is_fallback_alone && matches!(call, Call::InsertEdges { .. }) {
                continue;
            }

            let change = pair.apply(call);
            let after = pair.compare();

            if let Some(change) = change {
                assert_eq!(change.entered.as_ref(), after.difference(&before).next());
                assert_eq!(change.left.as_ref(), before.difference(&after).next());
                assert_eq!(change, pair.forest.last_change());
            }
            before = after;
            note(&pair.forest);
        }
        Ok(())
    });

    outcome.unwrap();
    reach.get()
}

/// Many small stages. One takes the forest whole if it has a non-tree edge for so many vertices.
const fn tiny(vertices_per_non_tree_edge: usize) -> Shape {
    Shape {
        loose: 1,
        growth: 2,
        vertices_per_non_tree_edge,
    }
}

#[test]
fn the_standard_forest_is_kruskals() {
    assert_eq!(run(None).switches, 0);
}

#[test]
fn so_is_the_fallback_alone() {
    let shape = Shape {
        loose: 8,
        ..Shape::STANDARD
    };
    let Reach { depth, switches } = run(Some((FALLBACK_ALONE, shape)));
    assert_eq!(switches, 1);
    assert!(depth.whole_levels >= 4, "{depth:?}");
}

#[test]
fn so_are_many_contracted_stages() {
    let Reach { depth, .. } = run(Some((FALLBACK_ALONE, tiny(0))));
    assert!(
        depth.stages >= 5 && depth.contracted_levels >= 4,
        "{depth:?}"
    );
}

#[test]
fn so_are_contracted_and_whole_stages_together() {
    let Reach { depth, .. } = run(Some((FALLBACK_ALONE, tiny(2))));
    assert!(
        depth.whole_levels >= 4 && depth.contracted_levels >= 3,
        "{depth:?}"
    );
}

#[test]
fn so_is_a_forest_that_keeps_switching() {
    for stay in [0, 1] {
        let terms = Terms {
            credit: 0,
            reserve: 0,
            stay,
        };
        let Reach { depth, switches } = run(Some((terms, tiny(2))));
        assert!(switches >= 6 && depth.stages >= 1, "{switches}, {depth:?}");
    }
}
