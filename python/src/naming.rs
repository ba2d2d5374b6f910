//! Between the nodes that users give and get, and a graph's vertices.

use crate::Object;
use crate::arguments::{Edges, Id, Ids, Pair};
use crate::errors::{in_row, shown, unknown_vertex};
use crate::node::Node;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::PyInt;

/// A graph whose nodes are its vertices' numbers, or their names. An unknown number raises
/// IndexError, and an unknown name KeyError.
pub trait Naming {
    fn vertex_count(&self) -> usize;

    fn vertex_named(&self, name: &Node) -> Option<usize>;

    /// `None` if the nodes are numbers.
    fn name(&self, v: usize) -> Option<&Node>;

    #[inline(always)]
    fn find(&self, id: &Id) -> Option<usize> {
        match id {
            Id::Number(v) => (*v < self.vertex_count()).then_some(*v),
            Id::Name(name) => self.vertex_named(name),
        }
    }

    #[inline(always)]
    fn vertex(&self, py: Python<'_>, id: &Id) -> PyResult<usize> {
        self.find(id).ok_or_else(|| unknown(py, id))
    }

    fn vertices(&self, py: Python<'_>, ids: Ids) -> PyResult<Vec<usize>> {
        match ids {
            Ids::Numbers(numbers) => self
                .check_rows(py, numbers.iter().copied())
                .and(Ok(numbers)),
            Ids::Names(names) => names
                .into_iter()
                .map(|it| self.vertex(py, &Id::Name(it)))
                .collect(),
        }
    }

    /// The ends must be nodes, and need not have an edge.
    fn pairs(&self, py: Python<'_>, edges: Edges) -> PyResult<Vec<Pair>> {
        match edges {
            Edges::Numbers(pairs) => self
                .check_rows(py, pairs.iter().map(|&(u, v)| u.max(v)))
                .and(Ok(pairs)),
            Edges::Names(edges) => edges
                .iter()
                .map(|edge| Ok((self.vertex(py, &edge.u)?, self.vertex(py, &edge.v)?)))
                .collect(),
        }
    }

    /// Takes one number for each row.
    fn check_rows(&self, py: Python<'_>, numbers: impl Iterator<Item = usize>) -> PyResult<()> {
        let count = self.vertex_count();
        match numbers.enumerate().find(|&(_, v)| v >= count) {
            Some((row, v)) => Err(in_row(py, row, unknown_vertex(v))),
            None => Ok(()),
        }
    }

    #[inline]
    fn node<'py>(&self, py: Python<'py>, v: usize) -> Object<'py> {
        self.name(v)
            .map_or_else(|| PyInt::new(py, v).into_any(), |name| name.to_python(py))
    }

    fn nodes<'py>(
        &self,
        py: Python<'py>,
        all: impl IntoIterator<Item = usize>,
    ) -> Vec<Object<'py>> {
        all.into_iter().map(|v| self.node(py, v)).collect()
    }

    fn ends<'py>(&self, py: Python<'py>, (u, v): Pair) -> (Object<'py>, Object<'py>) {
        (self.node(py, u), self.node(py, v))
    }
}

#[cold]
fn unknown(py: Python<'_>, id: &Id) -> PyErr {
    match id {
        Id::Number(v) => unknown_vertex(v),
        Id::Name(name) => PyKeyError::new_err(format!(
            "the node {} is not in the graph",
            shown(name.object.bind(py))
        )),
    }
}
