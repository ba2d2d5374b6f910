//! A link-cut tree as one ternary tree, so that sizes, marks and totals cover virtual subtrees.
//!
//! A vertex's *virtual children* are the paths that hang from it. In the plain forest they point at
//! the vertex, and the vertex does not know them. Here it holds them in a splay tree of *hooks*, one
//! for each path.
//!
//! ```text
//!   The forest            Its ternary tree
//!
//!       a                       b            the path a, b, c
//!       ‖                     / ┊ \
//!       b                    a  ┊  c
//!     / ‖ \                    (h)           the hooks of b
//!    d  c  f                  / ┊
//!    ‖                      (h) f            the path f
//!    e                       ┊
//!                            d               the path d, e
//!                             \
//!                              e
//! ```
//!
//! On the left, `‖` joins the vertices of one path. On the right, `/` and `\` are children 0 and 1,
//! which are splayed as usual. `┊` is the third child: a vertex's hooks, or a hook's path. Each
//! node sums over all three, so the top knows about the whole tree.
//!
//! To expose d, splay its hook and then b, and swap d's path with c, which takes over that hook.
//! If b had no child below it on its path, the hook would be freed.
//!
//! A running sum over the virtual children would do for sizes. The splay tree of hooks is what lets
//! an aggregate do without an inverse, and a search for marks stay logarithmic on a star.

use super::node::{EMPTY, Node, THIRD, vertex_of};
use crate::sides::{NIL, TOP, inner_side, is_straight, opposite};
use alloc::vec::Vec;
use core::ops::{Index, IndexMut};
use dynamic_forest::Commutative;
use dynamic_forest::support::{is_tracked, push_lean, share_root_nearby};

/// What a node's subtree holds, through all three children.
pub(super) struct Below {
    pub size: u32,
    pub marks: u8,
}

/// An edge whose upper end is the top of its tree, with the lower end as its child.
pub(super) struct Edge {
    upper: u32,
    lower: u32,
}

#[derive(Clone)]
pub(super) struct Ternary<A> {
    pub nodes: Vec<Node>,
    /// Free hooks are chained through `parent`. Each vertex brings one, which is always enough.
    pub free_hook: u32,
    /// The combined values below each node.
    pub totals: Vec<A>,
    /// By vertex.
    pub values: Vec<A>,
}

impl<A> Index<u32> for Ternary<A> {
    type Output = Node;

    #[inline]
    fn index(&self, x: u32) -> &Node {
        &self.nodes[x as usize]
    }
}

impl<A> IndexMut<u32> for Ternary<A> {
    #[inline]
    fn index_mut(&mut self, x: u32) -> &mut Node {
        &mut self.nodes[x as usize]
    }
}

impl<A: Commutative> Ternary<A> {
    pub fn new(vertex_count: usize) -> Self {
        let node_count = 2 * vertex_count + 1;
        let mut tree = Self {
            nodes: Vec::with_capacity(node_count),
            free_hook: NIL,
            totals: Vec::with_capacity(node_count),
            values: Vec::with_capacity(vertex_count),
        };

        // Node 0 is `NIL`.
        tree.push_node(EMPTY);

        for _ in 0..vertex_count {
            tree.add_vertex();
        }
        tree
    }

    fn push_node(&mut self, node: Node) {
        push_lean(&mut self.nodes, node);
        push_lean(&mut self.totals, A::identity());
    }

    pub fn add_vertex(&mut self) {
        push_lean(&mut self.values, A::identity());
        self.push_node(Node { size: 1, ..EMPTY });

        self.push_node(EMPTY);
        self.release_hook(self.nodes.len() as u32 - 1);
    }

    #[inline]
    fn take_hook(&mut self) -> u32 {
        let hook = self.free_hook;
        self.free_hook = self[hook].parent;
        self[hook] = EMPTY;
        hook
    }

    #[inline]
    fn release_hook(&mut self, hook: u32) {
        self[hook] = Node {
            parent: self.free_hook,
            ..EMPTY
        };
        self.free_hook = hook;
    }

    /// Makes `child` a child of `parent`, and toggles its reversal bit by `flip`.
    #[inline]
    fn attach(&mut self, parent: u32, side: u8, child: u32, flip: u8) {
        self[parent].children[usize::from(side)] = child;

        let child = &mut self[child];
        child.parent = parent;
        child.side = side;
        child.flip ^= flip;
    }

    #[inline]
    pub fn refresh(&mut self, x: u32) {
        let below = self.below(x);
        let node = &mut self[x];
        node.size = below.size;
        node.marks = below.marks;

        if is_tracked::<A>() {
            self.totals[x as usize] = self.total(x);
        }
    }

    #[inline]
    pub fn below(&self, x: u32) -> Below {
        let mut below = Below {
            size: u32::from(vertex_of(x).is_some()),
            marks: self[x].own_marks,
        };

        for &child in &self[x].children {
            below.size += self[child].size;
            below.marks |= self[child].marks;
        }
        below
    }

    pub fn total(&self, x: u32) -> A {
        let mut total = vertex_of(x).map_or_else(A::identity, |v| self.values[v].clone());
        for &child in &self[x].children {
            total = total.combine(&self.totals[child as usize]);
        }
        total
    }

    /// Lifts `x` over its parent, and leaves `x` to be refreshed.
    #[inline]
    fn rotate(&mut self, x: u32) {
        let Node {
            parent, side, flip, ..
        } = self[x];
        let above = self[parent];
        let inner_side = inner_side(side, flip);

        self.attach(parent, side, self[x].child(inner_side), flip);
        self.attach(x, inner_side, parent, above.flip ^ flip);
        self.attach(above.parent, above.side, x, above.flip);
        self.refresh(parent);
    }

    /// Makes `x` the top of its path, or of its owner's hooks.
    fn splay(&mut self, x: u32) {
        if self[x].side == TOP {
            return;
        }

        while self[x].side != TOP {
            let parent = self[x].parent;
            let above = self[parent];
            if above.side != TOP {
                let is_straight = is_straight(self[x].side, above.side, above.flip);
                self.rotate(if is_straight { parent } else { x });
            }
            self.rotate(x);
        }
        self.refresh(x);
    }

    /// Makes `x` the top of its whole tree, and the low end of the root's path.
    pub fn expose(&mut self, x: u32) {
        self.splay(x);

        // What lies below `x` on its path becomes a virtual child.
        let flip = self[x].flip;
        let lower = self[x].child(opposite(flip));
        if lower != NIL {
            self.attach(x, opposite(flip), NIL, 0);
            self.add_hook(x, lower, flip);
        }

        while self[x].parent != NIL {
            let hook = self[x].parent;
            self.splay(hook);

            let owner = self[hook].parent;
            self.splay(owner);

            // The path of `x` changes places with what lies below the owner on its path.
            let flip = self[owner].flip;
            match self[owner].child(opposite(flip)) {
                NIL => self.remove_hook(hook, owner),
                former => {
                    self.attach(hook, THIRD, former, flip);
                    self.refresh(hook);
                }
            }

            self.attach(owner, opposite(flip), x, flip);
            self.rotate(x);
        }
        self.refresh(x);
    }

    /// Makes one top the virtual child of another. Each must be alone on its path.
    pub fn hang(&mut self, child: u32, owner: u32) {
        self.add_hook(owner, child, 0);
        self.refresh(owner);
    }

    /// Puts a hook for a path on top of a vertex's hooks, and leaves the vertex to be refreshed.
    #[inline(always)]
    fn add_hook(&mut self, owner: u32, path: u32, flip: u8) {
        let hook = self.take_hook();
        self.attach(hook, 0, self[owner].child(THIRD), 0);
        self.attach(hook, THIRD, path, flip);
        self.attach(owner, THIRD, hook, 0);
        self.refresh(hook);
    }

    /// Removes the top one of a vertex's hooks. Its splay is charged to the exposure that made it.
    fn remove_hook(&mut self, hook: u32, owner: u32) {
        let [left, right, _] = self[hook].children;
        self.release_hook(hook);

        // `NIL` is the least node, so this takes the other one.
        if left == NIL || right == NIL {
            return self.attach(owner, THIRD, left.max(right), 0);
        }

        // The last hook on the left has room for those on the right.
        self.attach(owner, THIRD, left, 0);
        let mut last = left;
        while self[last].child(1) != NIL {
            last = self[last].child(1);
        }

        self.splay(last);
        self.attach(last, 1, right, 0);
        self.refresh(last);
    }

    /// Exposes `u`, then `v`, and says whether they are connected.
    fn expose_both(&mut self, u: u32, v: u32) -> bool {
        self.expose(u);
        self.expose(v);
        u == v || self[u].parent != NIL
    }

    #[inline]
    pub fn connected(&mut self, u: u32, v: u32) -> bool {
        match share_root_nearby(u, v, |x| self[x].parent) {
            Some(answer) => answer,
            None => self.expose_both(u, v),
        }
    }

    /// Returns the former sizes, unless the ends are connected.
    pub fn link(&mut self, u: u32, v: u32) -> Option<[usize; 2]> {
        if self.expose_both(u, v) {
            return None;
        }
        let sizes = [u, v].map(|end| self[end].size as usize);

        // The path to `u` is reversed, and goes on from the path to `v`.
        let flip = self[v].flip;
        self.attach(v, opposite(flip), u, flip ^ 1);
        self.refresh(v);
        Some(sizes)
    }

    pub fn find_edge(&mut self, u: u32, v: u32) -> Option<Edge> {
        for [upper, lower] in [[u, v], [v, u]] {
            self.expose(lower);
            self.splay(upper);

            // Nothing else on the path may lie below the upper end.
            let node = &self[lower];
            if node.parent == upper && node.children[..2] == [NIL; 2] {
                return Some(Edge { upper, lower });
            }
        }
        None
    }

    /// Returns the new sizes, if the edge was there.
    pub fn cut(&mut self, u: u32, v: u32) -> Option<[usize; 2]> {
        let Edge { upper, lower } = self.find_edge(u, v)?;

        self.attach(upper, self[lower].side, NIL, 0);
        self.attach(NIL, TOP, lower, 0);
        self.refresh(upper);
        Some([u, v].map(|end| self[end].size as usize))
    }

    pub fn root(&mut self, x: u32) -> u32 {
        self.expose(x);

        let mut root = x;
        let mut orientation = self[x].flip;
        while self[root].child(orientation) != NIL {
            root = self[root].child(orientation);
            orientation ^= self[root].flip;
        }

        // Pays for the walk down.
        self.splay(root);
        root
    }

    /// A marked vertex below the top of a tree, near the root's end of each path. It is exposed,
    /// which pays for the search.
    pub fn nearest_marked(&mut self, top: u32, bit: u8) -> Option<u32> {
        if self[top].marks & bit == 0 {
            return None;
        }

        let mut at = top;
        let mut orientation = 0;
        loop {
            let node = self[at];
            orientation ^= node.flip;

            let holds = |side| self[node.child(side)].marks & bit != 0;
            if holds(orientation) {
                at = node.child(orientation);
            } else if node.own_marks & bit != 0 {
                self.expose(at);
                return Some(at);
            } else if holds(THIRD) {
                // Another splay tree starts here, with an orientation of its own.
                at = node.child(THIRD);
                orientation = 0;
            } else {
                at = node.child(opposite(orientation));
            }
        }
    }

    pub fn vertices(&mut self, x: u32) -> Vec<usize> {
        self.expose(x);

        let mut vertices = Vec::with_capacity(self[x].size as usize);
        let mut pending = vec![x];
        while let Some(at) = pending.pop() {
            if let Some(vertex) = vertex_of(at) {
                vertices.push(vertex);
            }
            pending.extend(self[at].children.into_iter().filter(|&child| child != NIL));
        }
        vertices
    }
}
