//! What the loss of some edges and nodes would cut off from all sources.

use super::class::GraphCore;
use super::store::{Graph, refusal};
use crate::Object;
use crate::arguments::{Edges, Ids, rows};
use crate::errors::{absent_in_row, in_row};
use crate::naming::Naming;
use crate::shared::working_on;
use hdt::Element;
use numpy::{IntoPyArray, PyArray1};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PySet;

struct Outage {
    edges: Option<Edges>,
    nodes: Option<Ids>,
}

impl Outage {
    /// `absent` is given the row of a named edge that is not there.
    fn elements(
        self,
        py: Python<'_>,
        graph: &Graph,
        absent: impl Fn(usize, String) -> PyErr,
    ) -> PyResult<Vec<Element>> {
        let mut elements = Vec::new();
        if let Some(edges) = self.edges {
            elements.extend(
                graph
                    .outage(py, edges, absent)?
                    .into_iter()
                    .map(Element::from),
            );
        }
        if let Some(nodes) = self.nodes {
            elements.extend(graph.vertices(py, nodes)?.into_iter().map(Element::Vertex));
        }
        Ok(elements)
    }
}

impl GraphCore {
    /// They come after an argument that may be left out, and so have a default too.
    fn sources(&self, given: Option<&Object<'_>>) -> PyResult<Ids> {
        let missing = || PyTypeError::new_err("missing required argument: 'sources'");
        self.known().ids(given.ok_or_else(missing)?)
    }

    fn outages(
        &self,
        edges: Option<&Object<'_>>,
        nodes: Option<&Object<'_>>,
    ) -> PyResult<Vec<Outage>> {
        let reader = self.known();
        let edges = edges.map(|lists| reader.outages(lists)).transpose()?;
        let nodes = nodes
            .map(|lists| rows(lists, |it| reader.ids(it)))
            .transpose()?;

        let count = match (edges.as_ref().map(Vec::len), nodes.as_ref().map(Vec::len)) {
            (Some(of_edges), Some(of_nodes)) if of_edges != of_nodes => {
                return Err(PyValueError::new_err(format!(
                    "there are {of_edges} lists of edges and {of_nodes} of nodes: each outage needs one of each"
                )));
            }
            (Some(count), _) | (_, Some(count)) => count,
            (None, None) => return Err(nothing_to_lose("outages")),
        };

        let mut edges = edges.into_iter().flatten();
        let mut nodes = nodes.into_iter().flatten();
        let outage = |_| Outage {
            edges: edges.next(),
            nodes: nodes.next(),
        };
        Ok((0..count).map(outage).collect())
    }
}

fn nothing_to_lose(first_argument: &str) -> PyErr {
    PyTypeError::new_err(format!(
        "missing required argument: '{first_argument}' or 'nodes'"
    ))
}

#[pymethods]
impl GraphCore {
    /// The set of nodes that reach a source, and would reach none without these edges and nodes. A lost
    /// node is no source, and is in the set if it reached one. It changes nothing. Raises KeyError on
    /// an absent edge. O(log² n) amortised for each lost edge, and O(log n) for each source and each
    /// node returned.
    #[pyo3(signature = (edges = None, sources = None, *, nodes = None))]
    fn separated_by<'py>(
        &self,
        py: Python<'py>,
        edges: Option<&Object<'py>>,
        sources: Option<&Object<'py>>,
        nodes: Option<&Object<'py>>,
    ) -> PyResult<Bound<'py, PySet>> {
        edges.or(nodes).ok_or_else(|| nothing_to_lose("edges"))?;
        let outage = Outage {
            edges: edges.map(|edges| self.known().edges(edges)).transpose()?,
            nodes: nodes.map(|nodes| self.known().ids(nodes)).transpose()?,
        };
        let sources = self.sources(sources)?;

        let nodes = self.probe(py, |graph| {
            let sources = graph.vertices(py, sources)?;
            let elements = outage.elements(py, graph, absent_in_row)?;
            let separated = graph
                .numbered_mut()
                .separated_by_elements(elements, sources);
            PyResult::Ok(graph.nodes(py, separated.map_err(refusal)?))
        })??;
        PySet::new(py, nodes)
    }

    /// For each outage, the sum of the values that separated_by would return the nodes of, as an array.
    /// `outages` has a list of edges for each, and may be an array of shape (k, j, 2). `nodes` has a
    /// list of nodes for each. Either may be left out. O(log² n) amortised for each lost edge.
    #[pyo3(signature = (outages = None, sources = None, *, nodes = None))]
    fn separated_sums<'py>(
        &self,
        py: Python<'py>,
        outages: Option<&Object<'py>>,
        sources: Option<&Object<'py>>,
        nodes: Option<&Object<'py>>,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let outages = self.outages(outages, nodes)?;
        let sources = self.sources(sources)?;

        let sums = self.probe(py, |graph| {
            let sources = graph.vertices(py, sources)?;
            let elements = |(row, outage): (usize, Outage)| {
                let elements = outage.elements(py, graph, |_, message| absent_in_row(row, message));
                elements.map_err(|error| in_row(py, row, error))
            };
            let outages = outages.into_iter().enumerate().map(elements);
            let outages = outages.collect::<PyResult<Vec<_>>>()?;

            let graph = graph.numbered_mut();
            working_on(py, outages.len(), || {
                graph.separated_aggregates_by_elements(outages, sources)
            })
            .map_err(refusal)
        })??;
        Ok(Vec::from_iter(sums.into_iter().map(|sum| sum.0)).into_pyarray(py))
    }
}
