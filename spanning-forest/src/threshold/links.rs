//! A union-find whose links have weights, after the AM-tree of Ding, Gu and Sun.
//!
//! The links are not the graph's edges, but between any two vertices their heaviest weight is that
//! of the minimum spanning forest. One move keeps that true: where two links meet, the heavier may
//! slide its end along the lighter.
//!
//! ```text
//!   a ─3─ b ─7─ c      is as good as      b ─3─ a ─7─ c
//! ```
//!
//! Insertions and balancing are both made of that move. A call takes O(log n) amortised, with the
//! logarithms of the subtrees' sizes as the potential.

use crate::Goal;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use dynamic_forest::support::push_lean;

/// The parent of a root.
const NONE: u32 = u32::MAX;

/// All that a climb waits for. The weights lie apart, so that more of these fit in the cache.
#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    /// The vertices in its subtree.
    size: u32,
}

const ALONE: Node = Node {
    parent: NONE,
    size: 1,
};

/// What lies between two vertices.
pub enum Between {
    Apart,
    /// They are one vertex.
    Nothing,
    /// The heaviest link is that of this vertex.
    Heaviest(u32),
}

#[derive(Clone)]
pub struct Links<W> {
    goal: Goal,
    nodes: Vec<Node>,
    /// By vertex: that of the link to its parent. It is empty until the first link, whose weight then
    /// stands in for those of the roots.
    weights: Vec<W>,
    link_count: usize,
    /// The links that were climbed or moved for the sake of balance.
    balancing_steps: u64,
}

impl<W> Links<W> {
    pub fn new(vertex_count: usize, goal: Goal) -> Self {
        Self {
            goal,
            nodes: vec![ALONE; vertex_count],
            weights: Vec::new(),
            link_count: 0,
            balancing_steps: 0,
        }
    }

    pub fn goal(&self) -> Goal {
        self.goal
    }

    pub fn vertex_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn link_count(&self) -> usize {
        self.link_count
    }

    pub fn balancing_steps(&self) -> u64 {
        self.balancing_steps
    }

    pub fn add_vertex(&mut self) {
        push_lean(&mut self.nodes, ALONE);
    }

    /// The ends and the weight of each link.
    pub fn iter(&self) -> impl Iterator<Item = ([u32; 2], &W)> {
        let linked = (0..)
            .zip(&self.nodes)
            .filter(|(_, node)| node.parent != NONE);
        linked.map(|(v, node)| ([v, node.parent], self.weight(v)))
    }

    /// The weight of the link of a vertex that is no root.
    #[inline]
    pub fn weight(&self, v: u32) -> &W {
        &self.weights[v as usize]
    }

    #[inline]
    fn node(&self, v: u32) -> Node {
        self.nodes[v as usize]
    }

    #[inline]
    fn node_mut(&mut self, v: u32) -> &mut Node {
        &mut self.nodes[v as usize]
    }

    /// More than the depths of two balanced vertices, as 1.5² is more than 2. Work that nothing else
    /// pays for stops here.
    #[inline]
    fn longest_walk(&self) -> u32 {
        4 * (usize::BITS - self.nodes.len().leading_zeros())
    }
}

impl<W: PartialOrd + Clone> Links<W> {
    /// Climbs from two vertices. That writes nothing, unless the way is so long that it needs balancing.
    #[inline]
    pub fn between(&mut self, u: u32, v: u32) -> Between {
        loop {
            if let Some(between) = self.climb(u, v) {
                return between;
            }
            self.balance(u);
            self.balance(v);
        }
    }

    /// `None` if the way is too long.
    #[inline]
    fn climb(&self, mut u: u32, mut v: u32) -> Option<Between> {
        if u == v {
            return Some(Between::Nothing);
        }

        let mut heaviest = None;
        for _ in 0..self.longest_walk() {
            // The smaller subtree cannot hold the other vertex, so its link is on the way.
            let (at_u, at_v) = (self.node(u), self.node(v));
            let is_u_larger = at_u.size > at_v.size;
            let lower = select_unpredictable(is_u_larger, v, u);
            v = select_unpredictable(is_u_larger, u, v);
            u = select_unpredictable(is_u_larger, at_v.parent, at_u.parent);
            if u == NONE {
                return Some(Between::Apart);
            }

            let so_far = heaviest.unwrap_or(lower);
            let is_heavier = self
                .goal
                .is_lighter(self.weight(so_far), self.weight(lower));
            heaviest = Some(select_unpredictable(is_heavier, lower, so_far));
            if u == v {
                return heaviest.map(Between::Heaviest);
            }
        }
        None
    }

    /// Adds an edge, and says whether that lightened the way between its ends.
    #[inline]
    pub fn insert(&mut self, u: u32, v: u32, weight: W) -> bool {
        // Most edges that change nothing end here.
        let u = self.slide(u, &weight);
        let v = self.slide(v, &weight);
        if u == v {
            return false;
        }

        if self.weights.is_empty() {
            self.weights = vec![weight.clone(); self.nodes.len()];
        }
        while self.weights.len() < self.nodes.len() {
            push_lean(&mut self.weights, weight.clone());
        }

        self.balance(u);
        self.balance(v);
        self.stitch(u, v, weight)
    }

    /// Where an end of an edge gets to, up the links that are no heavier.
    #[inline]
    fn slide(&self, mut v: u32, weight: &W) -> u32 {
        for _ in 0..self.longest_walk() {
            let parent = self.node(v).parent;
            if parent == NONE || self.goal.is_lighter(weight, self.weight(v)) {
                break;
            }
            v = parent;
        }
        v
    }

    /// Carries an edge up from its ends, always from the one whose subtree was the smaller. There it
    /// slides along a lighter link, or takes the place of a heavier one, which is carried on. What
    /// is left when the ends meet is the heaviest of a cycle. Says whether any link changed.
    ///
    /// A subtree gains only vertices of one that was no larger, so the potential rises by at most one
    /// for each step.
    #[inline]
    fn stitch(&mut self, mut u: u32, mut v: u32, mut weight: W) -> bool {
        // The vertices that have moved from below `v` to below `u`, and that their sizes leave out.
        let mut gain: i32 = 0;
        let mut has_changed = false;

        while u != v {
            let is_u_larger = self.node(u).size > self.node(v).size;
            (u, v, gain) = select_unpredictable(is_u_larger, (v, u, -gain), (u, v, gain));

            let Node { parent, size } = self.node(u);
            let size = size.wrapping_add_signed(gain);
            self.node_mut(u).size = size;

            if parent == NONE || self.goal.is_lighter(&weight, self.weight(u)) {
                self.node_mut(u).parent = v;
                core::mem::swap(&mut self.weights[u as usize], &mut weight);
                gain -= size as i32;
                has_changed = true;
            }

            if parent == NONE {
                self.link_count += 1;
                self.grow_ancestors(v, gain.unsigned_abs());
                break;
            }
            u = parent;
        }
        has_changed
    }

    fn grow_ancestors(&mut self, mut v: u32, gain: u32) {
        while v != NONE {
            self.node_mut(v).size += gain;
            v = self.node(v).parent;
        }
    }

    /// Leaves no vertex from `v` to its root with over two thirds of its parent's subtree. Each one
    /// that has is lifted, which lowers the potential by one or more.
    ///
    /// The first few links also slide up wherever they can. That never raises the potential, and
    /// halves the depth of a random graph.
    #[inline]
    fn balance(&mut self, mut v: u32) {
        let mut steps = 0;
        loop {
            let Node { parent, size } = self.node(v);
            if parent == NONE {
                break;
            }
            steps += 1;

            let above = self.node(parent);
            let is_too_large = 3 * size > 2 * above.size;
            let can_slide =
                above.parent != NONE && !self.goal.is_lighter(self.weight(v), self.weight(parent));

            if can_slide && (is_too_large || steps <= self.longest_walk()) {
                self.node_mut(parent).size -= size;
                self.node_mut(v).parent = above.parent;
            } else if is_too_large {
                // The parent's link slides down to it, and the parent hangs from it.
                *self.node_mut(v) = above;
                *self.node_mut(parent) = Node {
                    parent: v,
                    size: above.size - size,
                };
                self.weights.swap(v as usize, parent as usize);
            } else {
                v = parent;
            }
        }
        self.balancing_steps += u64::from(steps);
    }

    #[cfg(feature = "invariants")]
    pub fn check(&self) {
        let mut sizes = vec![1; self.nodes.len()];
        for ([child, parent], _) in self.iter() {
            sizes[parent as usize] += self.node(child).size;
        }

        let stored = Vec::from_iter(self.nodes.iter().map(|node| node.size));
        assert_eq!(stored, sizes, "sizes add up");
        assert_eq!(self.iter().count(), self.link_count, "links are counted");
    }
}
