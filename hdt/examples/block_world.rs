//! A block world with coordinates as keys: what falls when a hole is blown in it?

use hdt::{BatchError, KeyError, KeyedGraph};
use std::error::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Body {
    Ground,
    Block(i32, i32),
}
use Body::{Block, Ground};

type World = KeyedGraph<Body>;

fn place(world: &mut World, x: i32, y: i32) -> Result<(), KeyError> {
    world.add_vertex(Block(x, y));
    let below = if y == 0 { Ground } else { Block(x, y - 1) };
    for beside in [below, Block(x - 1, y), Block(x + 1, y), Block(x, y + 1)] {
        if world.contains_vertex(&beside) {
            world.insert_edge(Block(x, y), beside)?;
        }
    }
    Ok(())
}

/// Removes the blocks within one step of a point. Returns those that lose their hold on the ground.
fn blast(world: &mut World, x: i32, y: i32) -> Result<Vec<Body>, BatchError<KeyError>> {
    let square = (x - 1..=x + 1).flat_map(|x| (y - 1..=y + 1).map(move |y| Block(x, y)));
    let hole = Vec::from_iter(square.filter(|block| world.contains_vertex(block)));

    // Each piece comes once, however many blocks of the hole it touched.
    let mut falling = Vec::new();
    for piece in world.remove_vertices(&hole)? {
        if !world.connected(&piece.vertex, &Ground) {
            falling.extend(world.component(&piece.vertex));
        }
    }

    println!(
        "a blast at ({x}, {y}) takes {} blocks, and {} more fall",
        hole.len(),
        falling.len()
    );
    Ok(falling)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut world = World::new();
    world.add_vertex(Ground);

    // An arch: two pillars, each two blocks thick, under one beam.
    for y in 0..5 {
        for x in [0, 1, 6, 7] {
            place(&mut world, x, y)?;
        }
    }
    for x in 0..8 {
        place(&mut world, x, 5)?;
    }

    assert_eq!(blast(&mut world, 0, 2)?, []);
    assert_eq!(blast(&mut world, 7, 2)?.len(), 12);
    Ok(())
}
