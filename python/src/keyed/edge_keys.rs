//! The keys of a MultiGraph's edges, by networkx's rules.
//!
//! Copies that were given no key are called 0, 1, 2 and so on, and nothing is stored for them. A pair
//! with other keys has a list, so a call on it takes as long as it has copies.

use super::Graph;
use crate::node::Node;
use hashbrown::DefaultHashBuilder;
use indexmap::{Equivalent, IndexMap};
use pyo3::prelude::*;
use std::hash::{Hash, Hasher};

/// Two nodes in either order.
#[derive(Clone)]
struct Pair<N = Node>(N, N);

impl Pair {
    fn borrowed(&self) -> Pair<&Node> {
        Pair(&self.0, &self.1)
    }
}

impl Hash for Pair<&Node> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (first, second) = (self.0.python_hash(), self.1.python_hash());
        (first.min(second), first.max(second)).hash(state);
    }
}

impl Hash for Pair {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.borrowed().hash(state);
    }
}

impl Equivalent<Pair> for Pair<&Node> {
    #[inline]
    fn equivalent(&self, Pair(u, v): &Pair) -> bool {
        self.0 == u && self.1 == v || self.0 == v && self.1 == u
    }
}

impl PartialEq for Pair {
    fn eq(&self, other: &Self) -> bool {
        self.borrowed().equivalent(other)
    }
}

impl Eq for Pair {}

type ByPair<T> = IndexMap<Pair, T, DefaultHashBuilder>;

/// The copies of one edge, oldest first.
pub enum Copies {
    Numbered(usize),
    Named(Vec<Node>),
}

impl Copies {
    pub fn into_keys(self, py: Python<'_>) -> Vec<Node> {
        match self {
            Self::Numbered(count) => (0..count).map(|key| Node::number(py, key)).collect(),
            Self::Named(keys) => keys,
        }
    }

    fn named(&mut self, py: Python<'_>) -> &mut Vec<Node> {
        *self = Self::Named(std::mem::replace(self, Self::Numbered(0)).into_keys(py));
        let Self::Named(keys) = self else {
            unreachable!("it was just named")
        };
        keys
    }

    /// Says whether that is a new copy, as it is not if its key is there.
    pub fn add(&mut self, py: Python<'_>, key: Option<Node>) -> bool {
        if let Self::Numbered(count) = self
            && key.as_ref().is_none_or(|key| key.is_number(py, *count))
        {
            *count += 1;
            return true;
        }

        let keys = self.named(py);
        let key = key.unwrap_or_else(|| {
            let mut numbers = (keys.len()..).map(|number| Node::number(py, number));
            numbers
                .find(|number| !keys.contains(number))
                .expect("numbers never end")
        });

        let is_new = !keys.contains(&key);
        if is_new {
            keys.push(key);
        }
        is_new
    }

    /// Removes the copy with a key, or else the latest. Says whether there was one.
    pub fn remove(&mut self, py: Python<'_>, key: Option<&Node>) -> bool {
        match (&mut *self, key) {
            (Self::Numbered(0), _) => false,
            (Self::Numbered(count), None) => {
                *count -= 1;
                true
            }
            _ => {
                let keys = self.named(py);
                let place = keys
                    .iter()
                    .rposition(|other| key.is_none_or(|key| key == other));
                place.map(|place| keys.remove(place)).is_some()
            }
        }
    }
}

/// The copies that some edges are about to have. Making it runs the user's code and changes nothing.
#[derive(Default)]
pub struct Draft(ByPair<Copies>);

impl Draft {
    pub fn copies(&mut self, keys: &EdgeKeys, graph: &Graph, u: &Node, v: &Node) -> &mut Copies {
        let pair = Pair(u.clone(), v.clone());
        self.0
            .entry(pair)
            .or_insert_with(|| keys.copies(graph, u, v))
    }
}

#[derive(Clone, Default)]
pub struct EdgeKeys {
    /// No list is empty.
    lists: ByPair<Vec<Node>>,
    /// While a trial is open: each pair whose list changed, and the former list, which may be empty.
    record: Option<Vec<(Pair, Vec<Node>)>>,
}

impl EdgeKeys {
    /// Whether every edge's copies are numbered, so that an update without a key need not come here.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.lists.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Node, &Node, &[Node])> {
        self.lists
            .iter()
            .map(|(Pair(u, v), keys)| (u, v, &keys[..]))
    }

    pub fn copies(&self, graph: &Graph, u: &Node, v: &Node) -> Copies {
        match self.lists.get(&Pair(u, v)) {
            Some(keys) => Copies::Named(keys.clone()),
            None => Copies::Numbered(graph.multiplicity(u, v)),
        }
    }

    pub fn contains(&self, py: Python<'_>, graph: &Graph, [u, v]: [&Node; 2], key: &Node) -> bool {
        match self.lists.get(&Pair(u, v)) {
            Some(keys) => keys.contains(key),
            None => (0..graph.multiplicity(u, v)).any(|number| Node::number(py, number) == *key),
        }
    }

    /// Call it once the graph has made the same change.
    pub fn apply(&mut self, draft: Draft) {
        for (pair, copies) in draft.0 {
            let keys = match copies {
                Copies::Numbered(_) => Vec::new(),
                Copies::Named(keys) => keys,
            };

            let is_named = !keys.is_empty();
            let former = self.replace(&pair, keys);
            if let Some(record) = &mut self.record
                && (is_named || !former.is_empty())
            {
                record.push((pair, former));
            }
        }
    }

    fn replace(&mut self, pair: &Pair, keys: Vec<Node>) -> Vec<Node> {
        let former = if keys.is_empty() {
            self.lists.swap_remove(pair)
        } else {
            self.lists.insert(pair.clone(), keys)
        };
        former.unwrap_or_default()
    }

    pub fn clear(&mut self) {
        let lists = std::mem::take(&mut self.lists);
        if let Some(record) = &mut self.record {
            record.extend(lists);
        }
    }

    pub fn shrink_to_fit(&mut self) {
        self.lists.shrink_to_fit();
    }

    /// Returns how many changes are on record, for [`undo_to`](Self::undo_to).
    pub fn start_recording(&mut self) -> usize {
        self.record.get_or_insert_default().len()
    }

    pub fn undo_to(&mut self, count: usize) {
        let later = self.record.as_mut().map(|record| record.split_off(count));
        for (pair, former) in later.into_iter().flatten().rev() {
            self.replace(&pair, former);
        }
    }

    pub fn stop_recording(&mut self) {
        self.record = None;
    }
}
