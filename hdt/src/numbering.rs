//! Turning component ids into numbers without gaps.

use crate::ComponentId;
use alloc::vec::Vec;
use hashbrown::HashMap;

/// Replaces each id by a number from 0, in the order that they first occur, in O(1) for each.
pub fn numbered_as_they_come(ids: &[ComponentId]) -> Vec<usize> {
    /// A scan of so few is faster than any table.
    const FEW_IDS: usize = 16;
    /// An array is faster than a hash map, if it has no more than so many entries for each id.
    const MOST_ENTRIES_PER_ID: usize = 8;
    const NO_NUMBER: usize = usize::MAX;

    let mut count = 0;
    let mut number_in = |entry: &mut usize| {
        if *entry == NO_NUMBER {
            *entry = count;
            count += 1;
        }
        *entry
    };

    if ids.len() <= FEW_IDS {
        let mut by_first_place = [NO_NUMBER; FEW_IDS];
        let first_place = |id| ids.iter().take_while(|&other| other != id).count();
        return ids
            .iter()
            .map(|id| number_in(&mut by_first_place[first_place(id)]))
            .collect();
    }

    let highest = ids.iter().map(|id| id.0).max().unwrap_or(0);
    if highest / MOST_ENTRIES_PER_ID < ids.len() {
        let mut by_id = vec![NO_NUMBER; highest + 1];
        return ids.iter().map(|id| number_in(&mut by_id[id.0])).collect();
    }

    let mut by_id = HashMap::with_capacity(ids.len());
    ids.iter()
        .map(|id| number_in(by_id.entry(id).or_insert(NO_NUMBER)))
        .collect()
}
