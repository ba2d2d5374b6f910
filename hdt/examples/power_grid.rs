//! An outage study: which pairs of lines leave part of a grid without generation?

use hdt::{AggregateGraph, Sum};
use std::error::Error;

type Grid = AggregateGraph<Sum<u32>>;
type Line = (usize, usize);

/// Trips a line, and returns the buses that it leaves with no generator.
fn trip(grid: &mut Grid, line: Line) -> Result<Vec<usize>, Box<dyn Error>> {
    let mut dark = Vec::new();
    for island in grid.remove_edges([line])? {
        if grid.component_aggregate(island.vertex) == Sum(0) {
            dark.extend(grid.component(island.vertex));
        }
    }

    dark.sort_unstable();
    Ok(dark)
}

fn main() -> Result<(), Box<dyn Error>> {
    // A ring of four buses, with a spur of two from bus 3. The values are megawatts.
    let lines = [(0, 1), (1, 2), (2, 3), (3, 0), (3, 4), (4, 5)];
    let mut grid = Grid::from_edges(6, lines)?;
    grid.set_value(0, Sum(400))?;
    grid.set_value(5, Sum(30))?;
    println!("lines with no backup: {:?}", grid.bridges());

    // The first outage stays in place while each second one is tried and undone.
    let mut blackouts = 0;
    for (index, &first) in lines.iter().enumerate() {
        let intact = grid.checkpoint();
        let dark = trip(&mut grid, first)?;
        assert_eq!(dark, [], "the grid survives any one outage");

        for &second in &lines[index + 1..] {
            let one_out = grid.checkpoint();
            let dark = trip(&mut grid, second)?;
            grid.rollback(one_out)?;

            if !dark.is_empty() {
                println!("lines {first:?} and {second:?} black out buses {dark:?}");
                blackouts += 1;
            }
        }
        grid.rollback(intact)?;
    }

    assert_eq!(blackouts, 4);
    assert_eq!(grid.component_aggregate(2), Sum(430));
    Ok(())
}
