//! Taking keys out of service and bringing them back.

use super::batch::distinct_vertices;
use super::{KeyError, KeyedGraph};
#[cfg(doc)]
use crate::Hdt;
use crate::{BatchError, LevelForest, Piece};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::Hash;

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    /// Takes a vertex out of service. It keeps its key. See [`Hdt::disable_vertex`].
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`].
    pub fn disable_vertex<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Result<Vec<&K>, KeyError>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let v = self.keys.vertex(key).ok_or(KeyError::UnknownKey)?;
        let pieces = self.graph.disable_vertex(v).expect("the vertex is known");
        Ok(self.keys.of_all(pieces))
    }

    /// Brings a vertex back. See [`Hdt::enable_vertex`].
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`] or [`KeyError::TooManyEdges`].
    pub fn enable_vertex<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Result<(), KeyError>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let v = self.keys.vertex(key).ok_or(KeyError::UnknownKey)?;
        self.graph.enable_vertex(v).or(Err(KeyError::TooManyEdges))
    }

    /// Whether the key is a vertex that is out of service.
    pub fn is_disabled<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        let v = self.keys().vertex(key);
        v.is_some_and(|v| self.graph.is_disabled(v))
    }
}

impl<K: Hash + Eq + Clone, F: LevelForest> KeyedGraph<K, F> {
    /// Takes many vertices out of service. See [`Hdt::disable_vertices`].
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`].
    pub fn disable_vertices<'a, Q: Hash + Eq + ?Sized + 'a>(
        &mut self,
        keys: impl IntoIterator<Item = &'a Q>,
    ) -> Result<Vec<Piece<K>>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let vertices = distinct_vertices(&self.keys, keys)?;
        let pieces = self.graph.change(|tracker| tracker.disable(vertices));
        Ok(self.keyed_pieces(pieces))
    }

    /// Brings many vertices back. See [`Hdt::enable_vertices`].
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`] or [`KeyError::TooManyEdges`].
    pub fn enable_vertices<'a, Q: Hash + Eq + ?Sized + 'a>(
        &mut self,
        keys: impl IntoIterator<Item = &'a Q>,
    ) -> Result<Vec<Piece<K>>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let vertices = distinct_vertices(&self.keys, keys)?;

        let pieces = self.graph.change(|tracker| tracker.enable(vertices));
        let pieces = pieces.ok_or(BatchError {
            index: 0,
            cause: KeyError::TooManyEdges,
        })?;
        Ok(self.keyed_pieces(pieces))
    }
}
