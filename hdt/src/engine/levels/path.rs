//! Finding a path between two connected vertices.

use super::Levels;
use crate::multiedge::Path;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use dynamic_forest::LevelForest;
use hashbrown::HashMap;

/// A breadth-first search from one end.
struct Search {
    start: u32,
    came_from: HashMap<u32, u32>,
    queue: VecDeque<u32>,
    /// The edge ends looked at.
    steps: usize,
}

impl Search {
    fn new(start: u32) -> Self {
        Self {
            start,
            came_from: HashMap::from([(start, start)]),
            queue: VecDeque::from([start]),
            steps: 0,
        }
    }

    /// From a vertex that the search has reached, back to its start.
    fn way_back(&self, from: u32) -> impl Iterator<Item = u32> {
        let next = |v: &u32| (*v != self.start).then(|| self.came_from[v]);
        core::iter::successors(Some(from), next)
    }
}

impl<F: LevelForest> Levels<F> {
    /// The forests tell no paths, so this searches from both ends until they meet. That looks at
    /// far fewer vertices than a search from one end does.
    pub fn path(&self, u: u32, v: u32) -> Path {
        let mut from_u = Search::new(u);
        let mut from_v = Search::new(v);

        let mut meeting = (u == v).then_some(u);
        let meeting = loop {
            if let Some(meeting) = meeting {
                break meeting;
            }
            meeting = if from_u.steps <= from_v.steps {
                self.advance(&mut from_u, &from_v)
            } else {
                self.advance(&mut from_v, &from_u)
            };
        };

        let mut vertices = Vec::from_iter(from_u.way_back(meeting));
        vertices.reverse();
        vertices.extend(from_v.way_back(meeting).skip(1));
        Path {
            vertices,
            searched: from_u.steps + from_v.steps,
        }
    }

    /// Looks around one more vertex. Returns the first that both searches have reached, if any.
    fn advance(&self, search: &mut Search, other: &Search) -> Option<u32> {
        let v = search.queue.pop_front().expect("the ends are connected");
        for neighbor in self.neighbors(v) {
            search.steps += 1;
            if search.came_from.contains_key(&neighbor) {
                continue;
            }

            search.came_from.insert(neighbor, v);
            search.queue.push_back(neighbor);
            if other.came_from.contains_key(&neighbor) {
                return Some(neighbor);
            }
        }
        None
    }
}
