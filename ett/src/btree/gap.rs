//! Where a node is opened, and what goes in there. `rewire` has the diagrams.

use super::head::Head;

/// Up to three items on their way into a node: arcs, a lone vertex, or rebuilt children.
///
/// In the diagrams it is `+>` or `+<` in the leaves, and `+A'` or `+D'` one level up. A child that
/// overflowed comes up as two or three nodes, and one that was emptied as none.
#[derive(Clone, Copy, Default)]
pub struct Carry {
    /// The fourth is padding, so that they are copied as one vector.
    pub items: [u32; 4],
    pub len: usize,
    /// The elements in all the items.
    pub count: u32,
    /// As in a [`Head`].
    pub marks: [u32; 2],
}

impl Carry {
    /// `marks` are the masks of the item's own head.
    #[inline]
    pub fn one(item: u32, count: u32, marks: [u32; 2]) -> Self {
        Self {
            items: [item, 0, 0, 0],
            len: 1,
            count,
            marks: marks.map(|mask| u32::from(mask != 0)),
        }
    }

    /// Adds a node whose elements are counted already.
    #[inline]
    pub fn push(&mut self, node: u32, head: &Head) {
        self.items[self.len] = node;
        self.note_marks(self.len, head);
        self.len += 1;
    }

    /// Sets the bits of the item at `position`, which has this head.
    #[inline]
    pub fn note_marks(&mut self, position: usize, head: &Head) {
        for (mask, below) in self.marks.iter_mut().zip(head.marks) {
            *mask |= u32::from(below != 0) << position;
        }
    }
}

/// An opening in a node: the `|` of the diagrams.
///
/// The items before it are the node's *front*, and those after it are its *tail*. Items
/// `start..end` give way to the carry, which stays with the front.
#[derive(Clone, Copy)]
pub struct Gap {
    pub node: u32,
    pub start: usize,
    pub end: usize,
    /// The elements that the node has counted for the items that give way.
    pub lost: u32,
    pub carry: Carry,
}

impl Gap {
    /// A gap between two items.
    #[inline]
    pub fn at(node: u32, position: usize, carry: Carry) -> Self {
        Self {
            node,
            start: position,
            end: position,
            lost: 0,
            carry,
        }
    }

    /// The gap that one item of so many elements leaves.
    #[inline]
    pub fn in_place_of(node: u32, position: usize, lost: u32) -> Self {
        Self {
            node,
            start: position,
            end: position + 1,
            lost,
            carry: Carry::default(),
        }
    }
}
