//! A saved graph with more vertices than there is memory for. The cap needs a program of its own.

use spanning_forest::{LoadError, MAX_VERTICES, SpanningForest, ThresholdGraph};
use std::alloc::System;

const CAP: usize = 64 << 20;

#[global_allocator]
static ALLOCATOR: cap::Cap<System> = cap::Cap::new(System, CAP);

/// A graph of this kind with one edge, in postcard.
fn saved(kind: u32, vertex_count: usize) -> Vec<u8> {
    const VERSION: u32 = 1;
    const MINIMUM: u32 = 0;

    let summed = [kind.into(), MINIMUM.into(), vertex_count as u64, 1, 0, 1];
    let checksum = crc32fast::hash(summed.map(u64::to_le_bytes).as_flattened());
    let edges = vec![(0u64, [0u32, 1], 0.5f64)];
    postcard::to_stdvec(&(VERSION, checksum, kind, MINIMUM, vertex_count, 1u64, edges)).unwrap()
}

/// The counts come close to the cap from both sides, where a low estimate would abort.
#[test]
fn a_graph_loads_or_is_refused_at_every_size() {
    let counts = std::iter::successors(Some(CAP / 128), |count| Some(count + count / 16));
    let counts = Vec::from_iter(
        counts
            .take_while(|&count| count < CAP / 4)
            .chain([MAX_VERTICES]),
    );

    let mut loaded = [0; 2];
    for &count in &counts {
        let [forest, threshold] = [0, 1].map(|kind| saved(kind, count));
        let reader = postcard::Deserializer::from_bytes;
        let outcomes = [
            SpanningForest::<f64>::load(&mut reader(&forest)).map(drop),
            ThresholdGraph::<f64>::load(&mut reader(&threshold)).map(drop),
        ];

        for (outcome, loaded) in outcomes.into_iter().zip(&mut loaded) {
            match outcome {
                Ok(()) => *loaded += 1,
                Err(error) => assert_eq!(error, LoadError::TooLarge(count)),
            }
        }
    }
    assert!(
        loaded
            .iter()
            .all(|loaded| (1..counts.len()).contains(loaded)),
        "{loaded:?}"
    );
}
