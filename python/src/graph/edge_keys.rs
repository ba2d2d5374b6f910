//! The keys of a MultiGraph's edges, by networkx's rules.
//!
//! Copies that were given no key are called 0, 1, 2 and so on, and nothing is stored for them. A pair
//! with other keys has a list, so a call on it takes as long as it has copies.

use crate::arguments::Pair;
use crate::node::Node;
use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;
use pyo3::prelude::*;

/// Each pair has its lower vertex first.
type ByPair<T> = IndexMap<Pair, T, DefaultHashBuilder>;

fn sorted((u, v): Pair) -> Pair {
    (u.min(v), u.max(v))
}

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
            && key.as_ref().is_none_or(|key| key.is_number(*count))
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
    /// `count` gives the copies that the edge has in the graph.
    pub fn copies(
        &mut self,
        keys: &EdgeKeys,
        pair: Pair,
        count: impl Fn() -> usize,
    ) -> &mut Copies {
        let entry = self.0.entry(sorted(pair));
        entry.or_insert_with(|| keys.copies(pair, count()))
    }

    pub fn set(&mut self, pair: Pair, copies: Copies) {
        self.0.insert(sorted(pair), copies);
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

    pub fn iter(&self) -> impl Iterator<Item = (Pair, &[Node])> {
        self.lists.iter().map(|(&pair, keys)| (pair, &keys[..]))
    }

    /// The edge has so many copies in the graph.
    pub fn copies(&self, pair: Pair, count: usize) -> Copies {
        match self.lists.get(&sorted(pair)) {
            Some(keys) => Copies::Named(keys.clone()),
            None => Copies::Numbered(count),
        }
    }

    pub fn contains(&self, py: Python<'_>, pair: Pair, count: usize, key: &Node) -> bool {
        match self.lists.get(&sorted(pair)) {
            Some(keys) => keys.contains(key),
            None => (0..count).any(|number| Node::number(py, number) == *key),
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
            let former = self.replace(pair, keys);
            if let Some(record) = &mut self.record
                && (is_named || !former.is_empty())
            {
                record.push((pair, former));
            }
        }
    }

    fn replace(&mut self, pair: Pair, keys: Vec<Node>) -> Vec<Node> {
        let former = if keys.is_empty() {
            self.lists.swap_remove(&pair)
        } else {
            self.lists.insert(pair, keys)
        };
        former.unwrap_or_default()
    }

    pub fn clear(&mut self) {
        let lists = std::mem::take(&mut self.lists);
        if let Some(record) = &mut self.record {
            record.extend(lists);
        }
    }

    /// Follows the vertices to their new numbers, and frees all spare room.
    pub fn renumber(&mut self, number: impl Fn(usize) -> usize) {
        let moved = |((u, v), keys)| (sorted((number(u), number(v))), keys);
        self.lists = std::mem::take(&mut self.lists)
            .into_iter()
            .map(moved)
            .collect();
    }

    /// Returns how many changes are on record, for [`undo_to`](Self::undo_to).
    pub fn start_recording(&mut self) -> usize {
        self.record.get_or_insert_default().len()
    }

    pub fn undo_to(&mut self, count: usize) {
        let later = self.record.as_mut().map(|record| record.split_off(count));
        for (pair, former) in later.into_iter().flatten().rev() {
            self.replace(pair, former);
        }
    }

    pub fn stop_recording(&mut self) {
        self.record = None;
    }
}
