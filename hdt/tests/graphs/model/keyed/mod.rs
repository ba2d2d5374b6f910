//! A keyed graph beside a numbered one, which has its own model.

mod compare;
pub mod ledger;

use super::forest::{AnyForest, Value, value_of};
use super::{Forest, sorted};
use dynamic_forest::CheckInvariants;
use hdt::{BatchError, Checkpoint, Error, Hdt, KeyError, KeyedGraph, Monoid, Piece};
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
    IsCutVertex,
    Isolate,
    RemoveVertex,
    DisableVertex,
    EnableVertex,
    /// This and the other batches take `u`, `v` and a third vertex, or the path through them.
    AddVertices,
    SetValues,
    InsertEdges,
    RemoveEdges,
    IsolateVertices,
    RemoveVertices,
    DisableVertices,
    EnableVertices,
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
    KeepBridges,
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
        let call = match kind % 72 {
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
            62..64 => Call::Switch,
            64 => Call::IsCutVertex,
            65 => Call::DisableVertices,
            66 => Call::DisableVertex,
            67 => Call::EnableVertex,
            68 | 69 => Call::EnableVertices,
            _ => Call::KeepBridges,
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
            Call::KeepBridges => self.keyed.keep_bridges(),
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
        let known = present.get(&u).map(drop).ok_or(KeyError::UnknownKey);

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
            Call::IsCutVertex => {
                let expected = known.map(|()| model.cut_vertices().contains(&u));
                assert_eq!(keyed.is_cut_vertex(a), expected);
            }
            Call::Isolate => {
                let pieces = keyed.isolate(a).map(numbers);
                self.cut_off_in_model(u, Model::isolate, pieces);
            }
            Call::RemoveVertex => {
                let pieces = keyed.remove_vertex(a).map(numbers);
                self.cut_off_in_model(u, Model::isolate, pieces);
                self.drop_key_in_model(u);
            }
            Call::DisableVertex => {
                let pieces = keyed.disable_vertex(a).map(numbers);
                self.cut_off_in_model(u, Model::disable_vertex, pieces);
            }
            Call::EnableVertex => {
                assert_eq!(keyed.enable_vertex(a), known);
                model.enable_vertex(u).unwrap();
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
                self.if_all_known(vertices, Model::isolate_vertices),
            ),
            Call::DisableVertices => (
                self.keyed.disable_vertices(&keys),
                self.if_all_known(vertices, Model::disable_vertices),
            ),
            Call::EnableVertices => (
                self.keyed.enable_vertices(&keys),
                self.if_all_known(vertices, Model::enable_vertices),
            ),
            Call::RemoveVertices => {
                let expected = self.if_all_known(vertices, Model::isolate_vertices);
                for vertex in vertices.into_iter().filter(|_| expected.is_some()) {
                    self.drop_key_in_model(vertex);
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

    fn if_all_known(
        &mut self,
        vertices: [usize; 3],
        batch: impl FnOnce(&mut Model, [usize; 3]) -> Result<Vec<Piece>, BatchError>,
    ) -> Option<Vec<Piece>> {
        let are_known = self.present.is_superset(&vertices.into());
        are_known.then(|| batch(&mut self.model, vertices).unwrap())
    }

    /// The vertex has no edges left.
    fn drop_key_in_model(&mut self, v: usize) {
        self.present.remove(&v);
        self.model.set_value(v, Value::identity()).unwrap();
        self.model.enable_vertex(v).unwrap();
    }

    /// The two graphs may name a piece by different vertices, so components are compared.
    fn cut_off_in_model(
        &mut self,
        u: usize,
        cut_off: impl FnOnce(&mut Model, usize) -> Result<Vec<usize>, Error>,
        pieces: Result<BTreeSet<usize>, KeyError>,
    ) {
        if !self.present.contains(&u) {
            return assert_eq!(pieces, Err(KeyError::UnknownKey));
        }

        let own_pieces = BTreeSet::from_iter(cut_off(&mut self.model, u).unwrap());
        let ids = |pieces: BTreeSet<usize>| {
            BTreeSet::from_iter(
                pieces
                    .into_iter()
                    .map(|piece| self.model.component_id(piece)),
            )
        };

        assert_eq!(pieces.map(ids), Ok(ids(own_pieces)));
    }
}
