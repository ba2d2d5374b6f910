//! A keyed graph beside a numbered one, which has its own model.

pub mod ledger;

use super::forest::{AnyForest, Value, value_of};
use super::{Forest, size_counts, sorted};
use dynamic_forest::CheckInvariants;
use hdt::{Checkpoint, Hdt, KeyError, KeyedGraph, Monoid, Piece};
use ledger::{Labelling, check_changes, check_heirs, labelling};
use std::collections::BTreeSet;

pub const KEYS: usize = 10;

type Model = Hdt<AnyForest>;

fn numbers<'a>(keys: impl IntoIterator<Item = &'a String>) -> BTreeSet<usize> {
    keys.into_iter().map(|key| key.parse().unwrap()).collect()
}

/// A call on the vertices `u` and `v` of a [`Turn`].
#[derive(Clone, Copy, Debug)]
pub enum Call {
    InsertEdge,
    RemoveEdge,
    IsBridge,
    AddVertex,
    /// Gives `u` the value `v`.
    SetValue,
    Isolate,
    RemoveVertex,
    /// This and the other batches take `u`, `v` and a third vertex, or the path through them.
    AddVertices,
    SetValues,
    InsertEdges,
    RemoveEdges,
    IsolateVertices,
    RemoveVertices,
    Checkpoint,
    /// Takes the open checkpoint at index `u`, wrapping, as `Commit` does.
    Rollback,
    Commit,
    ForgetBefore,
    /// What `Reload` does to a graph that stays as it is.
    CommitAll,
    Clear,
    Shrink,
    Reload,
    Switch,
    KeepSizes,
}

#[derive(Clone, Copy, Debug)]
pub struct Turn {
    pub call: Call,
    pub u: usize,
    pub v: usize,
}

impl Turn {
    /// Any three numbers make a turn.
    pub fn decode([kind, u, v]: [u8; 3]) -> Self {
        let call = match kind % 64 {
            0..13 => Call::InsertEdge,
            13..16 => Call::RemoveEdge,
            16..19 => Call::IsBridge,
            19..22 => Call::AddVertex,
            22..24 => Call::SetValue,
            24 => Call::SetValues,
            25..28 => Call::Isolate,
            28..31 => Call::RemoveVertex,
            31..34 => Call::AddVertices,
            34..39 => Call::InsertEdges,
            39..44 => Call::RemoveEdges,
            44..47 => Call::IsolateVertices,
            47..50 => Call::RemoveVertices,
            50..53 => Call::Checkpoint,
            53..55 => Call::Rollback,
            55 => Call::Commit,
            56 => Call::ForgetBefore,
            57 => Call::Clear,
            58 => Call::Reload,
            59 => Call::KeepSizes,
            60..62 => Call::Shrink,
            _ => Call::Switch,
        };
        let [u, v] = [u, v].map(|byte| usize::from(byte) % KEYS);
        Self { call, u, v }
    }
}

/// What a rollback must bring back.
struct Snapshot {
    checkpoint: Checkpoint,
    model: Model,
    keys_in_order: Vec<String>,
    labels: Option<Labelling>,
}

/// A keyed graph beside its model. The key of vertex 7 is "7".
pub struct Pair<F: Forest> {
    keyed: KeyedGraph<String, F>,
    model: Model,
    /// The vertices that have a key.
    present: BTreeSet<usize>,
    keeps_labels: bool,
    snapshots: Vec<Snapshot>,
}

impl<F: Forest> Pair<F> {
    pub fn new(start: &[(usize, usize)], keeps_labels: bool) -> Self {
        let keys = start.iter().map(|(u, v)| (u.to_string(), v.to_string()));
        let mut keyed = KeyedGraph::from_iter(keys);
        if keeps_labels {
            keyed.keep_labels();
        }

        Self {
            keyed,
            model: Model::from_edges(KEYS, start.iter().copied()).unwrap(),
            present: start.iter().flat_map(|&(u, v)| [u, v]).collect(),
            keeps_labels,
            snapshots: Vec::new(),
        }
    }

    pub fn labels(&self) -> Option<Labelling> {
        self.keeps_labels.then(|| labelling(&self.keyed))
    }

    /// Makes the call on both sides, then compares everything and checks the invariants.
    pub fn apply(&mut self, turn: Turn) {
        self.call(turn);
        self.keyed.check_invariants();
        self.compare_vertices(turn.u, turn.v);
        self.compare_graphs();
    }

    fn call(&mut self, turn: Turn) {
        let before = self.labels();
        let index = turn.u % self.snapshots.len().max(1);

        match turn.call {
            Call::Checkpoint => self.snapshots.push(Snapshot {
                checkpoint: self.keyed.checkpoint(),
                model: self.model.clone(),
                keys_in_order: self.keyed.vertices().cloned().collect(),
                labels: before.clone(),
            }),
            Call::Rollback => return self.rollback(index),
            Call::Commit => {
                if let Some(snapshot) = self.snapshots.drain(index..).next() {
                    assert_eq!(self.keyed.commit(snapshot.checkpoint), Ok(()));
                }
            }
            Call::ForgetBefore => {
                self.snapshots.drain(..index);
                if let Some(oldest) = self.snapshots.first() {
                    assert_eq!(self.keyed.forget_before(oldest.checkpoint), Ok(()));
                }
            }
            Call::CommitAll => {
                self.keyed.commit_all();
                self.snapshots.clear();
            }
            Call::Clear => {
                self.keyed.clear();
                self.model = Model::new(KEYS);
                return self.present.clear();
            }
            Call::Reload => {
                let json = serde_json::to_string(&self.keyed).unwrap();
                let loaded = serde_json::from_str(&json).unwrap();
                assert!(self.keyed == loaded);
                self.keyed = loaded;
                self.snapshots.clear();
            }
            Call::KeepSizes => self.keyed.keep_sizes(),
            Call::Shrink => self.keyed.shrink_to_fit(),
            Call::Switch => hdt::testing::force_keyed_switch(&mut self.keyed),
            _ => {
                self.update(turn);
                if let Some((before, after)) = before.zip(self.labels()) {
                    check_changes(&before, self.keyed.label_changes(), &after);
                    check_heirs(&before, &after);
                }
                return;
            }
        }
        assert_eq!(self.labels(), before);
    }

    fn rollback(&mut self, index: usize) {
        let Some(snapshot) = self.snapshots.drain(index..).next() else {
            return;
        };
        assert_eq!(self.keyed.rollback(snapshot.checkpoint), Ok(()));
        assert_eq!(
            self.keyed.rollback(snapshot.checkpoint),
            Err(KeyError::ClosedCheckpoint)
        );

        assert!(self.keyed.vertices().eq(&snapshot.keys_in_order));
        assert_eq!(self.labels(), snapshot.labels);
        self.model = snapshot.model;
        self.present = numbers(&snapshot.keys_in_order);
    }

    fn update(&mut self, Turn { call, u, v }: Turn) {
        let Self {
            keyed,
            model,
            present,
            ..
        } = self;
        let a = &u.to_string();
        let b = &v.to_string();

        match call {
            Call::InsertEdge => {
                assert_eq!(
                    keyed.insert_edge(a.clone(), b.clone()).ok(),
                    model.insert_edge(u, v).ok()
                );
                present.extend([u, v]);
            }
            Call::RemoveEdge => assert_eq!(
                keyed.remove_edge(a, b),
                model.remove_edge(u, v).or(Err(KeyError::NoSuchEdge))
            ),
            Call::IsBridge => assert_eq!(
                keyed.is_bridge(a, b),
                model.is_bridge(u, v).or(Err(KeyError::NoSuchEdge))
            ),
            Call::AddVertex => assert_eq!(keyed.add_vertex(a.clone()), present.insert(u)),
            Call::SetValue => {
                keyed.set_value(a.clone(), value_of(v));
                model.set_value(u, value_of(v)).unwrap();
                present.insert(u);
            }
            Call::Isolate => {
                let pieces = keyed.isolate(a).map(numbers);
                self.isolate_in_model(u, pieces);
            }
            Call::RemoveVertex => {
                let pieces = keyed.remove_vertex(a).map(numbers);
                self.isolate_in_model(u, pieces);

                self.present.remove(&u);
                self.model.set_value(u, Value::identity()).unwrap();
            }
            _ => self.apply_batch(call, [u, v, (u + v) % KEYS]),
        }
    }

    fn apply_batch(&mut self, call: Call, vertices: [usize; 3]) {
        let [u, v, w] = vertices;
        let edges = [(u, v), (v, w)];
        let keys = vertices.map(|vertex| vertex.to_string());
        let key_edges = [(&keys[0], &keys[1]), (&keys[1], &keys[2])];

        let (actual, expected) = match call {
            Call::AddVertices => {
                let count = self.present.len();
                self.present.extend(vertices);
                return assert_eq!(self.keyed.add_vertices(keys), self.present.len() - count);
            }
            Call::SetValues => {
                self.present.extend(vertices);
                let values = [v, w, u].map(value_of);
                self.model
                    .set_values(vertices.into_iter().zip(values))
                    .unwrap();
                return self.keyed.set_values(keys.into_iter().zip(values)).unwrap();
            }
            Call::InsertEdges => {
                self.present.extend(vertices);
                let owned = key_edges.map(|(a, b)| (a.clone(), b.clone()));
                (
                    self.keyed.insert_edges(owned),
                    self.model.insert_edges(edges).ok(),
                )
            }
            Call::RemoveEdges => (
                self.keyed.remove_edges(key_edges),
                self.model.remove_edges(edges).ok(),
            ),
            Call::IsolateVertices => (
                self.keyed.isolate_vertices(&keys),
                self.isolate_all_in_model(vertices),
            ),
            Call::RemoveVertices => {
                let expected = self.isolate_all_in_model(vertices);
                for vertex in vertices.into_iter().filter(|_| expected.is_some()) {
                    self.present.remove(&vertex);
                    self.model.set_value(vertex, Value::identity()).unwrap();
                }
                (self.keyed.remove_vertices(&keys), expected)
            }
            _ => unreachable!("{call:?} is no batch"),
        };

        let describe = |vertex, size| (self.model.component_id(vertex), size);
        let actual = actual.ok().map(|pieces| {
            sorted(
                pieces
                    .iter()
                    .map(|piece| describe(piece.vertex.parse().unwrap(), piece.size)),
            )
        });
        let expected = expected.map(|pieces| {
            sorted(
                pieces
                    .iter()
                    .map(|piece| describe(piece.vertex, piece.size)),
            )
        });
        assert_eq!(actual, expected);
    }

    fn isolate_all_in_model(&mut self, vertices: [usize; 3]) -> Option<Vec<Piece>> {
        if !self.present.is_superset(&vertices.into()) {
            return None;
        }
        self.model.isolate_vertices(vertices).ok()
    }

    /// The two graphs may name a piece by different vertices, so components are compared.
    fn isolate_in_model(&mut self, u: usize, pieces: Result<BTreeSet<usize>, KeyError>) {
        let own_pieces = BTreeSet::from_iter(self.model.isolate(u).unwrap());
        let ids = |pieces: BTreeSet<usize>| {
            BTreeSet::from_iter(
                pieces
                    .into_iter()
                    .map(|piece| self.model.component_id(piece)),
            )
        };

        let expected = if self.present.contains(&u) {
            Ok(ids(own_pieces))
        } else {
            Err(KeyError::UnknownKey)
        };
        assert_eq!(pieces.map(ids), expected);
    }

    fn compare_vertices(&self, u: usize, v: usize) {
        let Self {
            keyed,
            model,
            present,
            ..
        } = self;
        let a = &u.to_string();
        let b = &v.to_string();

        let known = present.contains(&u);
        let members = BTreeSet::from_iter(model.component(u).filter(|_| known));
        assert_eq!(
            (keyed.contains_vertex(a), keyed.connected(a, b)),
            (known, model.connected(u, v))
        );
        assert_eq!(
            keyed.connected_many([(a, a), (a, b), (b, b)]),
            [true, model.connected(u, v), true]
        );
        assert_eq!(
            (keyed.has_edge(a, b), keyed.multiplicity(a, b)),
            (model.has_edge(u, v), model.multiplicity(u, v))
        );
        assert_eq!(
            (keyed.component_size(a), numbers(keyed.component(a))),
            (members.len(), members)
        );
        assert_eq!(
            keyed
                .component_id(a)
                .is_some_and(|id| keyed.component_id(b) == Some(id)),
            known && model.connected(u, v)
        );
        assert_eq!(
            keyed.path(a, b).map(|path| [path[0], path[path.len() - 1]]),
            (known && model.connected(u, v)).then_some([a, b])
        );
        if self.keeps_labels && known {
            assert_eq!(keyed.label(a) == keyed.label(b), model.connected(u, v));

            let member = keyed.member_of(keyed.label(a).unwrap());
            assert!(keyed.connected(a, member.unwrap()));
        }
        assert_eq!(
            [
                keyed.degree(a),
                keyed.component_edges(a).count(),
                keyed.component_bridges(a).len()
            ],
            [
                model.degree(u),
                model.component_edges(u).count(),
                model.component_bridges(u).len()
            ]
        );
        assert_eq!(
            numbers(keyed.component_cut_vertices(a)),
            BTreeSet::from_iter(model.component_cut_vertices(u))
        );
        assert_eq!(numbers(keyed.neighbors(a)), model.neighbors(u).collect());
        assert_eq!(
            keyed.value(a).zip(keyed.component_aggregate(a)),
            known.then(|| (model.value(u), model.component_aggregate(u)))
        );
    }

    fn compare_graphs(&self) {
        let Self {
            keyed,
            model,
            present,
            ..
        } = self;
        assert_eq!(
            (keyed.vertex_count(), &numbers(keyed.vertices())),
            (present.len(), present)
        );

        let bridges = keyed.bridges().into_iter().map(|(a, b)| numbers([a, b]));
        let expected = model.bridges().into_iter().map(|(u, v)| [u, v].into());
        assert_eq!(BTreeSet::from_iter(bridges), expected.collect());
        assert_eq!(
            numbers(keyed.cut_vertices()),
            BTreeSet::from_iter(model.cut_vertices())
        );

        let components: BTreeSet<BTreeSet<_>> = present
            .iter()
            .map(|&v| model.component(v).collect())
            .collect();

        let listed = Vec::from_iter(keyed.components());
        let numbered = keyed.component_numbers();
        assert_eq!(numbered.len(), present.len());
        assert!(
            numbered
                .iter()
                .all(|(key, number)| listed[*number].contains(key))
        );

        let absent = KEYS - present.len();
        assert_eq!(keyed.isolated_count() + absent, model.isolated_count());
        assert_eq!(
            keyed.two_edge_connected_components().len() + absent,
            model.two_edge_connected_components().len()
        );

        let sizes = || components.iter().map(BTreeSet::len);
        assert_eq!(keyed.size_counts(), size_counts(sizes()));
        assert_eq!(keyed.largest_component_size(), sizes().max().unwrap_or(0));

        assert_eq!(
            (keyed.component_count(), keyed.spanning_forest().count()),
            (components.len(), present.len() - components.len())
        );
        assert_eq!(
            keyed.components().map(numbers).collect::<BTreeSet<_>>(),
            components
        );
        assert_eq!(
            (
                keyed.edge_count(),
                keyed
                    .edges()
                    .filter(|(a, b)| keyed.has_edge(*a, *b))
                    .count()
            ),
            (model.edge_count(), model.edge_count())
        );
    }
}
