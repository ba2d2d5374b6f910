//! The sides of a splay node, and the bit that reverses them. Both forests use these.
//!
//! A splay tree holds one path, in order. Moving a tree's root reverses a path, and the textbook
//! does that with a lazy bit, which must be pushed down from the top before every splay. Here a
//! node's `flip` says whether its sides are the reverse of its *parent's*, and is never pushed.
//!
//! A node's *orientation* is the XOR of the bits from the top down to it. That is the side of its
//! child towards the root. Both of these trees hold the path a, b, c, d, e, where a is the root.
//! Side 0 is drawn on the left, and a star is a set bit.
//!
//! ```text
//!         c                                d*
//!        / \         rotate d up          / \
//!       b   d*       ---------->         e   c*
//!      /   /                                /
//!     a   e                                b
//!                                         /
//!                                        a
//! ```
//!
//! On the left d is reversed, so its child on side 0 comes after it. On the right d is still
//! reversed, and the bit of c turns that back. A rotation keeps every orientation, and needs only
//! the bits of the nodes that it moves:
//!
//! | Node | Its new bit |
//! |---|---|
//! | the lifted node | its own XOR its parent's |
//! | the parent | the lifted node's |
//! | the child that passes between them | its own XOR the lifted node's |
//!
//! To reverse a whole path, toggle the bit of its top.

/// Node 0 is the empty tree. Writes to it are scratch, which spares many branches.
pub const NIL: u32 = 0;

/// The side of a node that is the top of its splay tree. Children are on sides 0 and 1.
pub const TOP: u8 = 2;

#[inline(always)]
pub fn opposite(side: u8) -> u8 {
    side ^ 1
}

/// The side of a node that faces its parent along the path. A rotation hands that child over.
#[inline(always)]
pub fn inner_side(side: u8, flip: u8) -> u8 {
    opposite(side ^ flip)
}

/// Whether a node, its parent and its grandparent lie in that order along the path, or in the
/// reverse of it. That is a splay's zig-zig.
#[inline(always)]
pub fn is_straight(side: u8, parent_side: u8, parent_flip: u8) -> bool {
    side ^ parent_flip == parent_side
}
