//! Between a graph and its saved form. Loading trusts nothing, not even data with a right checksum.

use super::format::{Saved, SavedEdge, SavedLabels, SavedVertex, VERSION};
use crate::Hdt;
use crate::contents::Contents;
use crate::labels::LabelTable;
use crate::multiedge::Multiedge;
use dynamic_forest::{LevelForest, MAX_VERTICES};
use hashbrown::HashSet;

/// No run can issue the other half, so a count up to this never overflows.
const MOST_LABELS: u64 = u64::MAX / 2;

/// What is wrong with saved data.
pub type Damage = String;

pub struct Loaded<K, F: LevelForest> {
    pub graph: Hdt<F>,
    /// By vertex.
    pub keys: Vec<K>,
}

impl<F: LevelForest> Hdt<F> {
    /// Saves the listed vertices, in that rising order. The others must be isolated.
    pub(super) fn save<K>(
        &self,
        listed: &[u32],
        key_of: impl Fn(usize) -> K,
    ) -> Saved<K, F::Value> {
        let Contents { values, edges } = self.contents(listed);

        let mut vertices = Vec::with_capacity(listed.len());
        for (&v, value) in listed.iter().zip(values) {
            vertices.push(SavedVertex {
                key: key_of(v as usize),
                value,
                edges: Vec::new(),
            });
        }

        for Multiedge {
            ends: [u, v],
            copies,
        } in edges
        {
            vertices[v as usize].edges.push(SavedEdge(u, copies));
        }
        for vertex in &mut vertices {
            vertex.edges.sort_unstable();
        }

        let labels = self.labels.as_ref().map(|table| {
            let mut seen = HashSet::new();
            let mut of_components = self.labels_of(listed);
            of_components.retain(|&label| seen.insert(label));
            SavedLabels {
                issued: table.issued,
                of_components,
            }
        });

        let mut saved = Saved {
            version: VERSION,
            policy: self.policy,
            vertices,
            labels,
            checksum: 0,
        };
        saved.checksum = saved.true_checksum();
        saved
    }

    pub(super) fn from_saved<K>(saved: Saved<K, F::Value>) -> Result<Loaded<K, F>, Damage> {
        if saved.checksum != saved.true_checksum() {
            return Err("its checksum is wrong".into());
        }
        if saved.vertices.len() > MAX_VERTICES {
            return Err(format!("it has more than {MAX_VERTICES} vertices"));
        }

        let mut keys = Vec::with_capacity(saved.vertices.len());
        let mut values = Vec::with_capacity(saved.vertices.len());
        let mut edges = Vec::new();
        for (v, vertex) in (0..).zip(saved.vertices) {
            for SavedEdge(far, copies) in vertex.edges {
                if far > v || copies == 0 {
                    return Err(format!(
                        "vertex {v} cannot list {copies} edges to vertex {far}"
                    ));
                }
                edges.push(Multiedge::new(far, v, copies));
            }
            keys.push(vertex.key);
            values.push(vertex.value);
        }

        let mut graph = Self::with_policy(0, saved.policy);
        let filled = graph.set_contents(Contents { values, edges });
        filled.map_err(|error| error.to_string())?;

        if let Some(labels) = saved.labels {
            graph.load_labels(labels)?;
        }
        Ok(Loaded { graph, keys })
    }

    fn load_labels(&mut self, saved: SavedLabels) -> Result<(), Damage> {
        if !F::HAS_LOCAL_IDS {
            return Err("it has labels, which this forest cannot keep".into());
        }
        if saved.issued > MOST_LABELS {
            return Err(format!("no graph can have issued {} labels", saved.issued));
        }
        if saved.of_components.len() != self.component_count() {
            return Err("it does not have one label for each component".into());
        }

        let mut seen = HashSet::new();
        for &label in &saved.of_components {
            if label.0 >= saved.issued || !seen.insert(label) {
                return Err(format!("label {label} is used twice or was never issued"));
            }
        }

        let mut table = LabelTable::default();
        table.issued = saved.issued;

        let mut labels = saved.of_components.into_iter();
        let next_label =
            |_: &mut LabelTable| labels.next().expect("there is one for each component");
        self.install_labels(table, |_| true, next_label);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{DynamicGraph, Label};

    /// Loads two components with their labels, after damage that the checksum does not show.
    fn forged(damage: impl FnOnce(&mut Saved<(), ()>)) -> Option<Damage> {
        let mut graph = DynamicGraph::from_edges(3, [(0, 1)]).unwrap();
        graph.keep_labels();

        let mut saved = graph.save(&[0, 1, 2], |_| ());
        damage(&mut saved);
        saved.checksum = saved.true_checksum();
        DynamicGraph::from_saved(saved).err()
    }

    #[test]
    fn forged_edges_are_refused() {
        let with_edge = |edge| forged(|saved| saved.vertices[1].edges.push(edge));
        assert_eq!(with_edge(SavedEdge(1, 1)), None);

        assert!(with_edge(SavedEdge(2, 1)).unwrap().contains("to vertex 2"));
        assert!(with_edge(SavedEdge(1, 0)).unwrap().contains("0 edges"));
        assert!(
            with_edge(SavedEdge(0, u32::MAX))
                .unwrap()
                .contains("more edges")
        );
    }

    #[test]
    fn forged_labels_are_refused() {
        let with_labels = |issued, numbers: &[u64]| {
            let of_components = numbers.iter().map(|&number| Label(number)).collect();
            forged(|saved| {
                saved.labels = Some(SavedLabels {
                    issued,
                    of_components,
                })
            })
        };
        assert_eq!(with_labels(9, &[8, 3]), None);

        assert!(with_labels(9, &[8]).unwrap().contains("each component"));
        assert!(with_labels(9, &[8, 8]).unwrap().contains("label 8"));
        assert!(with_labels(9, &[8, 9]).unwrap().contains("label 9"));
        assert!(with_labels(u64::MAX, &[0, 1]).unwrap().contains("issued"));
    }
}
