//! A block world with coordinates as keys: what falls when a block is removed?

use hdt::{KeyError, KeyedGraph};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Body {
    Ground,
    Block(i32, i32),
}
use Body::{Block, Ground};

fn place(world: &mut KeyedGraph<Body>, x: i32, y: i32) -> Result<(), KeyError> {
    world.add_vertex(Block(x, y));
    let below = if y == 0 { Ground } else { Block(x, y - 1) };
    for beside in [below, Block(x - 1, y), Block(x + 1, y), Block(x, y + 1)] {
        if world.contains_vertex(&beside) {
            world.insert_edge(Block(x, y), beside)?;
        }
    }
    Ok(())
}

/// Returns the blocks that have lost their hold on the ground.
fn mine(world: &mut KeyedGraph<Body>, block: Body) -> Result<Vec<Body>, KeyError> {
    let pieces: Vec<Body> = world.remove_vertex(&block)?.into_iter().copied().collect();
    let loose = pieces
        .iter()
        .filter(|piece| !world.connected(piece, &Ground));

    let mut falling: Vec<Body> = loose
        .flat_map(|piece| world.component(piece))
        .copied()
        .collect();

    falling.sort_unstable();
    println!("mining {block:?} drops {falling:?}");
    Ok(falling)
}

fn main() -> Result<(), KeyError> {
    let mut world = KeyedGraph::new();
    world.add_vertex(Ground);

    // An arch: two pillars and a keystone.
    for (x, y) in [(0, 0), (0, 1), (2, 0), (2, 1), (1, 1)] {
        place(&mut world, x, y)?;
    }

    assert_eq!(mine(&mut world, Block(0, 0))?, []);
    assert_eq!(mine(&mut world, Block(2, 1))?, [Block(0, 1), Block(1, 1)]);
    Ok(())
}
