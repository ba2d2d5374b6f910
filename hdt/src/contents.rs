//! A graph as plain lists, from which it can be built again.

use crate::multiedge::Multiedge;
use crate::{Error, Hdt};
use dynamic_forest::LevelForest;
use dynamic_forest::support::is_tracked;

pub struct Contents<A> {
    /// One for each vertex.
    pub values: Vec<A>,
    pub edges: Vec<Multiedge>,
}

impl<F: LevelForest> Hdt<F> {
    /// The listed vertices, numbered afresh in that rising order. The others must be isolated.
    pub(crate) fn contents(&self, vertices: &[u32]) -> Contents<F::Value> {
        let mut number_of = vec![0; self.vertex_count()];
        for (number, &v) in (0..).zip(vertices) {
            number_of[v as usize] = number;
        }

        let mut edges = self.engine().distinct_edges();
        for edge in &mut edges {
            edge.ends = edge.ends.map(|end| number_of[end as usize]);
        }

        let values = vertices.iter().map(|&v| self.value(v as usize)).collect();
        Contents { values, edges }
    }

    /// Replaces the vertices, edges and values. The caller sets any labels.
    pub(crate) fn set_contents(&mut self, contents: Contents<F::Value>) -> Result<(), Error> {
        let Contents { values, edges } = contents;
        let work = self.counters();
        self.load(values.len(), edges.len(), edges.into_iter().map(Ok))?;
        self.work = work;

        if is_tracked::<F::Value>() {
            for (v, value) in values.into_iter().enumerate() {
                self.set_value_plain(v, value);
            }
        }
        Ok(())
    }

    /// Builds the graph again with only the listed vertices, as `contents` numbers them.
    pub(crate) fn rebuild_with(&mut self, vertices: &[u32]) {
        let labels = self.labels_of(vertices);
        let contents = self.contents(vertices);
        self.set_contents(contents).expect("the edges have fitted");

        if let Some(table) = &mut self.labels {
            table.changes.shrink_to_fit();
            self.set_all_labels(&labels);
        }
    }
}
