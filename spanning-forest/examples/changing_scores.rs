//! Record linkage whose scores change: finds the weakest match behind a wrong cluster, and mends it.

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
const BOAT_HIRE: usize = 5;

fn main() -> Result<(), Error> {
    let mut matches = SpanningForest::from_edges_with_goal(RECORDS.len(), MATCHES, Goal::Maximum)?;

    // These two are known to differ. The weakest link between them is the likeliest mistake.
    while matches.connected_within(BOOK_SHOP, BOAT_HIRE, THRESHOLD) {
        let weakest = matches
            .bottleneck(BOOK_SHOP, BOAT_HIRE)
            .expect("they are connected");
        let (u, v) = matches.ends(weakest);
        let score = matches.weight(weakest);
        println!(
            "Marking down {:?} and {:?}, from {score}.",
            RECORDS[u], RECORDS[v]
        );

        if let Some(other) = matches.set_weight(weakest, 0.1)?.entered {
            println!("The best match across is now {}.", matches.weight(other));
        }
    }

    let clusters = matches.component_numbers_within(THRESHOLD);
    for (record, cluster) in RECORDS.iter().zip(&clusters) {
        println!("cluster {cluster}: {record}");
    }
    assert_eq!(clusters, [0, 0, 0, 1, 1, 1]);
    Ok(())
}
