//! What the loss of some edges and vertices would cut off from all sources, by key.

use super::batch::refusal;
use super::{KeyError, KeyedGraph};
#[cfg(doc)]
use crate::Hdt;
use crate::graph::check_each;
use crate::{BatchError, Element, LevelForest};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::Hash;

/// With all keys known, nothing else can be wrong.
fn absent_edge(error: BatchError) -> BatchError<KeyError> {
    refusal(error, KeyError::NoSuchEdge)
}

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    /// The vertices that would lose every source with these edges. See [`Hdt::separated_by`]. An
    /// unknown source feeds nothing.
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`].
    pub fn separated_by<'a, Q: Hash + Eq + ?Sized + 'a>(
        &mut self,
        edges: impl IntoIterator<Item = (&'a Q, &'a Q)>,
        sources: impl IntoIterator<Item = &'a Q>,
    ) -> Result<Vec<&K>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        self.separated_by_elements(edges.into_iter().map(Element::from), sources)
    }

    /// The same for an outage that may also take vertices. See [`Hdt::separated_by_elements`].
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`] or [`KeyError::UnknownKey`].
    pub fn separated_by_elements<'a, Q: Hash + Eq + ?Sized + 'a>(
        &mut self,
        elements: impl IntoIterator<Item = Element<&'a Q>>,
        sources: impl IntoIterator<Item = &'a Q>,
    ) -> Result<Vec<&K>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let elements = self.numbered_elements(elements)?;
        let sources = self.numbered_sources(sources);

        let vertices = self.graph.separated_by_elements(elements, sources);
        Ok(self.keys.of_all(vertices.map_err(absent_edge)?))
    }

    /// The combined values that each outage would separate. See [`Hdt::separated_aggregates`].
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`], with the index of the outage.
    pub fn separated_aggregates<'a, Q: Hash + Eq + ?Sized + 'a>(
        &mut self,
        outages: impl IntoIterator<Item: IntoIterator<Item = (&'a Q, &'a Q)>>,
        sources: impl IntoIterator<Item = &'a Q>,
    ) -> Result<Vec<F::Value>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        let outages = outages.into_iter();
        let elements = outages.map(|edges| edges.into_iter().map(Element::from));
        self.separated_aggregates_by_elements(elements, sources)
    }

    /// The same for outages that may also take vertices. See [`Hdt::separated_by_elements`].
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`] or [`KeyError::UnknownKey`], with the index of the outage.
    pub fn separated_aggregates_by_elements<'a, Q: Hash + Eq + ?Sized + 'a>(
        &mut self,
        outages: impl IntoIterator<Item: IntoIterator<Item = Element<&'a Q>>>,
        sources: impl IntoIterator<Item = &'a Q>,
    ) -> Result<Vec<F::Value>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let outages = check_each(outages, |elements| {
            self.numbered_elements(elements)
                .map_err(|error| error.cause)
        })?;
        let sources = self.numbered_sources(sources);

        self.graph
            .separated_aggregates_by_elements(outages, sources)
            .map_err(absent_edge)
    }

    fn numbered_elements<'a, Q: Hash + Eq + ?Sized + 'a>(
        &self,
        elements: impl IntoIterator<Item = Element<&'a Q>>,
    ) -> Result<Vec<Element>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        check_each(elements, |element| match element {
            Element::Vertex(key) => {
                let vertex = self.keys.vertex(key).map(Element::Vertex);
                vertex.ok_or(KeyError::UnknownKey)
            }
            Element::Edge(u, v) => {
                let edge = self.pair(u, v).map(Element::from);
                edge.ok_or(KeyError::NoSuchEdge)
            }
        })
    }

    fn numbered_sources<'a, Q: Hash + Eq + ?Sized + 'a>(
        &self,
        sources: impl IntoIterator<Item = &'a Q>,
    ) -> Vec<usize>
    where
        K: Borrow<Q>,
    {
        let sources = sources.into_iter();
        sources
            .filter_map(|source| self.keys.vertex(source))
            .collect()
    }
}
