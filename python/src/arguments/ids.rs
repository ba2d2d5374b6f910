//! Reading nodes and edges, for a graph whose nodes are numbers or objects.

use super::rows::{is_list, parts, rows};
use crate::Object;
use crate::errors::{in_row, no_keys, no_memory, shown, unknown_vertex};
use crate::node::{Node, value_of};
use crate::package::{ENDS, IDS};
use dynamic_forest::MAX_VERTICES;
use dynamic_forest::support::has_memory_for;
use numpy::{PyArrayDyn, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt};

/// The vertices at the ends of an edge.
pub type Pair = (usize, usize);

/// A node as it was given. It need not be in the graph.
pub enum Id {
    Number(usize),
    Name(Node),
}

pub enum Ids {
    Numbers(Vec<usize>),
    Names(Vec<Node>),
}

pub struct Edge {
    pub u: Id,
    pub v: Id,
    /// `None` for a new copy, or for the latest.
    pub key: Option<Node>,
}

pub enum Edges {
    Numbers(Vec<Pair>),
    Names(Vec<Edge>),
}

impl Id {
    pub fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        match self {
            Self::Number(number) => PyInt::new(py, *number).into_any(),
            Self::Name(node) => node.to_python(py),
        }
    }

    /// For a graph with names.
    #[inline]
    pub fn into_name(self) -> Node {
        match self {
            Self::Number(_) => unreachable!("it was read for a graph with names"),
            Self::Name(node) => node,
        }
    }
}

impl Edges {
    pub fn len(&self) -> usize {
        match self {
            Self::Numbers(pairs) => pairs.len(),
            Self::Names(edges) => edges.len(),
        }
    }
}

/// One of the ways to make a [`Node`].
pub type Name = fn(&Object<'_>) -> PyResult<Node>;

/// How one call of one graph reads its nodes.
#[derive(Clone, Copy)]
pub struct Reader {
    /// `None` if the nodes are numbers.
    pub name: Option<Name>,
    pub has_keys: bool,
}

impl Reader {
    #[inline(always)]
    pub fn id(self, given: &Object<'_>) -> PyResult<Id> {
        match self.name {
            None => number(given).map(Id::Number),
            Some(name) => name(given).map(Id::Name),
        }
    }

    /// `None` if no node could be that object.
    pub fn possible_id(self, given: &Object<'_>) -> PyResult<Option<Id>> {
        match self.id(given) {
            Err(error)
                if self.name.is_some() && !error.is_instance_of::<PyTypeError>(given.py()) =>
            {
                Err(error)
            }
            id => Ok(id.ok()),
        }
    }

    #[inline(always)]
    pub fn edge(self, [u, v]: [&Object<'_>; 2], key: Option<&Object<'_>>) -> PyResult<Edge> {
        let key = match key.filter(|key| !key.is_none()) {
            None => None,
            Some(_) if !self.has_keys => return Err(no_keys()),
            Some(key) => Some(Node::edge_key(key)?),
        };
        Ok(Edge {
            u: self.id(u)?,
            v: self.id(v)?,
            key,
        })
    }

    pub fn ids(self, given: &Object<'_>) -> PyResult<Ids> {
        match self.name {
            None => numbers(&listed(given)?).map(Ids::Numbers),
            Some(name) => Self::names(given, name).map(Ids::Names),
        }
    }

    /// For a graph with names.
    pub fn names(given: &Object<'_>, name: Name) -> PyResult<Vec<Node>> {
        let items = listed(given)?;
        if is_list(&items) {
            rows(&items, name)
        } else {
            names(&items)
        }
    }

    pub fn edges(self, given: &Object<'_>) -> PyResult<Edges> {
        if is_list(given) {
            return self.listed_edges(given);
        }
        if let (None, Some(array)) = (self.name, plain_integers(given, &[2])) {
            return paired(array, 2).map(Edges::Numbers);
        }

        let ends = ENDS.call(given.py(), (given, self.has_keys))?;
        if is_list(&ends) {
            return self.listed_edges(&ends);
        }

        let (sources, targets, keys): (Object, Object, Option<Object>) = ends.extract()?;
        if self.name.is_none() {
            let pairs = numbers(&sources)?.into_iter().zip(numbers(&targets)?);
            return Ok(Edges::Numbers(pairs.collect()));
        }

        let mut keys = keys.as_ref().map(names).transpose()?.into_iter().flatten();
        let edge = |(u, v)| Edge {
            u: Id::Name(u),
            v: Id::Name(v),
            key: keys.next(),
        };
        let pairs = names(&sources)?.into_iter().zip(names(&targets)?);
        Ok(Edges::Names(pairs.map(edge).collect()))
    }

    /// Lists of edges, which may be one array of shape (k, j, 2).
    pub fn outages(self, given: &Object<'_>) -> PyResult<Vec<Edges>> {
        let shape = given.cast::<PyUntypedArray>().map(|array| array.shape());
        if let (None, Ok(&[_, width @ (1..), 2])) = (self.name, shape)
            && let Some(array) = plain_integers(&given.call_method0("copy")?, &[width, 2])
        {
            let pairs = paired(array, 2 * width)?;
            return Ok(Vec::from_iter(
                pairs.chunks(width).map(|it| Edges::Numbers(it.to_vec())),
            ));
        }
        rows(given, |edges| self.edges(edges))
    }

    fn listed_edges(self, list: &Object<'_>) -> PyResult<Edges> {
        let pair = |row: &Object<'_>| {
            let ends = parts(row, false)?;
            Ok((
                listed_number(&ends.get_item(0)?)?,
                listed_number(&ends.get_item(1)?)?,
            ))
        };
        let edge = |row: &Object<'_>| {
            let parts = parts(row, self.has_keys)?;
            let key = (parts.len() == 3).then(|| parts.get_item(2)).transpose()?;
            self.edge([&parts.get_item(0)?, &parts.get_item(1)?], key.as_ref())
        };
        match self.name {
            None => rows(list, pair).map(Edges::Numbers),
            Some(_) => rows(list, edge).map(Edges::Names),
        }
    }
}

/// Some nodes as a list, or as an array that is read at once.
fn listed<'py>(given: &Object<'py>) -> PyResult<Object<'py>> {
    match is_list(given) || plain_integers(given, &[]).is_some() {
        true => Ok(given.clone()),
        false => IDS.call(given.py(), (given,)),
    }
}

#[inline(always)]
fn number(object: &Object<'_>) -> PyResult<usize> {
    object.extract().or_else(|error| odd_number(object, error))
}

#[cold]
fn odd_number(object: &Object<'_>, error: PyErr) -> PyResult<usize> {
    let py = object.py();
    if error.is_instance_of::<PyOverflowError>(py) {
        return Err(unknown_vertex(shown(object)));
    }
    if !error.is_instance_of::<PyTypeError>(py) {
        return Err(error);
    }

    let message = || format!("the node {} is not an integer", shown(object));
    value_of(object).ok_or_else(|| PyTypeError::new_err(message()))
}

/// In a batch, a list of booleans is meant as a mask, and not as the nodes 0 and 1.
#[inline]
fn listed_number(object: &Object<'_>) -> PyResult<usize> {
    if object.is_instance_of::<PyBool>() {
        let message = format!("the node {} is a bool, and not an integer", shown(object));
        return Err(PyTypeError::new_err(message));
    }
    number(object)
}

/// The nodes in an array. Python's own numbers are faster to compare than NumPy's.
fn names(array: &Object<'_>) -> PyResult<Vec<Node>> {
    rows(&array.call_method0("tolist")?, Node::present)
}

/// The numbers in a list, or in an array of the package's making.
fn numbers(items: &Object<'_>) -> PyResult<Vec<usize>> {
    if let Some(array) = plain_integers(items, &[]) {
        return copied(array, 1, |cells| {
            cells.iter().map(|&cell| cell as usize).collect()
        });
    }

    match items.cast::<PyUntypedArray>().map(|array| array.dtype()) {
        Ok(dtype) if !dtype.getattr("hasobject")?.is_truthy()? => Err(PyTypeError::new_err(
            format!("the array holds {dtype}, and not integers"),
        )),
        _ => rows(items, listed_number),
    }
}

type Integers<'py> = Bound<'py, PyArrayDyn<i64>>;

/// The commonest array needs none of Python's calls, which take as long as a short batch does.
fn plain_integers<'a, 'py>(given: &'a Object<'py>, row: &[usize]) -> Option<&'a Integers<'py>> {
    let array = given.cast_exact::<PyArrayDyn<i64>>().ok()?;
    (array.shape().get(1..) == Some(row) && array.is_c_contiguous() && array.is_aligned())
        .then_some(array)
}

fn paired(array: &Integers<'_>, row_len: usize) -> PyResult<Vec<Pair>> {
    let pair = |&[u, v]: &[i64; 2]| (u as usize, v as usize);
    copied(array, row_len, |cells| {
        cells.as_chunks().0.iter().map(pair).collect()
    })
}

/// Copies the numbers out, so that no other thread can change them during the batch.
fn copied<T>(array: &Integers<'_>, row_len: usize, copy: impl Fn(&[i64]) -> T) -> PyResult<T> {
    let array = array.try_readonly()?;
    let cells = array.as_slice()?;

    // Checking apart from copying leaves both loops free of branches.
    let fits = |&cell: &i64| usize::try_from(cell).is_ok();
    if cells.iter().fold(true, |all, cell| all & fits(cell)) {
        return Ok(copy(cells));
    }
    let place = cells.iter().take_while(|cell| fits(cell)).count();
    Err(in_row(
        array.py(),
        place / row_len,
        unknown_vertex(cells[place]),
    ))
}

/// Checks a number of new vertices.
pub fn check_room(present: usize, more: i64) -> PyResult<usize> {
    /// About what a vertex takes, with its label.
    const BYTES_PER_VERTEX: usize = 72;

    let room = MAX_VERTICES - present;
    let Some(more) = usize::try_from(more).ok().filter(|&more| more <= room) else {
        return Err(PyValueError::new_err(format!(
            "the number of nodes must be from 0 to {room}, and not {more}"
        )));
    };

    if !has_memory_for(more, BYTES_PER_VERTEX) {
        return Err(no_memory(more));
    }
    Ok(more)
}
