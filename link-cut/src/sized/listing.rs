//! Reading the edges out of a ternary tree, without changing it.

use super::node::{THIRD, vertex_of};
use super::ternary::Ternary;
use crate::sides::{NIL, opposite};
use alloc::vec::Vec;

/// What is left to do in a walk from the roots down.
enum Task {
    /// Walks a subtree of a path, or of hooks.
    Enter { node: u32, orientation: u8 },
    /// Lists the edge above a vertex, or starts on the path of a hook.
    Visit { node: u32 },
    /// Goes back to the vertex that a finished path hangs from.
    Resume { above: Option<usize> },
}

impl<A> Ternary<A> {
    /// Every edge as (child, parent), in the order of the children.
    pub fn edges(&self) -> Vec<(usize, usize)> {
        let enter = |node| Task::Enter {
            node,
            orientation: 0,
        };
        let is_top = |&x: &u32| vertex_of(x).is_some() && self[x].parent == NIL;

        let mut tasks = Vec::new();
        for top in (1..self.nodes.len() as u32).filter(is_top) {
            tasks.extend([enter(top), Task::Resume { above: None }]);
        }

        let mut edges = Vec::new();
        let mut above = None;
        while let Some(task) = tasks.pop() {
            match task {
                Task::Enter { node: NIL, .. } => {}
                Task::Enter { node, orientation } => {
                    let orientation = orientation ^ self[node].flip;
                    let side = |side| Task::Enter {
                        node: self[node].child(side),
                        orientation,
                    };
                    tasks.extend([
                        side(opposite(orientation)),
                        Task::Visit { node },
                        side(orientation),
                    ]);
                }
                Task::Visit { node } => {
                    if let Some(vertex) = vertex_of(node) {
                        if let Some(parent) = above {
                            edges.push((vertex, parent));
                        }
                        above = Some(vertex);
                    }
                    tasks.extend([Task::Resume { above }, enter(self[node].child(THIRD))]);
                }
                Task::Resume { above: owner } => above = owner,
            }
        }

        edges.sort_unstable();
        edges
    }
}
