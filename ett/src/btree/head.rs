//! What a node knows besides its items.

/// An isolated vertex has no node. Its "leaf" is one of the ids below this, whose two bits are its
/// marks. Those ids look like one-element roots, so queries need no special case.
pub const LONE: u32 = 4;

#[inline]
pub fn is_lone(leaf: u32) -> bool {
    leaf < LONE
}

/// A mask of a node's first items.
#[inline]
pub fn low_bits(count: usize) -> u64 {
    (1 << count) - 1
}

#[derive(Clone, Copy, Default)]
pub struct Head {
    /// Elements in the subtree.
    pub count: u32,
    /// For each mark, bit i says that item i is marked or holds a marked element.
    pub marks: [u32; 2],
    /// 0 for a free node. Only a root has fewer than `MIN` items, and no node has just one.
    pub len: u8,
    /// 0 for a leaf, whose items are elements. The items of other nodes are nodes.
    pub height: u8,
}

impl Head {
    /// The head of one of the ids below [`LONE`].
    pub fn of_lone(id: u32) -> Self {
        Self {
            count: 1,
            marks: [id & 1, id >> 1],
            len: 1,
            height: 0,
        }
    }

    /// The id that the vertex at this place in a leaf takes once it is alone.
    #[inline]
    pub fn lone_id(&self, position: usize) -> u32 {
        let [first, second] = self.marks.map(|mask| mask >> position & 1);
        first | second << 1
    }

    #[inline]
    pub fn is_leaf(&self) -> bool {
        self.height == 0
    }

    /// A mask of all the items.
    #[inline]
    pub fn all_items(&self) -> u32 {
        low_bits(self.len.into()) as u32
    }
}
