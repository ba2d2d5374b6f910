//! Short arrays of neighbours: the used slots come first, and the rest are vacant.
//!
//! Each search reads every slot and has no branch, so that it compiles to vector code.

/// Fills the slots that are not in use. No vertex has this number.
pub const VACANT: u32 = u32::MAX;

#[inline]
pub fn contains<const N: usize>(slots: &[u32; N], neighbor: u32) -> bool {
    slots
        .iter()
        .fold(false, |found, &slot| found | (slot == neighbor))
}

/// Moves the neighbour in the last used slot into the place of this one, which is present.
#[inline]
pub fn swap_remove<const N: usize>(slots: &mut [u32; N], neighbor: u32, last: usize) {
    let moved = slots[last];
    for slot in slots.iter_mut() {
        *slot = if *slot == neighbor { moved } else { *slot };
    }
    slots[last] = VACANT;
}
