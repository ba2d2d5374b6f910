//! A road map that petgraph holds, with roads that close. Our graph says at once whether a town is
//! cut off, and petgraph's own algorithms run on it when a route is needed.
//!
//! It needs the feature `petgraph`.

use hdt::{Change, DynamicGraph, Error};
use petgraph::algo::dijkstra;
use petgraph::graph::UnGraph;

fn main() -> Result<(), Error> {
    // A ring of five towns, and a sixth at the end of a lane.
    let map = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (2, 5)]);
    let mut roads = DynamicGraph::from(&map);
    assert_eq!(dijkstra(&roads, 0, None, |_| 1)[&5], 3);

    // One closure only forces a detour.
    assert_eq!(roads.remove_edge(1, 2)?, Change::Unchanged);
    let hops = dijkstra(&roads, 0, None, |_| 1);
    println!("with 1-2 closed, town 5 is {} roads from town 0", hops[&5]);
    assert_eq!(hops[&5], 4);

    // After a second, no search is needed to see that there is no route.
    roads.remove_edge(3, 4)?;
    assert!(!roads.connected(0, 5));

    let open_roads = UnGraph::from(&roads);
    assert_eq!(open_roads.edge_count(), 4);
    Ok(())
}
