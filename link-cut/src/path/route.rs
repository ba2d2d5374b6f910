//! The path between two vertices: reading it and updating it. No root moves.

use super::node::{Stretch, vertex_of};
use super::paths::Paths;
use crate::sides::{NIL, opposite};
use alloc::vec::Vec;
use dynamic_forest::support::is_tracked;
use dynamic_forest::{Action, Monoid};

/// A path in three parts: up from its start, the highest vertex, and down to its end. No update
/// waits above any of them.
pub(super) struct Route {
    /// A whole splay tree, which the path reads in reverse.
    pub up: Stretch,
    pub apex: u32,
    /// A child of the apex.
    pub down: Stretch,
}

/// Each of these gives `None` if there is no path.
impl<A: Monoid, U: Action<A>> Paths<A, U> {
    /// Where the paths between three nodes meet.
    pub fn meeting(&mut self, u: u32, v: u32, w: u32) -> Option<u32> {
        // Under any root, two of these three are equal and the other is the one. XOR cancels the two.
        Some(
            self.common_ancestor(u, v)?
                ^ self.common_ancestor(v, w)?
                ^ self.common_ancestor(w, u)?,
        )
    }

    pub fn path(&mut self, u: u32, v: u32) -> Option<Vec<usize>> {
        let Route { up, apex, down } = self.route(u, v)?;

        let mut vertices = Vec::new();
        self.list(up, &mut vertices);
        vertices.push(vertex_of(apex));
        self.list(down, &mut vertices);
        Some(vertices)
    }

    pub fn path_len(&mut self, u: u32, v: u32) -> Option<usize> {
        let Route { up, down, .. } = self.summarised_route(u, v)?;
        Some(self.values.len(up.top) + self.values.len(down.top))
    }

    /// The node that has so many before it on the path.
    pub fn node_after(&mut self, u: u32, v: u32, count: usize) -> Option<u32> {
        let Route { up, apex, down } = self.summarised_route(u, v)?;
        match count.checked_sub(self.values.len(up.top)) {
            None => Some(self.splay_after(up, count)),
            Some(0) => Some(apex),
            Some(rest) if rest <= self.values.len(down.top) => {
                Some(self.splay_after(down, rest - 1))
            }
            Some(_) => None,
        }
    }

    /// Finds the node that has so many before it in a fresh stretch, which must be longer.
    fn splay_after(&mut self, mut stretch: Stretch, mut count: usize) -> u32 {
        loop {
            let node = *self.node(stretch.top);
            let reverse = stretch.reverse ^ node.flip;
            let earlier = node.child(reverse);

            let top = match count.checked_sub(self.values.len(earlier)) {
                None => earlier,
                Some(0) => break,
                Some(rest) => {
                    count = rest - 1;
                    node.child(opposite(reverse))
                }
            };
            stretch = Stretch { top, reverse };
        }

        // Pays for the walk down.
        self.splay(stretch.top);
        stretch.top
    }

    #[inline(never)]
    pub fn path_total_by_splaying(&mut self, u: u32, v: u32) -> Option<A> {
        let Route { up, apex, down } = self.summarised_route(u, v)?;
        let to_apex = self.total(up).combine(self.values.own(apex));
        Some(to_apex.combine(self.total(down)))
    }

    pub fn update_path(&mut self, u: u32, v: u32, update: &U) -> Option<()> {
        let Route { up, apex, down } = self.summarised_route(u, v)?;

        // A zero-sized update can only be the identity, and no splay would push it down.
        if is_tracked::<U>() {
            self.values.update_subtree(up.top, update);
            self.values.update_subtree(down.top, update);

            // Exposing left the apex stale, so no summary holds its old value.
            *self.values.own_mut(apex) = update.apply(self.values.own(apex), 1);
        }
        Some(())
    }

    pub fn total(&self, stretch: Stretch) -> &A {
        self.values.total(&self.nodes, stretch)
    }

    #[inline]
    fn route(&mut self, u: u32, v: u32) -> Option<Route> {
        let apex = self.common_ancestor(u, v)?;

        // Exposing the path to `v` left the stretch below the apex towards `u` as one splay tree.
        self.splay(u);
        let up = Stretch {
            top: if u == apex { NIL } else { u },
            reverse: 1,
        };

        let top = self.node(apex);
        let down = Stretch {
            top: top.child(opposite(top.flip)),
            reverse: top.flip,
        };
        Some(Route { up, apex, down })
    }

    #[inline]
    pub fn summarised_route(&mut self, u: u32, v: u32) -> Option<Route> {
        let route = self.route(u, v)?;
        self.values
            .renew(&mut self.nodes, &self.parents, route.up.top);
        self.values
            .renew(&mut self.nodes, &self.parents, route.down.top);
        Some(route)
    }
}
