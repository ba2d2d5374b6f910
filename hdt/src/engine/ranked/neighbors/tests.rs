use super::*;
use dynamic_forest::CheckInvariants;
use std::collections::BTreeSet;

/// The forms of a set, with a table's number of buckets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Inline,
    Table(usize),
    Hub,
}

fn form(sets: &NeighborSets, v: u32) -> Form {
    match &sets.sets[v as usize] {
        Set::Inline { .. } => Form::Inline,
        Set::Table { table, .. } => Form::Table(table.buckets()),
        Set::Hub { .. } => Form::Hub,
    }
}

struct History {
    /// The forms that the sets went through.
    forms: BTreeSet<Form>,
    moves_per_update: f64,
}

/// Two sets take turns to fill with these ids and to empty, with churn on the way.
fn fill_and_empty(ids: &[u32]) -> History {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut sets = NeighborSets::new(2);
    let mut models = [BTreeSet::new(), BTreeSet::new()];
    let mut forms = BTreeSet::new();
    let mut updates = 0;

    for filling in [0, 1, 0] {
        for step in 0..8 * ids.len() {
            let v = rng.u32(..2);
            let id = ids[rng.usize(..ids.len())];
            let model = &mut models[v as usize];
            assert_eq!(sets.contains(v, id), model.contains(&id));

            if v != filling || rng.usize(..8) == 0 {
                assert_eq!(sets.remove(v, id), model.remove(&id));
            } else if model.insert(id) {
                sets.insert(v, id);
            }
            updates += 1;
            forms.insert(form(&sets, v));

            if step % (1 + ids.len() / 32) == 0 {
                sets.check_invariants();
                assert_eq!(&BTreeSet::from_iter(sets.iter(v)), model);
                assert!(
                    sets.iter(v)
                        .eq(sets.as_slice(v, &mut vec![0]).iter().copied())
                );
            }
        }
    }

    History {
        forms,
        moves_per_update: sets.moves() as f64 / f64::from(updates),
    }
}

#[test]
fn a_set_passes_through_every_form() {
    let mut rng = fastrand::Rng::with_seed(2);
    let ids = Vec::from_iter((0..16_000).map(|_| rng.u32(..1 << 30)));
    let History {
        forms,
        moves_per_update,
    } = fill_and_empty(&ids);

    let tables = (0..=MOST_BUCKETS.ilog2()).map(|class| Form::Table(1 << class));
    assert_eq!(forms, tables.chain([Form::Inline, Form::Hub]).collect());
    assert!(
        moves_per_update > 0.1 && moves_per_update < 2.0,
        "{moves_per_update}"
    );
}

#[test]
fn ordinary_ids_stay_in_tables() {
    for stride in [1, 2, 1000, 1 << 16] {
        let History { forms, .. } = fill_and_empty(&Vec::from_iter((0..300).map(|at| at * stride)));
        assert!(
            forms.contains(&Form::Table(32)) && !forms.contains(&Form::Hub),
            "{stride}: {forms:?}"
        );
    }
}

#[test]
fn ids_that_collide_make_a_hub() {
    let in_first_bucket = |id: &u32| pool::bucket_of(*id, MOST_BUCKETS as u32) == 0;
    let ids = Vec::from_iter((0..).filter(in_first_bucket).take(300));
    let History {
        forms,
        moves_per_update,
    } = fill_and_empty(&ids);

    assert!(
        forms.contains(&Form::Hub) && !forms.contains(&Form::Table(16)),
        "{forms:?}"
    );
    assert!(moves_per_update < 2.0, "{moves_per_update}");
}

#[test]
fn a_freed_table_is_used_again() {
    let mut sets = NeighborSets::new(100);
    let mut pool_sizes = BTreeSet::new();
    for v in 0..100 {
        for id in 0..200 {
            sets.insert(v, id);
        }
        assert!((0..200).all(|id| sets.remove(v, id)));
        assert_eq!(form(&sets, v), Form::Inline);
        pool_sizes.insert(sets.pool.len());
    }
    assert_eq!(pool_sizes.len(), 1);
}
