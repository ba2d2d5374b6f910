//! Record linkage in which a match is retracted. A cluster's id is its smallest record number.

use hdt::{DefaultForest, KeyError, KeyedGraph, Min};

type Clusters = KeyedGraph<&'static str, DefaultForest<Min<u32>>>;

const RECORDS: [(&str, u32); 4] = [
    ("Acme Ltd", 101),
    ("ACME Limited", 102),
    ("Acme Labs", 103),
    ("Acme Laboratories", 104),
];

fn cluster_ids(clusters: &Clusters) -> Vec<u32> {
    RECORDS
        .iter()
        .filter_map(|(name, _)| clusters.component_aggregate(name))
        .map(|Min(id)| id)
        .collect()
}

fn main() -> Result<(), KeyError> {
    let mut clusters = Clusters::default();
    for (name, number) in RECORDS {
        clusters.set_value(name, Min(number));
    }

    clusters.extend([
        ("Acme Ltd", "ACME Limited"),
        ("Acme Labs", "Acme Laboratories"),
        ("Acme Ltd", "Acme Labs"),
    ]);
    println!("matched:   {:?}", cluster_ids(&clusters));
    assert_eq!(cluster_ids(&clusters), [101; 4]);

    clusters.remove_edge(&"Acme Ltd", &"Acme Labs")?;
    println!("retracted: {:?}", cluster_ids(&clusters));
    assert_eq!(cluster_ids(&clusters), [101, 101, 103, 103]);
    Ok(())
}
