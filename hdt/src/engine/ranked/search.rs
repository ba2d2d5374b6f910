//! Searching an orphan's subtree for an edge that leaves it.

use super::{Exit, LOOKAHEAD, NO_PARENT, RankedForest, Visit};

/// The root's side gets one step for this many in the subtree, as it is seldom the smaller.
const SUBTREE_SHARE: u64 = 8;

/// The search looks at the root's side each time that its steps have grown by this factor.
const LOOK_INTERVAL: u64 = 4;

pub enum Outcome {
    Exit(Exit),
    /// `found` lists the whole subtree, and `exits` its seams.
    NoExit,
    /// The rest of the tree proved to be much smaller than the subtree, and `visits` lists it.
    RootSideIsSmall,
}

/// How far a search has come.
#[derive(Default)]
struct Progress {
    /// How many of `found` have had their neighbours looked at.
    done: usize,
    steps: u64,
}

impl RankedForest {
    /// Searches breadth first. What it reaches goes into `found`, and is marked with the next id.
    ///
    /// An orphan near the root has nearly the whole tree below it, as when a chain is taken apart
    /// from its oldest end. So a long search also tries now and then to list the other side.
    #[inline(always)]
    pub(super) fn search_subtree(&mut self, orphan: u32, former_parent: u32) -> Outcome {
        let id = self.id(orphan);
        self.components.ids[orphan as usize] = self.components.next_id();
        self.found.clear();
        self.found.push(orphan);
        self.exits.clear();

        let mut progress = Progress::default();
        let mut pause_at = self.shape.head_start;
        let outcome = loop {
            if let Some(outcome) = self.continue_search(orphan, id, &mut progress, pause_at) {
                break outcome;
            }
            if self.list_tree(former_parent, progress.steps / SUBTREE_SHARE) {
                break Outcome::RootSideIsSmall;
            }
            pause_at = LOOK_INTERVAL * progress.steps;
        };

        self.steps += progress.steps + self.found.len() as u64;
        outcome
    }

    /// `None` if the steps reach `pause_at` first.
    #[inline(always)]
    fn continue_search(
        &mut self,
        orphan: u32,
        id: u32,
        progress: &mut Progress,
        pause_at: u64,
    ) -> Option<Outcome> {
        let mark = self.components.next_id();
        let orphan_rank = self.node(orphan).rank;
        let ids = self.components.ids.as_mut_slice();
        let nodes = self.nodes.as_slice();
        let sets = &self.adjacency.neighbors;

        while let Some(&inner) = self.found.get(progress.done) {
            if progress.steps >= pause_at {
                return None;
            }

            if let Some(&ahead) = self.found.get(progress.done + LOOKAHEAD) {
                sets.prefetch_table(ahead);
            }

            let neighbors = sets.as_slice(inner, &mut self.buffer);
            progress.done += 1;
            progress.steps += neighbors.len() as u64;

            for &neighbor in neighbors {
                let exit = Exit {
                    inner,
                    outer: neighbor,
                };
                let far_id = ids[neighbor as usize];
                if (far_id != mark) & (far_id != id) {
                    self.exits.push(exit);
                    continue;
                }

                // Climb until a mark shows that the neighbour is inside, or a rank that it is
                // outside. Marking on the way means that no path is climbed twice.
                let mut climber = neighbor;
                while ids[climber as usize] != mark {
                    let node = nodes[climber as usize];
                    if node.rank <= orphan_rank {
                        return Some(Outcome::Exit(exit));
                    }

                    ids[climber as usize] = mark;
                    sets.prefetch(climber);
                    self.found.push(climber);
                    climber = node.parent;
                }
            }
        }
        Some(Outcome::NoExit)
    }

    /// Lists one of two trees in `visits`, at about the cost of the smaller. Returns the vertex of
    /// the other.
    #[cold]
    pub(super) fn list_smaller_tree(&mut self, [first, second]: [u32; 2]) -> u32 {
        let mut most_steps = self.shape.head_start;
        loop {
            if self.list_tree(first, most_steps) {
                return second;
            }
            if self.list_tree(second, most_steps) {
                return first;
            }
            most_steps *= LOOK_INTERVAL;
        }
    }

    /// Lists the tree of `start` in `visits`, and says whether so many steps were enough.
    #[inline(never)]
    fn list_tree(&mut self, start: u32, most_steps: u64) -> bool {
        self.visits.clear();
        self.visits.push(Visit {
            vertex: start,
            from: NO_PARENT,
        });

        let mut done = 0;
        let mut steps_left = most_steps;
        while let Some(&Visit { vertex, from }) = self.visits.get(done) {
            let degree = self.adjacency.neighbors.degree(vertex) as u64;
            if degree > steps_left {
                return false;
            }

            done += 1;
            steps_left -= degree;
            self.steps += degree;

            let parent = self.node(vertex).parent;
            for &neighbor in self.adjacency.neighbors.as_slice(vertex, &mut self.buffer) {
                let is_tree_edge =
                    neighbor == parent || self.nodes[neighbor as usize].parent == vertex;
                if is_tree_edge && neighbor != from {
                    self.visits.push(Visit {
                        vertex: neighbor,
                        from: vertex,
                    });
                }
            }
        }
        true
    }
}
