//! The nodes that splay and red-black trees share, and the walks that need no balancing.

use crate::tours::{ELEMENTS_PER_VERTEX, Element, Stretch};
use alloc::vec::Vec;
use core::ops::{Index, IndexMut};
use dynamic_forest::Commutative;
use dynamic_forest::support::{is_tracked, push_lean};

/// The empty tree. Its parent is scratch, so that attaching a child needs no branch.
pub const NIL: u32 = 0;
pub const LEFT: usize = 0;
pub const RIGHT: usize = 1;

#[inline]
pub fn node(x: Element) -> u32 {
    x.index() as u32 + 1
}

#[inline]
pub fn element(node: u32) -> Element {
    Element::from_index(node - 1)
}

#[inline]
pub fn opposite(side: usize) -> usize {
    side ^ 1
}

#[derive(Clone, Copy, Default)]
pub struct Node {
    pub children: [u32; 2],
    pub parent: u32,
    /// The elements in the subtree.
    pub size: u32,
    /// Each is a [`mark_bit`](dynamic_forest::support::mark_bit).
    pub own_marks: u8,
    /// The marks anywhere in the subtree.
    pub marks: u8,
    /// Red-black only: the black nodes on each path down from here, this one included.
    pub black_height: u8,
    pub red: bool,
}

const ALONE: Node = Node {
    children: [NIL; 2],
    parent: NIL,
    size: 1,
    own_marks: 0,
    marks: 0,
    black_height: 0,
    red: true,
};

#[derive(Clone)]
pub struct Nodes<A> {
    nodes: Vec<Node>,
    /// The combined values in each node's subtree.
    pub totals: Vec<A>,
    /// By vertex.
    pub values: Vec<A>,
}

impl<A> Index<u32> for Nodes<A> {
    type Output = Node;

    #[inline]
    fn index(&self, x: u32) -> &Node {
        &self.nodes[x as usize]
    }
}

impl<A> IndexMut<u32> for Nodes<A> {
    #[inline]
    fn index_mut(&mut self, x: u32) -> &mut Node {
        &mut self.nodes[x as usize]
    }
}

impl<A: Commutative> Nodes<A> {
    pub fn new(vertex_count: usize) -> Self {
        let mut nodes = vec![ALONE; ELEMENTS_PER_VERTEX * vertex_count + 1];
        nodes[NIL as usize] = Node::default();

        Self {
            totals: vec![A::identity(); nodes.len()],
            nodes,
            values: vec![A::identity(); vertex_count],
        }
    }

    pub fn add_vertex(&mut self, value: A) {
        for _ in 0..ELEMENTS_PER_VERTEX {
            push_lean(&mut self.nodes, ALONE);
            push_lean(&mut self.totals, value.clone());
        }
        push_lean(&mut self.values, value);
    }

    #[inline]
    pub fn attach(&mut self, parent: u32, side: usize, child: u32) {
        self[parent].children[side] = child;
        self[child].parent = parent;
    }

    /// Makes `x` the root over two trees.
    #[inline]
    pub fn plant(&mut self, x: u32, [left, right]: [u32; 2]) {
        self.attach(x, LEFT, left);
        self.attach(x, RIGHT, right);
        self[x].parent = NIL;
        self.refresh(x);
    }

    /// Leaves a root alone, and returns its subtrees as roots.
    #[inline]
    pub fn uproot(&mut self, x: u32) -> [u32; 2] {
        let children = self[x].children;
        for child in children {
            self[child].parent = NIL;
        }

        self[x] = Node {
            own_marks: self[x].own_marks,
            ..ALONE
        };
        self.refresh(x);
        children
    }

    #[inline]
    pub fn side(&self, parent: u32, child: u32) -> usize {
        usize::from(self[parent].children[RIGHT] == child)
    }

    /// Lifts `x`, the child on `side`, over `parent`. The caller reattaches and refreshes `x`.
    #[inline]
    pub fn lift(&mut self, x: u32, parent: u32, side: usize) {
        self.attach(parent, side, self[x].children[opposite(side)]);
        self.attach(x, opposite(side), parent);
        self.refresh(parent);
    }

    #[inline]
    pub fn refresh(&mut self, x: u32) {
        let [left, right] = self[x].children.map(|child| self[child]);
        let node = &mut self[x];
        node.size = left.size + right.size + 1;
        node.marks = left.marks | right.marks | node.own_marks;

        if is_tracked::<A>() {
            self.totals[x as usize] = self.fresh_total(x);
        }
    }

    fn fresh_total(&self, x: u32) -> A {
        let [left, right] = self[x].children.map(|child| &self.totals[child as usize]);
        self.with_own_value(x, left.combine(right))
    }

    fn with_own_value(&self, x: u32, total: A) -> A {
        match element(x).as_vertex() {
            Some(v) => total.combine(&self.values[v]),
            None => total,
        }
    }

    /// Returns the root.
    #[inline]
    pub fn refresh_upward(&mut self, mut x: u32) -> u32 {
        self.refresh(x);
        while self[x].parent != NIL {
            x = self[x].parent;
            self.refresh(x);
        }
        x
    }

    #[inline]
    pub fn root(&self, mut x: u32) -> u32 {
        while self[x].parent != NIL {
            x = self[x].parent;
        }
        x
    }

    pub fn extreme(&self, mut x: u32, side: usize) -> u32 {
        while self[x].children[side] != NIL {
            x = self[x].children[side];
        }
        x
    }

    /// The nearest wanted node towards `side`, wrapping around.
    pub fn seek(
        &self,
        mut x: u32,
        side: usize,
        wanted: impl Fn(&Node) -> bool,
        holds: impl Fn(&Node) -> bool,
    ) -> Option<u32> {
        // Climb until a wanted node, or a subtree that holds one, lies towards `side`.
        let mut subtree = self[x].children[side];
        while !holds(&self[subtree]) {
            let parent = self[x].parent;
            if parent == NIL {
                if !holds(&self[x]) {
                    return None;
                }
                // Wrap around, and search the whole tree from its other end.
                subtree = x;
            } else if self.side(parent, x) != side {
                if wanted(&self[parent]) {
                    return Some(parent);
                }
                subtree = self[parent].children[side];
            }
            x = parent;
        }

        // Go down to the nearest one in that subtree.
        loop {
            let node = &self[subtree];
            subtree = match node.children[opposite(side)] {
                nearer if holds(&self[nearer]) => nearer,
                _ if wanted(node) => return Some(subtree),
                _ => node.children[side],
            };
        }
    }

    /// The stretch after `from` and before `to`, wrapping around.
    pub fn between(&self, from: u32, to: u32) -> Stretch<A> {
        let top = self.top_of_stretch(from, to);

        let stretch = self.gather_side(Stretch::empty(), from, RIGHT, top);
        let stretch = self.gather_side(stretch, to, LEFT, top);
        if [NIL, from, to].contains(&top) {
            stretch
        } else {
            self.with_own_element(top, stretch)
        }
    }

    /// The lowest common ancestor, or `NIL` if `to` comes before `from` and the stretch wraps.
    fn top_of_stretch(&self, mut from: u32, mut to: u32) -> u32 {
        let mut wraps = false;
        while from != to {
            // Sizes grow upward, so the smaller of two nodes is not above the other.
            let from_climbs = self[from].size < self[to].size;
            let climber = if from_climbs { &mut from } else { &mut to };
            let parent = self[*climber].parent;

            // Only the last step counts: it tells which of the two is on the right.
            wraps = (self.side(parent, *climber) == RIGHT) == from_climbs;
            *climber = parent;
        }

        if wraps { NIL } else { from }
    }

    /// Adds all that lies to one side of `end`, below `top`.
    fn gather_side(&self, mut stretch: Stretch<A>, end: u32, side: usize, top: u32) -> Stretch<A> {
        let mut x = end;
        let mut is_inside = true;
        while x != top {
            if is_inside {
                let subtree = self[x].children[side];
                stretch.length += self[subtree].size;
                stretch.total = stretch.total.combine(&self.totals[subtree as usize]);
                if x != end {
                    stretch = self.with_own_element(x, stretch);
                }
            }

            let parent = self[x].parent;
            is_inside = self.side(parent, x) != side;
            x = parent;
        }
        stretch
    }

    fn with_own_element(&self, x: u32, stretch: Stretch<A>) -> Stretch<A> {
        Stretch {
            length: stretch.length + 1,
            total: self.with_own_value(x, stretch.total),
        }
    }

    #[cfg(feature = "invariants")]
    pub fn ids(&self) -> core::ops::Range<u32> {
        1..self.nodes.len() as u32
    }

    #[cfg(feature = "invariants")]
    pub fn check(&self)
    where
        A: PartialEq,
    {
        assert!(
            self[NIL].size == 0 && self[NIL].marks == 0 && self[NIL].children == [NIL; 2],
            "nil stays empty"
        );

        for x in self.ids() {
            let node = self[x];
            let [left, right] = node.children.map(|child| self[child]);

            assert!(
                node.children
                    .iter()
                    .all(|&child| child == NIL || self[child].parent == x),
                "a child knows its parent"
            );
            assert!(
                node.parent == NIL || self[node.parent].children.contains(&x),
                "a parent holds its child"
            );

            assert_eq!(
                node.size,
                left.size + right.size + 1,
                "a size is the sum of those below"
            );
            assert_eq!(
                node.marks,
                left.marks | right.marks | node.own_marks,
                "marks are those below"
            );
            assert!(
                self.totals[x as usize] == self.fresh_total(x),
                "a total combines those below"
            );
        }
    }
}
