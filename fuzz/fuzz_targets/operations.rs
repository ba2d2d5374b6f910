//! Any calls follow the model and keep the invariants, on every forest, policy and tuning.

#![no_main]

#[path = "../../hdt/tests/graphs/model/mod.rs"]
mod model;

use dynamic_forest::conformance::ModelForest;
use dynamic_forest::{CheckInvariants, DynamicForest};
use model::forest::{AnyForest, Kind, Value};
use model::tuning::Tuning;
use model::{Call, Checked, policies};

const VERTICES: usize = 24;

type Calls<'a> = &'a [[u8; 3]];

/// One more than there are, so that some calls are refused.
fn vertex(byte: u8) -> usize {
    usize::from(byte) % (VERTICES + 1)
}

fn decode(calls: Calls) -> impl Iterator<Item = Call> {
    calls
        .iter()
        .map(|&[kind, a, b]| Call::decode(kind, vertex(a), vertex(b)))
}

fn graph(kind: Kind, policy: hdt::Policy, calls: Calls) {
    kind.choose();
    let mut checked = Checked::<AnyForest>::new(hdt::Hdt::with_policy(VERTICES, policy), &[]);
    for call in decode(calls) {
        checked.apply(call);
    }
}

fn adaptive(tuning: Tuning, calls: Calls) {
    let added = decode(calls)
        .filter(|call| matches!(call, Call::AddVertex))
        .count();
    let mut checked = Checked::new(tuning.graph::<Value>(VERTICES, VERTICES + added), &[]);

    let may_switch = !Tuning::ALONE.contains(&tuning);
    for call in decode(calls).filter(|call| may_switch || !matches!(call, Call::Switch)) {
        checked.apply(call);
    }
}

/// The one forest that HDT does not run over.
fn plain_link_cut(calls: Calls) {
    let mut forest = link_cut::LinkCutForest::new(VERTICES);
    let mut model = ModelForest::new(VERTICES);
    for &[kind, a, b] in calls {
        let u = vertex(a);
        let v = vertex(b);
        match kind % 4 {
            0 => assert_eq!(forest.cut(u, v), model.cut(u, v)),
            1 => assert_eq!(forest.reroot(u).is_ok(), u < VERTICES),
            _ => assert_eq!(forest.link(u, v), model.link(u, v)),
        }

        let u = u % VERTICES;
        let v = usize::from(kind) % VERTICES;
        assert_eq!(
            forest.path_len(u, v).zip(forest.path(u, v)),
            model.path(u, v).map(|path| (path.len() - 1, path))
        );
        forest.check_invariants();
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, rest)) = bytes.split_first() else {
        return;
    };

    // The first byte picks a policy and a structure, and each three after it make a call.
    let policy = policies()[usize::from(choice) % 3];
    let (calls, _) = rest.as_chunks();
    match choice / 3 % 13 {
        kind @ 0..5 => graph(Kind::ALL[usize::from(kind)], policy, calls),
        5 => plain_link_cut(calls),
        other => adaptive(Tuning::ALL[usize::from(other) - 6], calls),
    }
});
