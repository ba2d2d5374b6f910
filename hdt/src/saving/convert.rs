//! Between a graph and its contents. Loading trusts nothing, not even data with a right checksum.

use super::format::{Contents, SavedLabels};
use crate::Hdt;
use crate::engine::Engine;
use alloc::string::{String, ToString};
use dynamic_forest::LevelForest;
use hashbrown::HashSet;

/// No run can issue the other half, so a count up to this never overflows.
const MOST_LABELS: u64 = u64::MAX / 2;

pub fn contents_of<F: LevelForest>(graph: &Hdt<F>) -> Contents<F::Value> {
    let engine = graph.engine();
    let in_use = graph.vertices().subset();
    let vertices = || in_use.vertices().iter().copied();
    let disabled = graph.disabled().renumbered(&in_use);

    let mut edges = in_use.renumber(engine.edge_list());
    edges.extend(disabled.edges());
    edges.sort_unstable_by_key(|edge| [edge.ends[1], edge.ends[0]]);

    let labels = graph.labels().map(|labels| {
        let mut seen = HashSet::new();
        let by_vertex = vertices().map(|v| labels.get(engine.component_id(v)));
        SavedLabels {
            issued: labels.issued(),
            of_components: by_vertex.filter(|&label| seen.insert(label)).collect(),
        }
    });

    Contents {
        policy: engine.policy(),
        values: vertices().map(|v| engine.value(v)).collect(),
        edges,
        labels,
        disabled: disabled.vertices(),
    }
}

/// An error says what is wrong with the contents.
pub fn graph_of<F: LevelForest>(contents: Contents<F::Value>) -> Result<Hdt<F>, String> {
    let Contents {
        policy,
        values,
        edges,
        labels,
        disabled,
    } = contents;
    let is_known = |&v: &u32| (v as usize) < values.len();
    if !disabled.is_sorted() || !disabled.iter().all(is_known) {
        return Err("its disabled vertices are unknown, or out of order".into());
    }

    let built = Engine::from_edges(values.len(), edges.len(), edges.into_iter().map(Ok), policy);

    let mut engine = built.map_err(|error| error.to_string())?;
    engine.set_values((0..).zip(values), |_, _| {});

    let mut graph = Hdt::around(engine);
    graph.change(|tracker| tracker.disable(disabled));
    if let Some(saved) = labels {
        check_labels(&graph, &saved)?;
        graph.change(|tracker| {
            tracker
                .keep_labels()
                .resume(&saved.of_components, saved.issued)
        });
    }
    Ok(graph)
}

fn check_labels<F: LevelForest>(graph: &Hdt<F>, saved: &SavedLabels) -> Result<(), String> {
    if !F::HAS_LOCAL_IDS {
        return Err("it has labels, which this forest cannot keep".into());
    }
    if saved.issued > MOST_LABELS {
        return Err(format!("no graph can have issued {} labels", saved.issued));
    }
    if saved.of_components.len() != graph.component_count() {
        return Err("it does not have one label for each component".into());
    }

    let mut seen = HashSet::new();
    for &label in &saved.of_components {
        if label.0 >= saved.issued || !seen.insert(label) {
            return Err(format!("label {label} is used twice or was never issued"));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::multiedge::Multiedge;
    use crate::{DynamicGraph, Label};

    /// Loads an edge and a lone vertex with their labels, after damage that the checksum does not show.
    fn forged(damage: impl FnOnce(&mut Contents<()>)) -> Option<String> {
        let mut graph = DynamicGraph::from_edges(3, [(0, 1)]).unwrap();
        graph.keep_labels();

        let mut contents = contents_of(&graph);
        damage(&mut contents);

        let mut json = vec![];
        let writer = &mut serde_json::Serializer::new(&mut json);
        contents.write([(); 3].into_iter(), writer).unwrap();
        let loaded = serde_json::from_slice::<DynamicGraph>(&json);
        loaded.err().map(|error| error.to_string())
    }

    #[test]
    fn forged_edges_are_refused() {
        let with_edge = |far, copies| {
            let ends = [far, 1];
            forged(|contents| contents.edges.push(Multiedge { ends, copies }))
        };
        assert_eq!(with_edge(1, 1), None);

        assert!(with_edge(2, 1).unwrap().contains("to vertex 2"));
        assert!(with_edge(1, 0).unwrap().contains("0 edges"));
        assert!(with_edge(0, u32::MAX).unwrap().contains("more edges"));
    }

    #[test]
    fn forged_disabled_vertices_are_refused() {
        let with_disabled =
            |vertices: &[u32]| forged(|contents| contents.disabled = vertices.into());
        assert_eq!(with_disabled(&[2]), None);

        assert!(with_disabled(&[3]).unwrap().contains("unknown"));
        assert!(with_disabled(&[2, 0]).unwrap().contains("out of order"));
        assert!(with_disabled(&[2, 2]).unwrap().contains("distinct"));
        assert!(with_disabled(&[1]).unwrap().contains("each component"));
    }

    #[test]
    fn forged_labels_are_refused() {
        let with_labels = |issued, numbers: &[u64]| {
            let of_components = numbers.iter().map(|&number| Label(number)).collect();
            let labels = SavedLabels {
                issued,
                of_components,
            };
            forged(|contents| contents.labels = Some(labels))
        };
        assert_eq!(with_labels(9, &[8, 3]), None);

        assert!(with_labels(9, &[8]).unwrap().contains("each component"));
        assert!(with_labels(9, &[8, 8]).unwrap().contains("twice"));
        assert!(with_labels(9, &[8, 9]).unwrap().contains("label 9"));
        assert!(with_labels(u64::MAX, &[0, 1]).unwrap().contains("issued"));
    }
}
