//! Batches, against the same updates made one by one.

use super::{Checked, Forest, sorted};
use hdt::{BatchError, Error, Piece};

/// Decides what a batch holds.
#[derive(Clone, Copy, Debug)]
pub struct Draw {
    pub len: usize,
    pub seed: u64,
}

/// A batch's result in a form that a test can make.
pub(super) type Outcome = Result<Vec<(usize, usize)>, (usize, Error)>;

pub(super) fn outcome(result: Result<Vec<Piece>, BatchError>) -> Outcome {
    match result {
        Ok(pieces) => Ok(pieces.iter().map(|p| (p.vertex, p.size)).collect()),
        Err(error) => Err((error.index, error.cause)),
    }
}

impl<F: Forest> Checked<F> {
    /// Now and then one that does not exist.
    pub(super) fn any_vertex(&self, rng: &mut fastrand::Rng) -> usize {
        if rng.usize(..60) == 0 {
            self.values.len()
        } else {
            rng.usize(..self.values.len())
        }
    }

    /// For each component that holds one of the ends, the lowest of them and its size.
    pub(super) fn pieces(&self, ends: impl IntoIterator<Item = usize>) -> Vec<(usize, usize)> {
        let roots = self.roots(&self.edges);

        let mut pieces: Vec<(usize, usize)> = Vec::new();
        for end in sorted(ends) {
            if pieces.iter().all(|&(other, _)| roots[other] != roots[end]) {
                let size = roots.iter().filter(|&&root| root == roots[end]).count();
                pieces.push((end, size));
            }
        }
        pieces
    }

    pub(super) fn all_known(
        &self,
        items: impl Iterator<Item = [usize; 2]>,
    ) -> Result<(), (usize, Error)> {
        for (index, vertices) in items.enumerate() {
            for v in vertices {
                self.known(v).map_err(|cause| (index, cause))?;
            }
        }
        Ok(())
    }

    pub(super) fn insert_edges(&mut self, Draw { len, seed }: Draw) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let batch = Vec::from_iter((0..len).map(|_| (self.any_vertex(rng), self.any_vertex(rng))));

        let actual = outcome(self.graph.insert_edges(batch.clone()));
        assert_eq!(actual, self.insert_edges_in_model(&batch), "{batch:?}");
    }

    fn insert_edges_in_model(&mut self, batch: &[(usize, usize)]) -> Outcome {
        self.all_known(batch.iter().map(|&(u, v)| [u, v]))?;

        self.add_to_model(batch.iter().copied());
        Ok(self.pieces(self.ends_in_service(batch)))
    }

    pub(super) fn remove_edges(&mut self, Draw { len, seed }: Draw) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut batch = Vec::from_iter(self.stored_edges().iter().map(|&(u, v)| (v, u)));
        rng.shuffle(&mut batch);
        batch.truncate(len);

        // One more may be absent, or a copy too many.
        match rng.usize(..10) {
            0 => batch.push((self.any_vertex(rng), self.any_vertex(rng))),
            1 => batch.extend(batch.first().copied()),
            _ => {}
        }

        let actual = outcome(self.graph.remove_edges(batch.clone()));
        assert_eq!(actual, self.remove_edges_in_model(&batch), "{batch:?}");
    }

    fn remove_edges_in_model(&mut self, batch: &[(usize, usize)]) -> Outcome {
        self.all_known(batch.iter().map(|&(u, v)| [u, v]))?;

        let mut left = self.stored_edges();
        for (index, &(u, v)) in batch.iter().enumerate() {
            let place = left.iter().position(|&edge| edge == (u.min(v), u.max(v)));
            left.remove(place.ok_or((index, Error::NoSuchEdge { u, v }))?);
        }

        self.replace_stored_edges(left);
        self.tie_order = self.ends_in_service(batch);
        Ok(self.pieces(self.tie_order.clone()))
    }

    pub(super) fn isolate_vertices(&mut self, Draw { len, seed }: Draw) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let batch = Vec::from_iter((0..len).map(|_| self.any_vertex(rng)));

        let actual = outcome(self.graph.isolate_vertices(batch.clone()));
        assert_eq!(actual, self.isolate_in_model(&batch), "{batch:?}");
    }

    pub(super) fn isolate_in_model(&mut self, batch: &[usize]) -> Outcome {
        self.all_known(batch.iter().map(|&v| [v, v]))?;

        let is_touched = |(u, v): &mut (usize, usize)| batch.contains(u) || batch.contains(v);
        self.out.edges.extract_if(.., is_touched).for_each(drop);
        let removed = Vec::from_iter(self.edges.extract_if(.., is_touched));

        let ends = removed.into_iter().flat_map(|(u, v)| [u, v]);
        let staying_ends = sorted(ends.filter(|end| !batch.contains(end)));
        self.tie_order = [staying_ends.clone(), sorted(batch.to_vec())].concat();
        Ok(self.pieces(staying_ends))
    }
}
