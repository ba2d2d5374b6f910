//! Disabled vertices and outages, against lists of the edges that are in service or not.

use super::batches::{Outcome, outcome};
use super::forest::Value;
use super::{Checked, Draw, Forest, sorted};
use hdt::{Element, Hdt, Monoid};
use std::collections::BTreeSet;

#[derive(Clone, Default)]
pub struct OutOfService {
    pub vertices: BTreeSet<usize>,
    /// Sorted pairs, one for each copy.
    pub edges: Vec<(usize, usize)>,
}

impl OutOfService {
    pub fn holds(&self, (u, v): (usize, usize)) -> bool {
        self.vertices.contains(&u) || self.vertices.contains(&v)
    }
}

impl<F: Forest> Checked<F> {
    pub(super) fn stored_edges(&self) -> Vec<(usize, usize)> {
        [&self.edges[..], &self.out.edges].concat()
    }

    pub(super) fn add_to_model(&mut self, edges: impl IntoIterator<Item = (usize, usize)>) {
        for (u, v) in edges {
            match self.out.holds((u, v)) {
                true => self.out.edges.push((u.min(v), u.max(v))),
                false => self.edges.push((u.min(v), u.max(v))),
            }
        }
    }

    pub(super) fn take_from_model(&mut self, pair: (usize, usize)) -> Option<()> {
        let mut edges = self.stored_edges();
        edges.remove(edges.iter().position(|&edge| edge == pair)?);
        self.replace_stored_edges(edges);
        Some(())
    }

    pub(super) fn replace_stored_edges(&mut self, edges: Vec<(usize, usize)>) {
        self.edges.clear();
        self.out.edges.clear();
        self.add_to_model(edges);
    }

    pub(super) fn ends_in_service(&self, edges: &[(usize, usize)]) -> Vec<usize> {
        let in_service = edges.iter().filter(|&&edge| !self.out.holds(edge));
        sorted(in_service.flat_map(|&(u, v)| [u, v]))
    }

    pub(super) fn disable(&mut self, Draw { len, seed }: Draw) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let batch = Vec::from_iter((0..len).map(|_| self.any_vertex(rng)));

        let stored = self.stored_edges();
        let expected = self.isolate_in_model(&batch);
        if expected.is_ok() {
            self.out.vertices.extend(&batch);
            self.replace_stored_edges(stored);
        }
        assert_eq!(outcome(self.graph.disable_vertices(batch)), expected);
    }

    /// Most of the vertices are disabled ones.
    pub(super) fn enable(&mut self, Draw { len, seed }: Draw) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut batch = Vec::from_iter(self.out.vertices.iter().copied());
        rng.shuffle(&mut batch);
        batch.truncate(len);
        batch.push(self.any_vertex(rng));

        let expected = self.enable_in_model(&batch);
        assert_eq!(outcome(self.graph.enable_vertices(batch)), expected);
    }

    fn enable_in_model(&mut self, batch: &[usize]) -> Outcome {
        self.all_known(batch.iter().map(|&v| [v, v]))?;

        self.out.vertices.retain(|v| !batch.contains(v));
        let ends = self.ends_in_service(&self.out.edges);
        self.replace_stored_edges(self.stored_edges());
        Ok(self.pieces(ends))
    }

    pub(super) fn compare_with_fresh_graph(&self) {
        let mut fresh = Hdt::<F>::from_edges(self.values.len(), self.stored_edges()).unwrap();
        fresh
            .set_values(self.values.iter().copied().enumerate())
            .unwrap();
        assert_eq!(fresh == self.graph, self.out.vertices.is_empty());

        for &v in &self.out.vertices {
            fresh.disable_vertex(v).unwrap();
        }
        assert!(fresh == self.graph);
        assert_eq!(sorted(fresh.bridges()), sorted(self.graph.bridges()));
    }

    pub(super) fn try_outage(&mut self, Draw { len, seed }: Draw) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let count = self.values.len();
        let sources = Vec::from_iter((0..rng.usize(..4)).map(|_| rng.usize(..count)));
        let vertices = Vec::from_iter((0..rng.usize(..3)).map(|_| rng.usize(..count)));

        let mut left = self.edges.clone();
        rng.shuffle(&mut left);
        let edges = left.split_off(left.len().saturating_sub(len));
        left.retain(|(u, v)| !vertices.contains(u) && !vertices.contains(v));

        let [before, after] = [&self.edges, &left].map(|edges| self.roots(edges));
        let was_fed = |v: usize| sources.iter().any(|&source| before[source] == before[v]);
        let feeds =
            |source: &usize, v: usize| !vertices.contains(source) && after[*source] == after[v];
        let is_fed = |v: usize| sources.iter().any(|source| feeds(source, v));
        let expected = Vec::from_iter((0..count).filter(|&v| was_fed(v) && !is_fed(v)));
        let add = |total: Value, &v: &usize| total.combine(&self.values[v]);
        let total = expected.iter().fold(Value::identity(), add);

        let mut outage = Vec::from_iter(edges.into_iter().map(Element::from));
        outage.extend(vertices.iter().map(|&v| Element::Vertex(v)));
        let graph = &mut self.graph;
        assert_eq!(
            graph.separated_by_elements(outage.clone(), sources.clone()),
            Ok(expected)
        );
        assert_eq!(
            graph.separated_aggregates_by_elements([outage], sources),
            Ok(vec![total])
        );
    }
}
