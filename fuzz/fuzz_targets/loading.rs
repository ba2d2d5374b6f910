//! Any bytes are refused by each kind of graph, or load as a sound one that can be saved again.
//!
//! In a build for fuzzing, every checksum holds.

#![no_main]

use dynamic_forest::CheckInvariants;
use hdt::{DynamicGraph, KeyedAggregateGraph, Min};
use serde::Serialize;
use serde::de::DeserializeOwned;
use spanning_forest::{SpanningForest, ThresholdGraph};
use std::alloc::System;

/// A graph that is too large must be refused, and not abort.
#[global_allocator]
static ALLOCATOR: cap::Cap<System> = cap::Cap::new(System, 64 << 20);

/// The checks take several times a graph's memory.
const MOST_CHECKED_VERTICES: usize = 10_000;

/// Unlike a sum, it cannot overflow.
type Value = Min<u32>;

fn load<G: DeserializeOwned + Serialize + CheckInvariants>(
    bytes: &[u8],
    vertex_count: fn(&G) -> usize,
) {
    let from_json = || serde_json::from_slice::<G>(bytes).ok();
    let Some(graph) = postcard::from_bytes(bytes).ok().or_else(from_json) else {
        return;
    };
    if vertex_count(&graph) > MOST_CHECKED_VERTICES {
        return;
    }
    graph.check_invariants();

    let saved = postcard::to_stdvec(&graph).unwrap();
    let again: G = postcard::from_bytes(&saved).unwrap();
    assert_eq!(vertex_count(&again), vertex_count(&graph));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    load(bytes, DynamicGraph::vertex_count);
    load(bytes, KeyedAggregateGraph::<String, Value>::vertex_count);
    load(bytes, SpanningForest::<f64>::vertex_count);
    load(bytes, ThresholdGraph::<f64>::vertex_count);
});
