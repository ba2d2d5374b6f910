//! What the loss of some edges would cut off from all sources, by key.

use super::{KeyError, KeyedGraph};
#[cfg(doc)]
use crate::Hdt;
use crate::graph::check_each;
use crate::{BatchError, LevelForest};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::Hash;

fn absent_edge<E>(BatchError { index, .. }: BatchError<E>) -> BatchError<KeyError> {
    BatchError {
        index,
        cause: KeyError::NoSuchEdge,
    }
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
        self.clear_label_changes();
        let edges = self.numbered_edges(edges)?;
        let sources = self.numbered_sources(sources);

        let vertices = self
            .graph
            .separated_by(edges, sources)
            .map_err(absent_edge)?;
        Ok(self.keys.of_all(vertices))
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
        self.clear_label_changes();
        let outages =
            check_each(outages, |edges| self.numbered_edges(edges)).map_err(absent_edge)?;
        let sources = self.numbered_sources(sources);

        self.graph
            .separated_aggregates(outages, sources)
            .map_err(absent_edge)
    }

    fn numbered_edges<'a, Q: Hash + Eq + ?Sized + 'a>(
        &self,
        edges: impl IntoIterator<Item = (&'a Q, &'a Q)>,
    ) -> Result<Vec<(usize, usize)>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        check_each(edges, |(u, v)| {
            let [u, v] = self.keys.ends(u, v).ok_or(KeyError::NoSuchEdge)?;
            Ok((u as usize, v as usize))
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
