//! The workloads that never hold a cycle.

use super::script::{Edge, Script};
use crate::trace::Action;
use ett::{DynamicForest, EulerTourForest};
use rand::RngExt;
use rand::seq::SliceRandom;

#[derive(Clone, Copy)]
pub enum Shape {
    Random,
    Deep,
    PowerLaw,
    Path,
    Star,
    Binary,
}

impl Shape {
    /// Each vertex from 1 on, with a parent below it.
    pub fn edges(self, script: &mut Script) -> Vec<Edge> {
        let reach = u32::try_from(script.parameters.reach).unwrap_or(u32::MAX);
        let mut edges: Vec<Edge> = Vec::with_capacity(script.parameters.vertices);
        for v in 1..script.vertices() {
            let parent = match self {
                Self::Random => script.rng.random_range(0..v),
                Self::Deep => script.rng.random_range(v.saturating_sub(reach)..v),
                // A random end of a random edge is a vertex drawn by its degree.
                Self::PowerLaw if v > 1 => {
                    let (child, parent) = edges[script.random_index(&edges)];
                    [child, parent][script.rng.random_range(0..2)]
                }
                Self::PowerLaw | Self::Star => 0,
                Self::Path => v - 1,
                Self::Binary => (v - 1) / 2,
            };
            edges.push((v, parent));
        }
        edges
    }
}

/// The longest path of a tree from [`Shape::edges`], in edges.
pub fn diameter(edges: &[Edge]) -> usize {
    let mut heights = vec![0; edges.len() + 1];
    let mut longest = 0;
    for &(child, parent) in edges.iter().rev() {
        let down = heights[child as usize] + 1;
        let height = &mut heights[parent as usize];
        longest = longest.max(*height + down);
        *height = down.max(*height);
    }
    longest
}

pub fn relink(script: &mut Script) {
    let mut edges = Shape::Random.edges(script);
    edges.shuffle(&mut script.rng);
    script.set_up(&edges);

    let mut forest = EulerTourForest::new(script.parameters.vertices);
    for &(u, v) in edges.iter() {
        forest
            .link(u as usize, v as usize)
            .expect("a tree has no cycle")
    }

    while script.has_room() {
        let index = script.random_index(&edges);
        script.update(Action::Remove, edges[index]);

        let (a, b) = edges[index];
        forest.cut(a as usize, b as usize).expect("a live edge");

        let u = random_member(script, &forest, a as usize);
        let v = random_member(script, &forest, b as usize);
        forest.link(u, v).expect("two sides");
        edges[index] = (u as u32, v as u32);
        script.update(Action::Insert, edges[index]);
    }
}

/// Lists a small tree and guesses at a large one, so that either takes about √n steps at most.
fn random_member(script: &mut Script, forest: &EulerTourForest, of: usize) -> usize {
    if forest.tree_size(of) <= forest.vertex_count().isqrt() {
        let mut members: Vec<_> = forest.vertices(of).collect();
        // The trace must not depend on the forest's own order.
        members.sort_unstable();
        return members[script.random_index(&members)];
    }
    loop {
        let guess = script.random_vertex() as usize;
        if forest.connected(guess, of) {
            return guess;
        }
    }
}

pub fn sweep(script: &mut Script) {
    let count = script.vertices();
    let links = (1..count).map(|v| (Action::Insert, v));
    let cuts = (1..count).rev().map(|v| (Action::Remove, v));

    for (action, v) in links.chain(cuts).cycle() {
        if !script.has_room() {
            break;
        }

        // Queries span the whole path.
        let far_end = if action == Action::Insert { v } else { v - 1 };
        script.next_query = Some((0, far_end));
        script.update(action, (v, v - 1));
    }
}

/// Linking a path in order leaves a self-adjusting tree as deep as it can be, for the first queries
/// to pay for. Only the last edge goes and comes.
pub fn in_order(script: &mut Script) {
    let edges = Shape::Path.edges(script);
    script.set_up(&edges);

    let last = edges[edges.len() - 1];
    while script.has_room() {
        script.update(Action::Remove, last);
        script.update(Action::Insert, last);
    }
}
