//! Record linkage in one graph, which holds both the scores and the clusters.

use spanning_forest::{Error, Goal, SpanningForest};

const RECORDS: [&str; 6] = [
    "Harbour Books Ltd",
    "Harbor Books",
    "Harbour Book Shop",
    "Harbour Boats",
    "Harbour Boats Ltd",
    "Harbor Boat Hire",
];

/// Two records, and how alike they are.
const MATCHES: [(usize, usize, f64); 7] = [
    (0, 1, 0.95),
    (1, 2, 0.91),
    (0, 2, 0.88),
    (3, 4, 0.97),
    (3, 5, 0.90),
    (0, 4, 0.86),
    (1, 3, 0.83),
];

/// Matches of this score or more put records in one cluster.
const THRESHOLD: f64 = 0.8;

const BOOK_SHOP: usize = 2;
const BOATS: usize = 3;
const BOAT_HIRE: usize = 5;

fn show_cluster(matches: &SpanningForest<f64>, record: usize) {
    let members = matches.component_within(record, THRESHOLD).into_iter();
    let names = Vec::from_iter(members.map(|member| RECORDS[member]));
    println!("The cluster of {:?} is {names:?}.", RECORDS[record]);
}

fn main() -> Result<(), Error> {
    let mut matches = SpanningForest::with_goal(RECORDS.len(), Goal::Maximum);
    matches.insert_edges(MATCHES)?;
    show_cluster(&matches, BOOK_SHOP);

    // These two are known to differ. The weakest link between them is the likeliest mistake.
    while matches.connected_within(BOOK_SHOP, BOAT_HIRE, THRESHOLD) {
        let weakest = matches.bottleneck(BOOK_SHOP, BOAT_HIRE);
        let (u, v) = matches.ends(weakest.expect("they are connected"));
        println!("Scoring {:?} and {:?} afresh.", RECORDS[u], RECORDS[v]);
        matches.set_edge(u, v, 0.1)?;
    }
    show_cluster(&matches, BOOK_SHOP);
    assert_eq!(
        matches.component_numbers_within(THRESHOLD),
        [0, 0, 0, 1, 1, 1]
    );

    // A record is withdrawn, and with it the only match of another.
    matches.isolate(BOATS)?;
    show_cluster(&matches, BOAT_HIRE);
    assert_eq!(matches.component_size_within(BOAT_HIRE, THRESHOLD), 1);
    Ok(())
}
