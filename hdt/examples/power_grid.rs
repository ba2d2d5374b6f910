//! Line outages in a power grid: which islands lose all generation?

use hdt::{AggregateGraph, Change, Error, Sum};

fn main() -> Result<(), Error> {
    // A ring of four buses, with a spur of three from bus 3.
    let lines = [(0, 1), (1, 2), (2, 3), (3, 0), (3, 4), (4, 5), (5, 6)];
    let mut grid = AggregateGraph::from_edges(7, lines)?;
    grid.set_value(0, Sum(400))?;
    grid.set_value(6, Sum(30))?;

    let mut dark = Vec::new();
    for (u, v) in [(0, 1), (3, 4), (5, 6), (2, 3)] {
        if grid.remove_edge(u, v)? == Change::Unchanged {
            println!("line {u}-{v} trips: no island forms");
            continue;
        }
        for end in [u, v] {
            let mut island = Vec::from_iter(grid.component(end));
            let Sum(megawatts) = grid.component_aggregate(end);
            island.sort_unstable();
            println!("line {u}-{v} trips: island {island:?} has {megawatts} MW");

            if megawatts == 0 {
                dark.push(island);
            }
        }
    }

    println!("without generation: {dark:?}");
    assert_eq!(dark, [[4, 5], [1, 2]]);
    Ok(())
}
