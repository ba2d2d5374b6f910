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

/// Two sets take turns to fill with these ids and to empty, with churn on the way. Others of many
/// sizes stand by, and have to move aside in the pool.
fn fill_and_empty(ids: &[u32]) -> History {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut sets = NeighborSets::new(30);
    for v in 2..30 {
        for id in 0..v * v / 4 {
            sets.insert::<false>(v, 100 * id + v);
        }
    }
    sets.forget_moves();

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
                assert_eq!(sets.remove::<true>(v, id).is_some(), model.remove(&id));
            } else if model.insert(id) {
                sets.insert::<false>(v, id);
            }
            updates += 1;
            forms.insert(form(&sets, v));

            if step % (1 + ids.len() / 32) == 0 {
                // A copy lies elsewhere in its cache lines.
                sets = sets.clone();
                sets.check_invariants();
                assert!((2..30).all(|v| sets.iter(v).all(|id| id % 100 == v)));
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
