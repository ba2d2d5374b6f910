//! The invariants of the tallies. Values cannot be compared here, so the tests check those.

use super::{RankedForest, Totals, UNSET};
use dynamic_forest::LevelForest;

impl<F: LevelForest> Totals<F> {
    pub fn check_against(&self, forest: &RankedForest) {
        assert!(forest.moves().is_empty(), "the log has been followed");
        assert!(
            self.accounts
                .iter()
                .all(|account| !account.tally.is_stale())
        );

        let open = self.of_patch.len() + self.of_component.len();
        assert_eq!(1 + open + self.free.len(), self.accounts.len());

        let vertices = 0..forest.vertex_count() as u32;
        let mut tallied = 0;
        for v in vertices.filter(|&v| !forest.is_tiny(forest.patch(v))) {
            let account = &self.accounts[self.of_patch[&forest.patch(v)] as usize];
            let place = self.places[v as usize];
            assert!(place == UNSET || account.tally.holds(v, place));
            tallied += usize::from(place != UNSET);
        }

        let mut seated = 0;
        for (&patch, &slot) in &self.of_patch {
            let account = &self.accounts[slot as usize];
            tallied -= account.tally.len();

            let component = forest.component_of_patch(patch);
            assert_eq!(account.seat.is_some(), component != patch);
            if let Some(seat) = account.seat {
                assert_eq!(self.of_component[&component], seat.slot);
                assert!(
                    self.accounts[seat.slot as usize]
                        .tally
                        .holds(slot, seat.place)
                );
                seated += 1;
            }
        }

        for &slot in self.of_component.values() {
            seated -= self.accounts[slot as usize].tally.len();
        }
        assert_eq!([tallied, seated], [0; 2], "the tallies hold no others");
    }
}
