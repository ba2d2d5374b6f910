//! The saved form.

use spanning_forest::{EdgeId, Goal, LoadError, SpanningForest, ThresholdGraph};

const FOREST_JSON: &str = include_str!("../data/forest-format-1.json");
const FOREST_BYTES: &[u8] = include_bytes!("../data/forest-format-1.postcard");
const THRESHOLD_JSON: &str = include_str!("../data/threshold-format-1.json");

fn load(bytes: &[u8]) -> Result<SpanningForest<f64>, LoadError<postcard::Error>> {
    SpanningForest::load(&mut postcard::Deserializer::from_bytes(bytes))
}

fn refusal<T: serde::de::DeserializeOwned>(json: &str) -> String {
    serde_json::from_str::<T>(json)
        .err()
        .expect("a refusal")
        .to_string()
}

#[test]
fn a_forest_of_version_1_loads_whole_and_is_written_the_same() {
    let from_json: SpanningForest<f64> = serde_json::from_str(FOREST_JSON).unwrap();
    for mut forest in [from_json, load(FOREST_BYTES).unwrap()] {
        assert_eq!(serde_json::to_string(&forest).unwrap(), FOREST_JSON.trim());
        assert_eq!(postcard::to_stdvec(&forest).unwrap(), FOREST_BYTES);

        assert_eq!((forest.goal(), forest.vertex_count()), (Goal::Maximum, 5));
        assert!(forest.edges().eq([0, 2, 3, 4].map(EdgeId::from)));
        assert!(forest.tree_edges().eq([0, 2].map(EdgeId::from)));
        assert_eq!(
            forest.remove_edge(0.into()).unwrap().entered,
            Some(3.into())
        );

        // The last edge was removed before saving, and its id stays used.
        assert_eq!(forest.insert_edge(3, 4, 1.0), Ok(6.into()));
    }
}

#[test]
fn a_threshold_graph_of_version_1_loads_whole() {
    let graph: ThresholdGraph<u8> = serde_json::from_str(THRESHOLD_JSON).unwrap();
    let again: ThresholdGraph<u8> =
        postcard::from_bytes(&postcard::to_stdvec(&graph).unwrap()).unwrap();

    for graph in [graph, again] {
        let from_first = (0..4).map(|v| graph.bottleneck(0, v));
        assert!(from_first.eq([None, Some(4), Some(7), None]));
    }
}

#[test]
fn damage_is_refused_unless_it_only_changes_a_weight() {
    let shape = |forest: SpanningForest<f64>| {
        let edges = Vec::from_iter(forest.edges().map(|id| (id, forest.ends(id))));
        (forest.goal(), forest.vertex_count(), edges)
    };
    let whole = shape(load(FOREST_BYTES).unwrap());

    for place in 0..FOREST_BYTES.len() {
        assert!(load(&FOREST_BYTES[..place]).is_err());
        for bit in 0..8 {
            let mut bytes = FOREST_BYTES.to_vec();
            bytes[place] ^= 1 << bit;
            if let Ok(forest) = load(&bytes) {
                assert_eq!(shape(forest), whole);
            }
        }
    }
}

#[test]
fn a_refusal_names_its_cause() {
    assert_eq!(load(&[2, 255, 255]).err(), Some(LoadError::Version(2)));

    let mut with_nan = FOREST_BYTES.to_vec();
    with_nan.splice(with_nan.len() - 8.., f64::NAN.to_le_bytes());
    assert!(
        load(&with_nan)
            .unwrap_err()
            .to_string()
            .contains("3-3 is NaN")
    );

    for (from, to, cause) in [
        ("\"version\":1", "\"version\":2", "version 2"),
        ("\"version\":1,", "", "missing field `version`"),
        ("\"version\":1", "\"version\":1,\"version\":1", "duplicate"),
        (
            "\"vertex_count\":5",
            "\"vertex_count\":999999999",
            "checksum",
        ),
        ("0.25", "null", "null"),
    ] {
        let refusal = refusal::<SpanningForest<f64>>(&FOREST_JSON.replace(from, to));
        assert!(refusal.contains(cause), "{refusal}");
    }
    assert!(refusal::<SpanningForest<u8>>(THRESHOLD_JSON).contains("it is a ThresholdGraph"));
}
