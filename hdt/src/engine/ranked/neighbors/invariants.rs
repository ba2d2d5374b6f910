//! The invariants of the neighbour sets.

use super::{NeighborSets, Set, VACANT};
use dynamic_forest::CheckInvariants;
use hashbrown::HashSet;

impl CheckInvariants for NeighborSets {
    fn check_invariants(&self) {
        let mut buckets = 0;
        for (v, set) in (0..).zip(&self.sets) {
            let degree = self.degree(v);
            let distinct: HashSet<_> = self.iter(v).collect();
            assert_eq!(
                (self.iter(v).count(), distinct.len()),
                (degree, degree),
                "a set lists each neighbour once"
            );
            assert!(
                self.iter(v).all(|neighbor| self.contains(v, neighbor)),
                "a set finds what it lists"
            );

            match set {
                Set::Inline { slots, .. } => {
                    assert!(
                        slots[degree..].iter().all(|&slot| slot == VACANT),
                        "unused slots are vacant"
                    );
                }
                Set::Table {
                    table, shrink_at, ..
                } => {
                    buckets += table.buckets();
                    assert!(degree > *shrink_at as usize, "a table shrinks in time");
                    assert!(
                        table.buckets() < degree,
                        "listing a table costs no more than its degree"
                    );
                }
                Set::Hub { shrink_at, .. } => {
                    assert!(degree > *shrink_at as usize, "a hub shrinks in time")
                }
            }
        }
        assert_eq!(buckets, self.pool.len(), "the pool has no gaps");
    }
}
