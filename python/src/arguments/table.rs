//! Numbering the ids in the columns of a table, in the order that they first occur.

use crate::Object;
use crate::errors::{in_row, too_many_nodes};
use crate::node::{Node, comparing};
use dynamic_forest::MAX_VERTICES;
use hashbrown::{DefaultHashBuilder, HashMap};
use numpy::{IntoPyArray, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::hash::BuildHasher;
use std::hint::black_box;

/// Integers that span at most so many numbers for each cell are looked up in an array.
const DENSE_SPAN: u64 = 4;

const KEYS_PER_PART: usize = 1 << 15;
const READ_AHEAD: usize = 32;

/// The package has made them contiguous and of one type, and the last two of one length.
#[derive(FromPyObject)]
pub struct Columns<'py>(
    /// Ids that come first, whether or not they have an edge.
    Object<'py>,
    Object<'py>,
    Object<'py>,
);

enum Ids {
    Integers(Vec<i64>),
    Objects(Vec<Node>),
}

pub struct Table {
    ids: Ids,
    /// The ids among the leading cells.
    pub leading_count: usize,
    /// Both ends of each row in turn.
    pub ends: Vec<u32>,
}

/// The cells of the three columns: the leading ones, and then both of each row in turn.
struct Cells<'a, T> {
    leading: &'a [T],
    sources: &'a [T],
    targets: &'a [T],
}

impl<T> Cells<'_, T> {
    fn len(&self) -> usize {
        self.leading.len() + 2 * self.sources.len()
    }

    fn iter(&self) -> impl Iterator<Item = &T> + Clone {
        let rows = self.sources.iter().zip(self.targets);
        self.leading.iter().chain(rows.flat_map(|(u, v)| [u, v]))
    }

    fn row(&self, place: usize) -> usize {
        place
            .checked_sub(self.leading.len())
            .map_or(place, |later| later / 2)
    }

    /// Takes the number of each cell.
    fn table(&self, ids: Ids, mut numbers: Vec<u32>) -> PyResult<Table> {
        let last_leading = numbers.drain(..self.leading.len()).max();
        let table = Table {
            ids,
            leading_count: last_leading.map_or(0, |last| last as usize + 1),
            ends: numbers,
        };

        match table.id_count() {
            ..=MAX_VERTICES => Ok(table),
            _ => Err(too_many_nodes()),
        }
    }
}

impl<'py> Columns<'py> {
    fn read_as<T: numpy::Element>(
        &self,
        read: impl FnOnce(Cells<T>) -> PyResult<Table>,
    ) -> PyResult<Table> {
        let leading: PyReadonlyArray1<'py, T> = self.0.extract()?;
        let sources: PyReadonlyArray1<'py, T> = self.1.extract()?;
        let targets: PyReadonlyArray1<'py, T> = self.2.extract()?;

        let cells = Cells {
            leading: leading.as_slice()?,
            sources: sources.as_slice()?,
            targets: targets.as_slice()?,
        };
        if u32::try_from(cells.len()).is_err() {
            return Err(PyValueError::new_err("the table has over two billion rows"));
        }
        read(cells)
    }

    pub fn read(&self) -> PyResult<Table> {
        if self.0.getattr("dtype")?.getattr("hasobject")?.is_truthy()? {
            return self.read_as(|cells| comparing(|| of_objects(self.0.py(), &cells))?);
        }
        self.read_as(|cells| of_integers(&cells))
    }
}

/// For each of so many keys, the place where it first occurs.
fn first_places(count: usize, keys: impl Iterator<Item = i64> + Clone) -> Vec<u32> {
    let widen = |[least, most]: [i64; 2], key: i64| [least.min(key), most.max(key)];
    let [least, most] = keys.clone().fold([i64::MAX, i64::MIN], widen);
    let span = most.abs_diff(least);
    let mut firsts = vec![0; count];

    if span <= DENSE_SPAN * count as u64 {
        let mut first_of = vec![u32::MAX; span as usize + 1];
        keys.enumerate().for_each(|(place, key)| {
            let first = &mut first_of[key.abs_diff(least) as usize];
            *first = (place as u32).min(*first);
            firsts[place] = *first;
        });
        return firsts;
    }

    // One table of all keys would wait for memory at each. That of a part stays in the cache.
    let hasher = DefaultHashBuilder::default();
    let part_count = (count / KEYS_PER_PART).next_power_of_two();
    let room = count / part_count * 9 / 8;
    let mut parts = Vec::from_iter((0..part_count).map(|_| Vec::with_capacity(room)));
    keys.enumerate().for_each(|(place, key)| {
        // As bytes, a key needs no padding beside its place.
        let part = hasher.hash_one(key) as usize & (part_count - 1);
        parts[part].push((key.to_ne_bytes(), place as u32));
    });

    let mut first_of = HashMap::new();
    for part in parts {
        first_of.clear();
        for (key, place) in part {
            firsts[place as usize] = *first_of.entry(i64::from_ne_bytes(key)).or_insert(place);
        }
    }
    firsts
}

fn of_integers(cells: &Cells<i64>) -> PyResult<Table> {
    // Each first place gives way to its number, before any later cell asks for it.
    let mut numbers = first_places(cells.len(), cells.iter().copied());
    let mut ids = Vec::new();
    cells.iter().enumerate().for_each(|(place, &id)| {
        let first = numbers[place] as usize;
        numbers[place] = if first == place {
            ids.push(id);
            ids.len() as u32 - 1
        } else {
            numbers[first]
        };
    });
    cells.table(Ids::Integers(ids), numbers)
}

/// Finds the first cell with each hash, as for integers, and then compares.
fn of_objects(py: Python<'_>, cells: &Cells<Py<PyAny>>) -> PyResult<Table> {
    let mut all = Vec::with_capacity(cells.len());
    for (place, id) in cells.iter().enumerate() {
        all.push(Node::present(id.bind(py)).map_err(|error| in_row(py, cells.row(place), error))?);
    }

    let mut numbers = first_places(all.len(), all.iter().map(|node| node.short_hash() as i64));
    let mut nodes = Vec::new();
    // The numbers of the nodes that share a hash with an earlier one.
    let mut collided = HashMap::new();

    for (place, node) in all.iter().enumerate() {
        // Reading some objects ahead lets the waits for them overlap.
        if place % READ_AHEAD == 0 {
            let firsts = numbers[place..].iter().take(READ_AHEAD);
            firsts.for_each(|&first| {
                _ = black_box(all[first as usize].object.bind(py).get_type_ptr())
            });
        }

        let mut add = || {
            nodes.push(node.clone());
            nodes.len() as u32 - 1
        };
        numbers[place] = match numbers[place] as usize {
            first if first == place => add(),
            first if all[first] == *node => numbers[first],
            _ => *collided.entry(node).or_insert_with(add),
        };
    }
    cells.table(Ids::Objects(nodes), numbers)
}

impl Table {
    pub fn id_count(&self) -> usize {
        match &self.ids {
            Ids::Integers(ids) => ids.len(),
            Ids::Objects(nodes) => nodes.len(),
        }
    }

    /// By number, as an array of int64 or of objects.
    pub fn into_array(self, py: Python<'_>) -> Object<'_> {
        match self.ids {
            Ids::Integers(ids) => ids.into_pyarray(py).into_any(),
            Ids::Objects(nodes) => Vec::from_iter(nodes.into_iter().map(|node| node.object))
                .into_pyarray(py)
                .into_any(),
        }
    }

    /// By number.
    pub fn into_nodes(self, py: Python<'_>) -> PyResult<Vec<Node>> {
        match self.ids {
            Ids::Integers(ids) => {
                let node = |id: i64| Node::new(id.into_pyobject(py)?.as_any());
                ids.into_iter().map(node).collect()
            }
            Ids::Objects(nodes) => Ok(nodes),
        }
    }
}
