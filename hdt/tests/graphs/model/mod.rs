//! A graph beside a naive model of it. The fuzzer drives this too.

#![allow(dead_code, reason = "the tests and the fuzz targets each use a part")]

mod batches;
pub mod forest;
pub mod keyed;
pub mod labels;
mod replay;
mod service;
pub mod tuning;
mod undo;
mod weak_points;

pub use batches::Draw;

use dynamic_forest::{CheckInvariants, LevelForest};
use forest::{Value, value_of};
use hdt::{Change, Error, Hdt, Monoid, Policy};
use labels::Labels;
use petgraph::unionfind::UnionFind;
use service::OutOfService;
use undo::Snapshot;

pub trait Forest: LevelForest<Value = Value, Plain: CheckInvariants> + CheckInvariants {}
impl<F: LevelForest<Value = Value, Plain: CheckInvariants> + CheckInvariants> Forest for F {}

/// No credit, so little that it runs out in the middle of a search, and the default.
pub fn policies() -> [Policy; 3] {
    [
        Policy::Textbook,
        Policy::Probing { credit: 1 },
        Policy::default(),
    ]
}

#[derive(Clone, Copy, Debug)]
pub enum Call {
    Insert(usize, usize),
    Remove(usize, usize),
    /// Removes the edge at this index, in service or not, wrapping.
    RemoveLive(usize),
    /// Removes the spanning-forest edge at this index, wrapping.
    RemoveSpanning(usize),
    IsBridge(usize),
    IsCutVertex(usize),
    Isolate(usize),
    SetValue(usize, usize),
    /// Gives each of the first so many vertices a value, and the first of them two.
    SetValues(usize, usize),
    AddVertex,
    /// Changes engines, if the graph is adaptive.
    Switch,
    /// Lists the weak points, and asks for a path between these vertices, wrapping.
    Inspect(usize, usize),
    InsertEdges(Draw),
    RemoveEdges(Draw),
    IsolateVertices(Draw),
    Disable(Draw),
    Enable(Draw),
    /// Asks what the loss of some edges and vertices would separate.
    TryOutage(Draw),
    Replay(Draw),
    KeepBridges,
    KeepLabels,
    KeepSizes,
    Checkpoint,
    /// Returns to the open checkpoint at this index, wrapping.
    Rollback(usize),
    Commit(usize),
    ForgetBefore(usize),
    Reserve(usize, usize),
    Shrink,
    /// Saves and loads, which closes all checkpoints.
    Reload,
}

impl Call {
    /// The first number of `decode` wraps at this.
    pub const KINDS: u8 = 56;

    /// Any three numbers make a call.
    pub fn decode(kind: u8, a: usize, b: usize) -> Self {
        // Most batches are so short that they are no reason to rebuild.
        let draw = |longest: usize| Draw {
            len: if a.is_multiple_of(3) {
                b % longest
            } else {
                b % 4
            },
            seed: (a * 31 + b) as u64,
        };

        match kind % Self::KINDS {
            0..16 => Self::Insert(a, b),
            16 => Self::Switch,
            17..19 => Self::Remove(a, b),
            19..22 => Self::RemoveLive(a * 7 + b),
            22..27 => Self::RemoveSpanning(a * 7 + b),
            27..29 => Self::IsBridge(a * 7 + b),
            29 | 44 | 45 => Self::SetValue(a, b),
            46 => Self::SetValues(a, b),
            30 => Self::Isolate(a),
            31 => Self::AddVertex,
            32 | 33 => Self::InsertEdges(draw(15)),
            34 => Self::RemoveEdges(draw(15)),
            35 => Self::IsolateVertices(draw(5)),
            47 => Self::Replay(draw(40)),
            48 | 49 => Self::IsCutVertex(a),
            50 => Self::Disable(draw(5)),
            51 | 52 => Self::Enable(draw(9)),
            53 => Self::TryOutage(draw(6)),
            54 => Self::KeepBridges,
            36 => Self::KeepLabels,
            42 if a < b => Self::KeepSizes,
            37 | 38 => Self::Checkpoint,
            39 => Self::Rollback(a),
            40 if a < b => Self::ForgetBefore(a),
            40 => Self::Commit(a),
            41 if a < b => Self::Reserve(a, b),
            41 if a.is_multiple_of(2) => Self::Shrink,
            41 => Self::Reload,
            _ => Self::Inspect(a, b),
        }
    }
}

#[derive(Clone)]
pub struct Checked<F: Forest> {
    pub graph: Hdt<F>,
    /// Sorted pairs, one for each copy that is in service.
    edges: Vec<(usize, usize)>,
    out: OutOfService,
    values: Vec<Value>,
    /// `None` over a forest that cannot have labels, where the call would not compile.
    keep_labels: Option<fn(&mut Hdt<F>)>,
    labels: Option<Labels>,
    /// The ends of the edges that the present call removed, in the order that settles ties.
    tie_order: Vec<usize>,
    /// Until then, the graph has no table of members to keep right.
    asks_for_members: bool,
    keeps_bridges: bool,
    /// One for each open checkpoint.
    snapshots: Vec<Snapshot>,
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items
}

fn size_counts(sizes: impl IntoIterator<Item = usize>) -> Vec<(usize, usize)> {
    let sizes = sorted(sizes);
    Vec::from_iter(sizes.chunk_by(usize::eq).map(|same| (same[0], same.len())))
}

impl<F: Forest> Checked<F> {
    pub fn new(graph: Hdt<F>, edges: &[(usize, usize)]) -> Self {
        Self {
            keep_labels: Some(Hdt::keep_labels),
            ..Self::without_labels(graph, edges)
        }
    }

    pub fn without_labels(graph: Hdt<F>, edges: &[(usize, usize)]) -> Self {
        let edges = edges.iter().map(|&(u, v)| (u.min(v), u.max(v))).collect();
        Self {
            values: vec![Value::identity(); graph.vertex_count()],
            graph,
            edges,
            out: OutOfService::default(),
            keeps_bridges: false,
            keep_labels: None,
            labels: None,
            tie_order: Vec::new(),
            asks_for_members: false,
            snapshots: Vec::new(),
        }
    }

    fn roots(&self, edges: &[(usize, usize)]) -> Vec<usize> {
        let mut sets = UnionFind::new(self.values.len());
        for &(u, v) in edges {
            sets.union(u, v);
        }
        sets.into_labeling()
    }

    /// The sizes of the two components, if there are two.
    fn sizes_if_apart(&self, u: usize, v: usize) -> Option<[usize; 2]> {
        let roots = self.roots(&self.edges);
        (roots[u] != roots[v])
            .then(|| [u, v].map(|end| roots.iter().filter(|&&root| root == roots[end]).count()))
    }

    fn known(&self, vertex: usize) -> Result<(), Error> {
        let vertex_count = self.values.len();
        if vertex >= vertex_count {
            return Err(Error::UnknownVertex {
                vertex,
                vertex_count,
            });
        }
        Ok(())
    }

    fn insert_in_model(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        self.known(u)?;
        self.known(v)?;

        let sizes = self.sizes_if_apart(u, v);
        self.add_to_model([(u, v)]);
        Ok(match sizes.filter(|_| !self.out.holds((u, v))) {
            Some([u_size, v_size]) => Change::Merged { u_size, v_size },
            None => Change::Unchanged,
        })
    }

    fn remove_in_model(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        self.known(u)?;
        self.known(v)?;

        let pair = (u.min(v), u.max(v));
        self.take_from_model(pair)
            .ok_or(Error::NoSuchEdge { u, v })?;
        self.tie_order = sorted([u, v]);
        Ok(
            match self.sizes_if_apart(u, v).filter(|_| !self.out.holds(pair)) {
                Some([u_size, v_size]) => Change::Split { u_size, v_size },
                None => Change::Unchanged,
            },
        )
    }

    fn insert(&mut self, u: usize, v: usize) {
        let expected = self.insert_in_model(u, v);
        assert_eq!(self.graph.insert_edge(u, v), expected);
    }

    fn remove(&mut self, u: usize, v: usize) {
        let expected = self.remove_in_model(u, v);
        if let Err(error) = expected {
            assert_eq!(self.graph.is_bridge(u, v), Err(error));
        }
        assert_eq!(self.graph.remove_edge(u, v), expected);
    }

    fn test_bridge(&mut self, (u, v): (usize, usize)) {
        let is_bridge = self.expected_bridges().contains(&(u, v));
        assert_eq!(self.graph.is_bridge(v, u), Ok(is_bridge));
    }

    fn isolate(&mut self, v: usize) {
        let expected = self.isolate_in_model(&[v]).map_err(|(_, cause)| cause);
        let roots = self.roots(&self.edges);

        // It may name a piece by any of its vertices.
        let actual = self.graph.isolate(v);
        assert_eq!(
            actual.map(|pieces| sorted(pieces.iter().map(|&piece| roots[piece]))),
            expected.map(|pieces| sorted(pieces.iter().map(|&(piece, _)| roots[piece])))
        );
    }

    /// Makes the call on both sides, then compares everything and checks the invariants.
    pub fn apply(&mut self, call: Call) {
        match call {
            Call::Inspect(u, v) => {
                self.compare_weak_points();
                self.compare_cuts();
                self.compare_one_component(u % self.values.len());
                self.asks_for_members = true;
                self.compare_two_edge_connected(u % self.values.len());
                self.compare_with_fresh_graph();
                self.check_path(u % self.values.len(), v % self.values.len());
            }
            Call::KeepBridges => {
                self.graph.keep_bridges();
                self.keeps_bridges = true;
            }
            Call::KeepLabels => self.keep_labels(),
            Call::KeepSizes => self.graph.keep_sizes(),
            Call::Checkpoint => self.checkpoint(),
            Call::Rollback(index) => self.rollback(index),
            Call::Commit(index) => self.commit(index),
            Call::ForgetBefore(index) => self.forget_before(index),
            Call::Reserve(vertices, edges) => self.graph.reserve(vertices, edges),
            Call::Shrink => self.graph.shrink_to_fit(),
            Call::Reload => self.reload(),
            Call::Replay(draw) => self.replay(draw),
            Call::Switch => hdt::testing::force_switch(&mut self.graph),
            _ => {
                if self.update(call).is_some() {
                    self.follow_labels();
                }
            }
        }

        self.graph.check_invariants();
        self.compare_labels();
        self.compare_components();
        self.compare_vertices();

        // Without questions, the graph soon stops following its bridges.
        if self.keeps_bridges && !self.edges.len().is_multiple_of(4) {
            assert_eq!(self.graph.bridge_count(), self.expected_bridges().len());
        }
    }

    fn reload(&mut self) {
        let bytes = postcard::to_stdvec(&self.graph).unwrap();
        let mut loaded = postcard::from_bytes(&bytes).unwrap();

        hdt::testing::copy_tuning(&self.graph, &mut loaded);
        assert!(loaded == self.graph);
        self.graph = loaded;
        self.keeps_bridges = false;
        self.snapshots.clear();
    }

    /// `None` if the call needs an edge, and there is none.
    fn update(&mut self, call: Call) -> Option<()> {
        let pick =
            |edges: &[(usize, usize)], index: usize| edges.get(index % edges.len().max(1)).copied();
        match call {
            Call::Insert(u, v) => self.insert(u, v),
            Call::Remove(u, v) => self.remove(u, v),
            Call::RemoveLive(index) => {
                let (u, v) = pick(&self.stored_edges(), index)?;
                self.remove(v, u);
            }
            Call::RemoveSpanning(index) => {
                let (u, v) = pick(&Vec::from_iter(self.graph.spanning_forest()), index)?;
                self.remove(u, v);
            }
            Call::IsBridge(index) => self.test_bridge(pick(&self.edges, index)?),
            Call::IsCutVertex(v) => self.test_cut_vertex(v),
            Call::Isolate(v) => self.isolate(v),
            Call::Disable(draw) => self.disable(draw),
            Call::Enable(draw) => self.enable(draw),
            Call::TryOutage(draw) => self.try_outage(draw),
            Call::SetValue(v, value) => {
                assert_eq!(self.graph.set_value(v, value_of(value)), self.known(v));
                if let Some(stored) = self.values.get_mut(v) {
                    *stored = value_of(value);
                }
            }
            Call::SetValues(count, first) => {
                let vertices = (0..count).chain([0]);
                let values = Vec::from_iter(vertices.zip((first..).map(value_of)));
                let fits = count <= self.values.len();
                assert_eq!(self.graph.set_values(values.clone()).is_ok(), fits);

                for (v, value) in values.into_iter().filter(|_| fits) {
                    self.values[v] = value;
                }
            }
            Call::AddVertex => {
                assert_eq!(self.graph.add_vertex(), self.values.len());
                self.values.push(Value::identity());
            }
            Call::InsertEdges(draw) => self.insert_edges(draw),
            Call::RemoveEdges(draw) => self.remove_edges(draw),
            Call::IsolateVertices(draw) => self.isolate_vertices(draw),
            _ => unreachable!("{call:?} is no update"),
        }
        Some(())
    }

    fn compare_components(&self) {
        let graph = &self.graph;
        let roots = self.roots(&self.edges);
        let count = self.values.len();
        assert_eq!(
            (graph.vertex_count(), graph.edge_count()),
            (count, self.edges.len())
        );
        assert_eq!(sorted(graph.edges()), sorted(self.edges.iter().copied()));

        let spanning = Vec::from_iter(graph.spanning_forest());
        assert!(spanning.iter().all(|&(u, v)| graph.has_edge(v, u)));

        let spanned = self.roots(&spanning);
        let components = Vec::from_iter(graph.components());
        assert_eq!(
            (graph.component_count(), count - spanning.len()),
            (components.len(), components.len())
        );
        assert_eq!(sorted(components.concat()), Vec::from_iter(0..count));

        let numbers = graph.component_numbers();
        assert!((0..count).all(|v| components[numbers[v]].contains(&v)));

        let isolated = (0..count).filter(|&v| self.edges.iter().all(|&(a, b)| a != v && b != v));
        assert_eq!(graph.isolated_count(), isolated.count());

        let sizes = sorted(components.iter().map(Vec::len));
        assert_eq!(graph.largest_component_size(), sizes[sizes.len() - 1]);
        assert_eq!(graph.size_counts(), size_counts(sizes));

        for members in components {
            let expected = Vec::from_iter((0..count).filter(|&v| roots[v] == roots[members[0]]));
            let last = members[members.len() - 1];
            assert_eq!(
                sorted(
                    graph
                        .component(last)
                        .filter(|&v| graph.connected(v, last) && spanned[v] == spanned[last])
                ),
                expected
            );
            assert_eq!(graph.component_size(last), expected.len());

            let total = expected.iter().fold(Value::identity(), |total, &v| {
                total.combine(&self.values[v])
            });
            assert_eq!(graph.component_aggregate(last), total);
        }
    }

    /// Each vertex is compared with one other, which changes from call to call.
    fn compare_vertices(&self) {
        let graph = &self.graph;
        let roots = self.roots(&self.edges);
        let count = self.values.len();

        for u in 0..count {
            let v = (u * 5 + self.edges.len()) % count;
            let connected = roots[u] == roots[v];
            assert_eq!(
                (
                    graph.connected(u, v),
                    graph.component_id(u) == graph.component_id(v)
                ),
                (connected, connected)
            );
            assert_eq!(graph.connected_many(&[(v, u)]), [connected]);
            assert_eq!(graph.is_disabled(u), self.out.vertices.contains(&u));

            let mut neighbors = sorted(
                self.edges
                    .iter()
                    .filter(|&&(a, b)| a == u || b == u)
                    .map(|&(a, b)| a + b - u),
            );

            assert_eq!(
                graph.multiplicity(u, v),
                neighbors.iter().filter(|&&neighbor| neighbor == v).count()
            );

            let ends = self.edges.iter().flat_map(|&(a, b)| [a, b]);
            assert_eq!(graph.degree(u), ends.filter(|&end| end == u).count());

            neighbors.dedup();
            assert_eq!(graph.has_edge(u, v), neighbors.contains(&v));
            assert_eq!(
                (sorted(graph.neighbors(u)), graph.value(u)),
                (neighbors, self.values[u])
            );
        }
    }
}

/// Each step inserts or removes one of the pairs, so every simple graph's history is tried.
/// `observe` sees the graph after each sequence. Returns their number.
pub fn enumerate<F: Forest>(
    checked: &Checked<F>,
    steps_left: usize,
    vertices_used: usize,
    observe: &mut impl FnMut(&Hdt<F>),
) -> usize {
    observe(&checked.graph);

    if steps_left == 0 {
        return 1;
    }

    let vertex_count = checked.graph.vertex_count();
    let mut sequences = 1;
    for (u, v) in (0..vertex_count).flat_map(|v| (0..v).map(move |u| (u, v))) {
        // Unused vertices are alike, so they are taken in order.
        if v > vertices_used && (u, v) != (vertices_used, vertices_used + 1) {
            continue;
        }

        let mut next = checked.clone();
        next.apply(if next.graph.has_edge(u, v) {
            Call::Remove(v, u)
        } else {
            Call::Insert(u, v)
        });
        sequences += enumerate(&next, steps_left - 1, vertices_used.max(v + 1), observe);
    }
    sequences
}
