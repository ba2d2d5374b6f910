//! Searching an orphan's subtree for an edge that leaves it.

use super::{LOOKAHEAD, MARK, NO_PARENT, Walker, emptied, push_if};
use crate::engine::ranked::components::Exit;
use alloc::vec::Vec;

/// The root's side gets one step for this many in the subtree, as it is seldom the smaller.
const SUBTREE_SHARE: u64 = 8;

/// The search looks at the root's side each time that its steps have grown by this factor.
const LOOK_INTERVAL: u64 = 4;

/// For so many vertices, a search loads what a split will need. More would leave the cache by then.
const SHORT_SEARCH: usize = 64;

/// One of the two trees that a cut left.
pub struct Side {
    pub vertices: Vec<u32>,
    /// All edges that leave it, which are seams or will be.
    pub exits: Vec<Exit>,
    pub holds_orphan: bool,
}

pub enum Outcome {
    /// An edge to the rest of the tree. A long search has reached a large patch's worth of vertices.
    Exit { exit: Exit, is_long: bool },
    /// The subtree, which has no such edge. Or the rest, if that proved to be much smaller.
    Side(Side),
}

/// A breadth-first search of a subtree.
struct Search {
    /// They are marked.
    reached: Vec<u32>,
    /// How many of them have had their neighbours looked at.
    done: usize,
    seams: Vec<Exit>,
    steps: u64,
}

impl Walker<'_> {
    /// An orphan near the root has nearly the whole tree below it, as when a chain is taken apart
    /// from its oldest end. So a long search also tries now and then to list the other side.
    #[inline]
    pub(super) fn search_subtree(&mut self, orphan: u32, former_parent: u32) -> Outcome {
        debug_assert_eq!(self.nodes[orphan as usize].parent, NO_PARENT);
        let mut search = Search {
            reached: core::mem::take(self.blank),
            done: 0,
            seams: Vec::new(),
            steps: 0,
        };
        search.reached.push(orphan);
        self.nodes[orphan as usize].parent += MARK;

        let mut pause_at = self.shape.head_start;
        let mut root_side = None;
        let exit = loop {
            let exit = self.continue_search(&mut search, pause_at);
            if exit.is_some() || search.done == search.reached.len() {
                break exit;
            }

            root_side = self.list_tree(former_parent, search.steps / SUBTREE_SHARE);
            if root_side.is_some() {
                break None;
            }
            pause_at = LOOK_INTERVAL * search.steps;
        };

        self.unmark(&search.reached);
        self.work.add(search.steps + search.reached.len() as u64);

        match (exit, root_side) {
            (Some(exit), _) => {
                let is_long = search.reached.len() as u32 >= self.shape.large_patch;
                *self.blank = emptied(search.reached);
                Outcome::Exit { exit, is_long }
            }
            (_, Some(vertices)) => Outcome::Side(self.side_of(vertices, false)),
            (None, None) => Outcome::Side(Side {
                vertices: search.reached,
                exits: search.seams,
                holds_orphan: true,
            }),
        }
    }

    /// Goes on until it finds an exit, has looked at the whole subtree, or has taken so many steps.
    #[inline]
    fn continue_search(&mut self, search: &mut Search, most_steps: u64) -> Option<Exit> {
        let orphan = search.reached[0];
        let orphan_rank = self.nodes[orphan as usize].rank;
        let patch = self.components.patch(orphan);
        let has_seams = self.components.has_seams(patch);
        let mut buffer = Vec::new();

        while search.steps < most_steps {
            let &inner = search.reached.get(search.done)?;
            if let Some(&ahead) = search.reached.get(search.done + LOOKAHEAD) {
                self.sets.prefetch_table(ahead);
            }

            let neighbors = self.sets.as_slice(inner, &mut buffer);
            search.done += 1;
            search.steps += neighbors.len() as u64;

            for &outer in neighbors {
                // Most neighbours are children, or were reached before.
                let node = &mut self.nodes[outer as usize];
                let is_child = node.parent == inner;
                node.parent += MARK * u32::from(is_child);
                push_if(&mut search.reached, outer, is_child);
                self.sets.prefetch(outer);
                if search.done <= SHORT_SEARCH {
                    self.components.prefetch_places(outer);
                    self.components.prefetch_id(outer);
                }
                if node.is_marked() {
                    continue;
                }

                if has_seams && self.components.patch(outer) != patch {
                    search.seams.push(Exit { inner, outer });
                    continue;
                }

                // Climb until a mark shows that the neighbour is inside, or a rank that it is
                // outside. Marking on the way means that no path is climbed twice.
                let mut climber = outer;
                while let node = self.nodes[climber as usize]
                    && !node.is_marked()
                {
                    if node.rank <= orphan_rank {
                        return Some(Exit { inner, outer });
                    }

                    self.nodes[climber as usize].parent += MARK;
                    self.sets.prefetch(climber);
                    search.reached.push(climber);
                    climber = node.parent;
                }
            }
        }
        None
    }

    /// Lists one of the two sides, at about the cost of the smaller.
    #[cold]
    pub(super) fn smaller_side(&mut self, orphan: u32, former_parent: u32) -> Side {
        let mut most_steps = self.shape.head_start;
        loop {
            for start in [orphan, former_parent] {
                if let Some(vertices) = self.list_tree(start, most_steps) {
                    return self.side_of(vertices, start == orphan);
                }
            }
            most_steps *= LOOK_INTERVAL;
        }
    }

    /// Finds the exits of a tree that was listed.
    fn side_of(&mut self, vertices: Vec<u32>, holds_orphan: bool) -> Side {
        for &v in &vertices {
            self.nodes[v as usize].parent += MARK;
        }

        let mut exits = Vec::new();
        for &inner in &vertices {
            let outside = self
                .sets
                .iter(inner)
                .filter(|&v| !self.nodes[v as usize].is_marked());
            exits.extend(outside.map(|outer| Exit { inner, outer }));
        }

        self.unmark(&vertices);
        Side {
            vertices,
            exits,
            holds_orphan,
        }
    }

    /// The tree of a vertex, with parents before their children, if so many steps are enough.
    pub(super) fn list_tree(&mut self, mut root: u32, most_steps: u64) -> Option<Vec<u32>> {
        let mut steps_left = most_steps;
        let mut pay = |steps: u64| {
            steps_left = steps_left.checked_sub(steps)?;
            self.work.add(steps);
            Some(())
        };

        while self.nodes[root as usize].parent != NO_PARENT {
            pay(1)?;
            root = self.nodes[root as usize].parent;
        }

        let mut tree = vec![root];
        let mut buffer = Vec::new();
        let mut done = 0;
        while let Some(&parent) = tree.get(done) {
            pay(self.sets.degree(parent) as u64)?;
            let neighbors = self.sets.as_slice(parent, &mut buffer).iter();
            tree.extend(neighbors.filter(|&&v| self.nodes[v as usize].parent == parent));
            done += 1;
        }
        Some(tree)
    }
}
