//! A link-cut tree as one ternary tree, so that sizes, marks and totals cover virtual subtrees.
//!
//! A vertex node's children 0 and 1 lie on its path. Its third child is a splay tree of *hooks*,
//! one for each path that hangs from it, and a hook's third child is that path's splay tree.
//! Keeping the hanging paths in a splay tree, where a list would do for sizes, is what lets an
//! aggregate do without an inverse and a star stay logarithmic.

use crate::{NIL, TOP};
use dynamic_forest::Commutative;
use dynamic_forest::support::{is_tracked, push_lean, share_root_nearby};
use std::ops::{Index, IndexMut};

/// Vertex nodes are odd and hooks are even.
#[inline]
pub(super) fn node_of(vertex: u32) -> u32 {
    2 * vertex + 1
}

#[inline]
pub(super) fn vertex_of(node: u32) -> Option<usize> {
    (node % 2 == 1).then_some(node as usize / 2)
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    children: [u32; 3],
    pub parent: u32,
    /// Vertices below, through all three children.
    pub size: u32,
    side: u8,
    /// As in the plain forest. Always 0 on a hook.
    pub flip: u8,
    pub own_marks: u8,
    /// The marks below, through all three children.
    marks: u8,
}

const EMPTY: Node = Node {
    children: [NIL; 3],
    parent: NIL,
    size: 0,
    side: TOP,
    flip: 0,
    own_marks: 0,
    marks: 0,
};

impl Node {
    #[inline]
    fn child(&self, side: u8) -> u32 {
        self.children[usize::from(side)]
    }
}

#[derive(Clone)]
pub(super) struct Ternary<A> {
    nodes: Vec<Node>,
    /// Free hooks are chained through `parent`. Each vertex brings one, which is always enough.
    free_hook: u32,
    pub totals: Vec<A>,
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
        let (mut nodes, mut totals) = (
            Vec::with_capacity(2 * vertex_count + 1),
            Vec::with_capacity(2 * vertex_count + 1),
        );
        nodes.push(EMPTY);
        totals.push(A::identity());
        let mut tree = Self {
            nodes,
            free_hook: NIL,
            totals,
            values: Vec::with_capacity(vertex_count),
        };
        (0..vertex_count).for_each(|_| tree.add_vertex());
        tree
    }

    pub fn add_vertex(&mut self) {
        for node in [
            Node { size: 1, ..EMPTY },
            Node {
                parent: self.free_hook,
                ..EMPTY
            },
        ] {
            push_lean(&mut self.nodes, node);
            push_lean(&mut self.totals, A::identity());
        }
        push_lean(&mut self.values, A::identity());
        self.free_hook = self.nodes.len() as u32 - 1;
    }

    /// Makes `child` a child of `parent`, and toggles its reversal bit by `flip`.
    #[inline]
    fn attach(&mut self, parent: u32, side: u8, child: u32, flip: u8) {
        self[parent].children[usize::from(side)] = child;
        let child = &mut self[child];
        (child.parent, child.side, child.flip) = (parent, side, child.flip ^ flip);
    }

    #[inline]
    pub fn refresh(&mut self, x: u32) {
        (self[x].size, self[x].marks) = self.size_and_marks(x);
        if is_tracked::<A>() {
            self.totals[x as usize] = self.total(x);
        }
    }

    #[inline]
    fn size_and_marks(&self, x: u32) -> (u32, u8) {
        let children = self[x].children.iter().map(|&child| &self[child]);
        children.fold((x % 2, self[x].own_marks), |(size, marks), child| {
            (size + child.size, marks | child.marks)
        })
    }

    fn total(&self, x: u32) -> A {
        let own = vertex_of(x).map_or_else(A::identity, |v| self.values[v].clone());
        self[x].children.iter().fold(own, |total, &child| {
            total.combine(&self.totals[child as usize])
        })
    }

    /// Lifts `x` over its parent, and leaves `x` to be refreshed.
    #[inline]
    fn rotate(&mut self, x: u32) {
        let Node {
            parent, side, flip, ..
        } = self[x];
        let (above, inner_side) = (self[parent], side ^ flip ^ 1);
        self.attach(parent, side, self[x].child(inner_side), flip);
        self.attach(x, inner_side, parent, above.flip ^ flip);
        self.attach(above.parent, above.side, x, above.flip);
        self.refresh(parent);
    }

    fn splay(&mut self, x: u32) {
        if self[x].side == TOP {
            return;
        }
        while self[x].side != TOP {
            let parent = self[x].parent;
            let above = self[parent];
            if above.side != TOP {
                self.rotate(if self[x].side ^ above.flip == above.side {
                    parent
                } else {
                    x
                });
            }
            self.rotate(x);
        }
        self.refresh(x);
    }

    /// Makes `x` the top of its whole tree, and the low end of the root's path.
    pub fn expose(&mut self, x: u32) {
        self.splay(x);
        let flip = self[x].flip;
        let lower = self[x].child(flip ^ 1);
        if lower != NIL {
            let hook = self.free_hook;
            self.free_hook = std::mem::replace(&mut self[hook], EMPTY).parent;
            self.attach(x, flip ^ 1, NIL, 0);
            self.attach(hook, 0, self[x].child(TOP), 0);
            self.attach(hook, TOP, lower, flip);
            self.attach(x, TOP, hook, 0);
            self.refresh(hook);
        }
        while self[x].parent != NIL {
            let hook = self[x].parent;
            self.splay(hook);
            let owner = self[hook].parent;
            self.splay(owner);
            let flip = self[owner].flip;
            match self[owner].child(flip ^ 1) {
                NIL => self.remove_hook(hook, owner),
                former => {
                    self.attach(hook, TOP, former, flip);
                    self.refresh(hook);
                }
            }
            self.attach(owner, flip ^ 1, x, flip);
            self.rotate(x);
        }
        self.refresh(x);
    }

    /// Its splay is charged to the exposure that made the hook.
    fn remove_hook(&mut self, hook: u32, owner: u32) {
        let [left, right, _] = self[hook].children;
        self[hook] = Node {
            parent: self.free_hook,
            ..EMPTY
        };
        self.free_hook = hook;
        if left == NIL || right == NIL {
            return self.attach(owner, TOP, left.max(right), 0);
        }
        self.attach(owner, TOP, left, 0);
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
        share_root_nearby(u, v, |x| self[x].parent).unwrap_or_else(|| self.expose_both(u, v))
    }

    /// Returns the former sizes, unless the ends are connected.
    pub fn link(&mut self, u: u32, v: u32) -> Option<[usize; 2]> {
        if self.expose_both(u, v) {
            return None;
        }
        let (sizes, flip) = ([u, v].map(|end| self[end].size as usize), self[v].flip);
        self.attach(v, flip ^ 1, u, flip ^ 1);
        self.refresh(v);
        Some(sizes)
    }

    /// If the ends are adjacent, returns the upper one as the top of the tree and the lower one as
    /// its child.
    pub fn find_edge(&mut self, u: u32, v: u32) -> Option<(u32, u32)> {
        [(u, v), (v, u)].into_iter().find(|&(upper, lower)| {
            self.expose(lower);
            self.splay(upper);
            let node = &self[lower];
            node.parent == upper && node.children[..2] == [NIL; 2]
        })
    }

    /// Returns the new sizes, if the edge was there.
    pub fn cut(&mut self, u: u32, v: u32) -> Option<[usize; 2]> {
        let (upper, lower) = self.find_edge(u, v)?;
        self.attach(upper, self[lower].side, NIL, 0);
        self.attach(NIL, TOP, lower, 0);
        self.refresh(upper);
        Some([u, v].map(|end| self[end].size as usize))
    }

    pub fn root(&mut self, x: u32) -> u32 {
        self.expose(x);
        let (mut root, mut flip) = (x, self[x].flip);
        while self[root].child(flip) != NIL {
            root = self[root].child(flip);
            flip ^= self[root].flip;
        }
        // Pays for the walk down.
        self.splay(root);
        root
    }

    /// A marked vertex below the top of a tree, near the root's end of each path. It is exposed,
    /// which pays for the search.
    pub fn nearest_marked(&mut self, top: u32, bit: u8) -> Option<u32> {
        let (mut at, mut flip) = (Some(top).filter(|&top| self[top].marks & bit != 0)?, 0);
        loop {
            let node = self[at];
            flip ^= node.flip;
            let holds = |side| self[node.child(side)].marks & bit != 0;
            (at, flip) = if holds(flip) {
                (node.child(flip), flip)
            } else if node.own_marks & bit != 0 {
                self.expose(at);
                return Some(at);
            } else if holds(TOP) {
                (node.child(TOP), 0)
            } else {
                (node.child(flip ^ 1), flip)
            };
        }
    }

    pub fn vertices(&mut self, x: u32) -> Vec<usize> {
        self.expose(x);
        let (mut vertices, mut pending) = (Vec::with_capacity(self[x].size as usize), vec![x]);
        while let Some(at) = pending.pop() {
            vertices.extend(vertex_of(at));
            pending.extend(self[at].children.into_iter().filter(|&child| child != NIL));
        }
        vertices
    }

    #[cfg(feature = "invariants")]
    pub fn check(&self)
    where
        A: PartialEq,
    {
        assert!(
            self[NIL].size == 0 && self[NIL].marks == 0,
            "nil stays empty"
        );
        let free = std::iter::successors(Some(self.free_hook), |&hook| Some(self[hook].parent))
            .take_while(|&hook| hook != NIL);
        let live: Vec<_> = (1..self.nodes.len() as u32)
            .filter(|&x| self[x].size > 0)
            .collect();
        assert_eq!(
            free.take(self.nodes.len()).count() + live.len() + 1,
            self.nodes.len(),
            "no hook leaks"
        );
        for x in live {
            let node = self[x];
            assert!(
                node.parent == NIL || self[node.parent].child(node.side) == x,
                "a parent holds its child"
            );
            assert!(
                vertex_of(x).is_some() || (node.child(TOP) != NIL && node.flip == 0),
                "a hook holds a path"
            );
            for side in (0..3).filter(|&side| node.child(side) != NIL) {
                let child = node.child(side);
                assert_eq!(
                    (self[child].parent, self[child].side),
                    (x, side),
                    "a child knows its parent and side"
                );
                assert_eq!(
                    child % 2 != x % 2,
                    side == TOP,
                    "vertices and hooks alternate through third children"
                );
            }
            assert_eq!(
                (node.size, node.marks),
                self.size_and_marks(x),
                "sizes and marks cover virtual subtrees"
            );
            assert!(
                self.totals[x as usize] == self.total(x),
                "a total combines those below"
            );
        }
    }
}
