//! An outage study: which lines and buses does a grid's load depend on, as its switches change?

use hdt::{Element, KeyedAggregateGraph, Sum};
use std::error::Error;

/// The values are megawatts of load.
type Grid = KeyedAggregateGraph<&'static str, Sum<u32>>;

const GENERATORS: [&str; 1] = ["dam"];

/// The most load that the loss of two lines would cut off, where neither would by itself.
fn worst_double_outage(grid: &mut Grid) -> Result<u32, Box<dyn Error>> {
    let mut outages = Vec::new();
    for group in grid.two_edge_cuts() {
        for (place, &(&a, &b)) in group.iter().enumerate() {
            outages.extend(group[..place].iter().map(|&(&c, &d)| [(a, b), (c, d)]));
        }
    }

    let losses = grid.separated_aggregates(outages, GENERATORS)?;
    Ok(losses.iter().map(|loss| loss.0).max().unwrap_or(0))
}

fn main() -> Result<(), Box<dyn Error>> {
    // A ring of four buses, with a spur of two.
    let mut grid = Grid::from_iter([
        ("dam", "mill"),
        ("mill", "town"),
        ("town", "port"),
        ("port", "dam"),
        ("port", "farm"),
        ("farm", "mine"),
    ]);
    grid.set_values([("mill", Sum(40)), ("town", Sum(300)), ("mine", Sum(25))])?;

    grid.keep_bridges();
    println!("lines with no backup: {:?}", grid.bridges());
    assert!(grid.two_edge_connected("dam", "town"));
    assert_eq!(worst_double_outage(&mut grid)?, 365);

    assert!(grid.is_cut_vertex("port")?);
    let dark = grid.separated_by_elements([Element::Vertex("port")], GENERATORS)?;
    println!("a fault at the port blacks out {dark:?}");

    // While the mill is serviced, the town hangs on one line.
    grid.disable_vertex("mill")?;
    assert_eq!(grid.bridge_count(), 4);
    assert_eq!(grid.component_aggregate("dam"), Some(Sum(325)));

    // A line from the dam to the mine would back up all but the town's.
    let as_built = grid.checkpoint();
    grid.insert_edge("dam", "mine")?;
    println!("with a new line, only {:?} has no backup", grid.bridges());
    assert_eq!(grid.bridge_count(), 1);
    grid.rollback(as_built)?;

    grid.enable_vertex("mill")?;
    assert_eq!(grid.bridge_count(), 2);
    assert_eq!(grid.component_aggregate("dam"), Some(Sum(365)));
    Ok(())
}
