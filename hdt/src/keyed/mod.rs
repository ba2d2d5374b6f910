//! A graph with keys for vertices, on top of a numbered one.

mod error;
mod keys;

pub use error::KeyError;

use crate::{Change, ComponentId, Counters, DefaultForest, Hdt, Monoid, Policy};
use dynamic_forest::LevelForest;
use keys::{Keys, Lookup};
use std::borrow::Borrow;
use std::fmt;
use std::hash::Hash;

/// A graph whose vertices are keys, such as strings or coordinates.
///
/// A vertex appears on first use. An unknown key is connected to nothing else, so queries do not
/// panic. Each call costs what that of [`Hdt`] does, and a hash lookup for each key. Calls that add
/// a vertex panic past [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES). A panic in a key's `Hash` or
/// `Eq` changes nothing.
///
/// For aggregates, make a `KeyedGraph<K, DefaultForest<A>>` with [`Default`]. It always runs HDT,
/// and so is slower than the [adaptive](Policy::Adaptive) graph without values.
///
/// ```
/// use hdt::KeyedGraph;
///
/// let mut roads = KeyedGraph::new();
/// roads.insert_edge("Leeds".to_owned(), "York".to_owned())?;
/// roads.insert_edge("York".to_owned(), "Hull".to_owned())?;
/// assert!(roads.connected("Leeds", "Hull"));
/// assert_eq!(roads.remove_vertex("York")?.len(), 2);
/// assert!(!roads.connected("Leeds", "Hull"));
/// # Ok::<(), hdt::KeyError>(())
/// ```
#[derive(Clone)]
pub struct KeyedGraph<K, F: LevelForest = DefaultForest> {
    /// A vertex without a key is isolated and has the identity value.
    graph: Hdt<F>,
    keys: Keys<K>,
}

impl<K> KeyedGraph<K> {
    /// An empty graph with no values.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<K, F: LevelForest> KeyedGraph<K, F> {
    /// An empty graph with a chosen policy.
    ///
    /// ```
    /// use hdt::{KeyedGraph, Mode, Policy};
    ///
    /// let graph = KeyedGraph::<String>::with_policy(Policy::Probing { credit: 32 });
    /// assert_eq!(graph.counters().mode, Mode::Hdt);
    /// ```
    pub fn with_policy(policy: Policy) -> Self {
        Self {
            graph: Hdt::with_policy(0, policy),
            keys: Keys::new(),
        }
    }

    /// The engine in use and the work done so far.
    pub fn counters(&self) -> Counters {
        self.graph.counters()
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.keys.len()
    }

    /// The number of edges, with loops and every parallel copy.
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// The number of components, isolated vertices included.
    pub fn component_count(&self) -> usize {
        self.graph.component_count() - self.keys.free.len()
    }

    /// Every vertex, in time proportional to the most that the graph has held.
    pub fn vertices(&self) -> impl Iterator<Item = &K> {
        self.keys.iter()
    }

    /// Every copy of every edge.
    pub fn edges(&self) -> impl Iterator<Item = (&K, &K)> {
        self.graph
            .edges()
            .map(|(u, v)| (self.keys.key(u), self.keys.key(v)))
    }

    /// The edges of a spanning forest.
    pub fn spanning_forest(&self) -> impl Iterator<Item = (&K, &K)> {
        self.graph
            .spanning_forest()
            .map(|(u, v)| (self.keys.key(u), self.keys.key(v)))
    }

    /// The vertices of every component.
    pub fn components(&self) -> impl Iterator<Item = Vec<&K>> {
        self.graph
            .components()
            .filter_map(|members| members.into_iter().map(|v| self.keys.get(v)).collect())
    }

    /// Removes all edges and all vertices, and frees their memory. Only the policy is kept.
    pub fn clear(&mut self) {
        *self = Self::with_policy(self.graph.policy);
    }

    fn add_key(&mut self, key: K, hash: u64) -> usize {
        if self.keys.next_vertex() == self.graph.vertex_count() {
            self.graph.add_vertex();
        }
        self.keys.insert(key, hash)
    }

    /// The vertex of a key that was looked up, which is added if it was missing.
    fn find_or_add(&mut self, key: K, lookup: Lookup) -> usize {
        match lookup {
            Lookup::Found { vertex } => vertex,
            Lookup::Missing { hash } => self.add_key(key, hash),
        }
    }

    fn keys_of(&self, vertices: Vec<usize>) -> Vec<&K> {
        vertices.into_iter().map(|v| self.keys.key(v)).collect()
    }
}

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    /// Adds an isolated vertex, and says whether the key is new.
    pub fn add_vertex(&mut self, key: K) -> bool {
        match self.keys.lookup(&key) {
            Lookup::Found { .. } => false,
            Lookup::Missing { hash } => {
                self.add_key(key, hash);
                true
            }
        }
    }

    /// Adds one copy of the edge `u`-`v`, and either vertex if it is new.
    ///
    /// # Errors
    /// [`KeyError::TooManyEdges`].
    pub fn insert_edge(&mut self, u: K, v: K) -> Result<Change, KeyError> {
        // All calls of the user's `Hash` and `Eq` come before any change.
        let lookup_u = self.keys.lookup(&u);
        let lookup_v = self.keys.lookup(&v);
        let is_loop = u == v;

        let x = self.find_or_add(u, lookup_u);
        let y = if is_loop {
            x
        } else {
            self.find_or_add(v, lookup_v)
        };
        if let Ok(change) = self.graph.insert_edge(x, y) {
            return Ok(change);
        }

        // A refused edge takes its new keys with it, the last one first.
        if matches!(lookup_v, Lookup::Missing { .. }) && !is_loop {
            self.keys.remove(y);
        }
        if matches!(lookup_u, Lookup::Missing { .. }) {
            self.keys.remove(x);
        }
        Err(KeyError::TooManyEdges)
    }

    /// Replaces the value of a vertex, which is added if it is new.
    pub fn set_value(&mut self, key: K, value: F::Value) {
        let lookup = self.keys.lookup(&key);
        let v = self.find_or_add(key, lookup);
        self.graph.set_value(v, value).expect("a key has a vertex");
    }

    /// Removes one copy of the edge `u`-`v`. Its ends stay.
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`].
    pub fn remove_edge<Q: Hash + Eq + ?Sized>(&mut self, u: &Q, v: &Q) -> Result<Change, KeyError>
    where
        K: Borrow<Q>,
    {
        let (u, v) = self.pair(u, v).ok_or(KeyError::NoSuchEdge)?;
        self.graph.remove_edge(u, v).or(Err(KeyError::NoSuchEdge))
    }

    /// Whether removing one copy of the edge `u`-`v` would disconnect its ends.
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`].
    pub fn is_bridge<Q: Hash + Eq + ?Sized>(&mut self, u: &Q, v: &Q) -> Result<bool, KeyError>
    where
        K: Borrow<Q>,
    {
        let (u, v) = self.pair(u, v).ok_or(KeyError::NoSuchEdge)?;
        self.graph.is_bridge(u, v).or(Err(KeyError::NoSuchEdge))
    }

    /// Removes every edge at a vertex. Returns one vertex of each piece that the rest of its
    /// component fell into.
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`].
    pub fn isolate<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Result<Vec<&K>, KeyError>
    where
        K: Borrow<Q>,
    {
        let v = self.vertex(key).ok_or(KeyError::UnknownKey)?;
        let pieces = self.graph.isolate(v).expect("a key has a vertex");
        Ok(self.keys_of(pieces))
    }

    /// As [`isolate`](Self::isolate), and drops the key and its value. The next new key takes over
    /// the vertex's space.
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`].
    pub fn remove_vertex<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Result<Vec<&K>, KeyError>
    where
        K: Borrow<Q>,
    {
        let v = self.vertex(key).ok_or(KeyError::UnknownKey)?;

        // The user's `identity` may panic, so it runs before any change.
        let identity = F::Value::identity();
        let pieces = self.graph.isolate(v).expect("a key has a vertex");
        self.graph
            .set_value(v, identity)
            .expect("a key has a vertex");

        self.keys.remove(v);
        Ok(self.keys_of(pieces))
    }

    /// Whether the key is a vertex.
    pub fn contains_vertex<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.vertex(key).is_some()
    }

    /// Whether a path joins `u` and `v`. Every key is connected to itself, even an unknown one.
    pub fn connected<Q: Hash + Eq + ?Sized>(&self, u: &Q, v: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.pair(u, v)
            .map_or_else(|| u == v, |(u, v)| self.graph.connected(u, v))
    }

    /// Whether an edge joins `u` and `v`.
    pub fn has_edge<Q: Hash + Eq + ?Sized>(&self, u: &Q, v: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.multiplicity(u, v) > 0
    }

    /// The number of copies of the edge `u`-`v`.
    pub fn multiplicity<Q: Hash + Eq + ?Sized>(&self, u: &Q, v: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        self.pair(u, v)
            .map_or(0, |(u, v)| self.graph.multiplicity(u, v))
    }

    /// The distinct neighbours of a vertex; none for an unknown key.
    pub fn neighbors<'a, Q: Hash + Eq + ?Sized>(
        &'a self,
        key: &Q,
    ) -> impl Iterator<Item = &'a K> + use<'a, K, F, Q>
    where
        K: Borrow<Q>,
    {
        self.vertex(key)
            .into_iter()
            .flat_map(|v| self.graph.neighbors(v))
            .map(|v| self.keys.key(v))
    }

    /// The vertices in a key's component; none for an unknown key.
    pub fn component<'a, Q: Hash + Eq + ?Sized>(
        &'a self,
        key: &Q,
    ) -> impl Iterator<Item = &'a K> + use<'a, K, F, Q>
    where
        K: Borrow<Q>,
    {
        self.vertex(key)
            .into_iter()
            .flat_map(|v| self.graph.component(v))
            .map(|v| self.keys.key(v))
    }

    /// The number of vertices in a key's component; 0 for an unknown key.
    pub fn component_size<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        self.vertex(key).map_or(0, |v| self.graph.component_size(v))
    }

    /// An id that two vertices share exactly if they are connected; `None` for an unknown key.
    pub fn component_id<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<ComponentId>
    where
        K: Borrow<Q>,
    {
        self.vertex(key).map(|v| self.graph.component_id(v))
    }

    /// The value of a vertex; `None` for an unknown key.
    pub fn value<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<F::Value>
    where
        K: Borrow<Q>,
    {
        self.vertex(key).map(|v| self.graph.value(v))
    }

    /// The combined values in a key's component; `None` for an unknown key.
    pub fn component_aggregate<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<F::Value>
    where
        K: Borrow<Q>,
    {
        self.vertex(key).map(|v| self.graph.component_aggregate(v))
    }

    fn vertex<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        match self.keys.lookup(key) {
            Lookup::Found { vertex } => Some(vertex),
            Lookup::Missing { .. } => None,
        }
    }

    fn pair<Q: Hash + Eq + ?Sized>(&self, u: &Q, v: &Q) -> Option<(usize, usize)>
    where
        K: Borrow<Q>,
    {
        self.vertex(u).zip(self.vertex(v))
    }
}

impl<K, F: LevelForest> Default for KeyedGraph<K, F> {
    fn default() -> Self {
        Self::with_policy(Policy::default())
    }
}

impl<K: fmt::Debug, F: LevelForest> fmt::Debug for KeyedGraph<K, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let vertices = Vec::from_iter(self.vertices());
        let edges = Vec::from_iter(self.edges());
        f.debug_struct("KeyedGraph")
            .field("vertices", &vertices)
            .field("edges", &edges)
            .finish()
    }
}

/// Inserts each edge. Panics past the limits on vertices and edges.
impl<K: Hash + Eq, F: LevelForest> Extend<(K, K)> for KeyedGraph<K, F> {
    fn extend<I: IntoIterator<Item = (K, K)>>(&mut self, edges: I) {
        for (u, v) in edges {
            if let Err(error) = self.insert_edge(u, v) {
                panic!("{error}");
            }
        }
    }
}

/// Builds as [`Hdt::from_edges`] does. Panics past the limits on vertices and edges.
impl<K: Hash + Eq, F: LevelForest> FromIterator<(K, K)> for KeyedGraph<K, F> {
    fn from_iter<I: IntoIterator<Item = (K, K)>>(edges: I) -> Self {
        let mut keys = Keys::new();
        let mut vertex_of = |key| match keys.lookup(&key) {
            Lookup::Found { vertex } => vertex,
            Lookup::Missing { hash } => keys.insert(key, hash),
        };

        let edges = edges.into_iter();
        let mut pairs = Vec::with_capacity(edges.size_hint().0);
        for (u, v) in edges {
            pairs.push((vertex_of(u), vertex_of(v)));
        }

        Self {
            graph: Hdt::from_iter(pairs),
            keys,
        }
    }
}
