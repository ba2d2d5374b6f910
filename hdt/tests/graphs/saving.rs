//! Saved graphs: the stored samples of each format version, and damage to them.

use hdt::{
    AggregateGraph, DynamicGraph, Greatest, KeyedAggregateGraph, KeyedGraph, Least, LoadError, Max,
    Min, Policy, Sum,
};

type Value = (Sum<u32>, Min<f64>, Least<String>);
type Sample = KeyedAggregateGraph<String, Value>;

const JSON_1: &str = include_str!("../data/format-1.json");
const POSTCARD_1: &[u8] = include_bytes!("../data/format-1.postcard");
const JSON_2: &str = include_str!("../data/format-2.json");
const POSTCARD_2: &[u8] = include_bytes!("../data/format-2.postcard");

/// It has copies, a loop, a removed key, values that were never set, and labels with a history.
fn sample() -> Sample {
    let mut graph = Sample::with_policy(Policy::Probing { credit: 7 });
    graph.keep_labels();

    let edges = ["ab", "bc", "cd", "cd", "ee", "ef", "gd"];
    graph.extend(edges.map(|ends| (ends[..1].to_owned(), ends[1..].to_owned())));
    graph.remove_vertex("b").unwrap();

    graph.set_value("c".into(), (Sum(4), Min(0.5), Least(Some("oak".into()))));
    graph.set_value("g".into(), (Sum(3), Min(1.5), Least(Some("ash".into()))));
    graph
}

fn describe(graph: &Sample) -> Vec<String> {
    let describe_vertex = |key| {
        let copies = Vec::from_iter(graph.vertices().map(|other| graph.multiplicity(key, other)));
        format!(
            "{key} {:?} {:?} {copies:?}",
            graph.label(key),
            graph.value(key)
        )
    };
    graph.vertices().map(describe_vertex).collect()
}

#[test]
fn the_samples_of_version_1_load_whole() {
    let from_json = serde_json::from_str(JSON_1).unwrap();
    let from_postcard = postcard::from_bytes(POSTCARD_1).unwrap();

    for mut graph in [from_json, from_postcard] {
        assert_eq!(describe(&graph), describe(&sample()));
        assert_eq!(
            graph.component_aggregate("d"),
            Some((Sum(7), Min(0.5), Least(Some("ash".into()))))
        );

        // The labels go on from where they were.
        graph.add_vertex("h".into());
        assert_eq!(graph.label("h").map(u64::from), Some(8));
    }
}

#[test]
fn a_graph_is_saved_as_its_sample() {
    let graph = sample();
    assert_eq!(serde_json::to_string(&graph).unwrap(), JSON_1.trim_end());
    assert_eq!(postcard::to_stdvec(&graph).unwrap(), POSTCARD_1);
}

#[test]
fn version_2_is_for_a_graph_with_a_disabled_vertex() {
    let mut graph = sample();
    graph.disable_vertices(["c", "e"]).unwrap();
    assert_eq!(serde_json::to_string(&graph).unwrap(), JSON_2.trim_end());
    assert_eq!(postcard::to_stdvec(&graph).unwrap(), POSTCARD_2);

    let from_json: Sample = serde_json::from_str(JSON_2).unwrap();
    for mut loaded in [from_json, postcard::from_bytes(POSTCARD_2).unwrap()] {
        assert_eq!(describe(&loaded), describe(&graph));
        assert!(loaded == graph && loaded != sample());

        loaded.enable_vertices(["c", "e"]).unwrap();
        assert_eq!(loaded, sample());
        assert!(
            serde_json::to_string(&loaded)
                .unwrap()
                .starts_with(r#"{"version":1"#)
        );
    }

    let changed = |from, to| refusal(&JSON_2.replacen(from, to, 1));
    assert!(changed(r#""version":2"#, r#""version":1"#).contains("format version 2"));
    assert!(changed(r#""disabled":[1,"#, r#""disabled":["#).contains("checksum"));
}

#[test]
fn changes_and_policies_are_saved_as_their_samples() {
    let mut graph = DynamicGraph::from_iter([(0, 1)]);
    graph.keep_labels();
    let change = graph.remove_edge(0, 1).unwrap();
    let records = (
        change,
        graph.label_changes()[0],
        Policy::Probing { credit: 7 },
    );

    let json = r#"[{"split":{"u_size":1,"v_size":1}},{"began":{"label":1,"from":0}},{"probing":{"credit":7}}]"#;
    assert_eq!(serde_json::to_string(&records).unwrap(), json);
    assert_eq!(serde_json::from_str(json).ok(), Some(records));
}

#[test]
fn a_numbered_graph_takes_one_key_for_each_vertex() {
    let bytes = postcard::to_stdvec(&DynamicGraph::from_iter([(0, 2)])).unwrap();
    let with_keys = |keys: &str| {
        let reader = &mut postcard::Deserializer::from_bytes(&bytes);
        KeyedGraph::<char>::load_with_keys(reader, keys.chars()).map_err(|error| error.to_string())
    };

    assert!(with_keys("abc").unwrap().has_edge(&'a', &'c'));
    assert!(with_keys("ab").unwrap_err().contains("one key for each"));
    assert!(with_keys("abcd").unwrap_err().contains("one key for each"));
    assert!(with_keys("aba").unwrap_err().contains("the same key"));
}

fn refusal(json: &str) -> String {
    serde_json::from_str::<Sample>(json)
        .unwrap_err()
        .to_string()
}

#[test]
fn a_refusal_names_its_cause() {
    let changed = |from, to| refusal(&JSON_1.replacen(from, to, 1));
    assert!(changed(r#""version":1"#, r#""version":2"#).contains("format version 2"));
    assert!(changed("[1,2]", "[1,3]").contains("checksum"));
    assert!(changed(r#""key":"c""#, r#""key":"a""#).contains("0 and 1 have the same key"));
    assert!(changed(r#""key":"c","#, "").contains("missing field `key`"));
}

#[test]
fn load_names_the_cause_where_the_format_drops_it() {
    let changed = |place: usize| {
        let mut bytes = POSTCARD_1.to_vec();
        bytes[place] ^= 2;
        Sample::load(&mut postcard::Deserializer::from_bytes(&bytes)).unwrap_err()
    };
    assert_eq!(changed(0), LoadError::Version(3));
    assert_eq!(changed(POSTCARD_1.len() - 2), LoadError::Checksum);
}

#[test]
fn the_fields_may_come_in_any_order_but_each_once() {
    let sorted_by_name: serde_json::Value = serde_json::from_str(JSON_1).unwrap();
    let graph: Sample = serde_json::from_str(&sorted_by_name.to_string()).unwrap();
    assert_eq!(describe(&graph), describe(&sample()));

    let changed = |to| refusal(&JSON_1.replacen(r#""version":1,"#, to, 1));
    assert!(changed("").contains("missing field `version`"));
    assert!(changed(r#""version":1,"version":1,"#).contains("duplicate field"));
    assert!(changed(r#""version":1,"more":1,"#).contains("unknown field"));

    let unlabelled = serde_json::to_string(&DynamicGraph::new(2)).unwrap();
    let shortened = unlabelled.replace(r#""labels":null,"#, "");
    assert!(shortened.len() < unlabelled.len());
    assert!(serde_json::from_str::<DynamicGraph>(&shortened).is_ok());
}

#[test]
fn any_damage_to_a_numbered_graph_is_refused() {
    let mut graph = DynamicGraph::from_iter([(0, 1), (0, 1), (2, 2), (3, 200), (1, 3)]);
    graph.keep_labels();
    refuses_any_damage(&graph);

    graph.disable_vertices([1, 150]).unwrap();
    refuses_any_damage(&graph);
}

fn refuses_any_damage(graph: &DynamicGraph) {
    let bytes = postcard::to_stdvec(graph).unwrap();

    for place in 0..bytes.len() {
        assert!(postcard::from_bytes::<DynamicGraph>(&bytes[..place]).is_err());

        for flipped in [1, 2, 4, 8, 16, 32, 64, 128, 255] {
            let mut damaged = bytes.clone();
            damaged[place] ^= flipped;
            assert!(
                postcard::from_bytes::<DynamicGraph>(&damaged).is_err(),
                "byte {place}"
            );
        }
    }
}

#[test]
fn a_huge_length_is_refused_without_its_memory() {
    let version_and_policy = [1, 2];
    let length = postcard::to_stdvec(&(1u64 << 60)).unwrap();
    let bytes = [&version_and_policy, length.as_slice(), &[0; 100]].concat();

    assert!(postcard::from_bytes::<DynamicGraph>(&bytes).is_err());
    assert!(postcard::from_bytes::<KeyedGraph<()>>(&bytes).is_err());
}

#[test]
fn json_keeps_floats_that_are_not_finite_or_refuses_them() {
    let mut graph = AggregateGraph::new(2);
    graph
        .set_value(0, (Max(f32::INFINITY), Sum(f64::NAN)))
        .unwrap();

    let json = serde_json::to_string(&graph).unwrap();
    let loaded: AggregateGraph<(Max<f32>, Sum<f64>)> = serde_json::from_str(&json).unwrap();
    assert_eq!(
        format!("{:?}", [0, 1].map(|v| loaded.value(v))),
        "[(Max(inf), Sum(NaN)), (Max(-inf), Sum(0.0))]"
    );

    let json = serde_json::to_string(&Greatest(Some(f64::INFINITY))).unwrap();
    assert!(serde_json::from_str::<Greatest<f64>>(&json).is_err());
}
