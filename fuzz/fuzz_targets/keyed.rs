//! Any calls on a keyed graph follow a numbered one and keep the invariants, on every forest.

#![no_main]

#[path = "../../hdt/tests/graphs/model/mod.rs"]
mod model;

use model::Forest;
use model::forest::{AnyForest, Kind, Value};
use model::keyed::{Pair, Turn};

fn run<F: Forest>(keeps_labels: bool, turns: &[[u8; 3]]) {
    let mut pair = Pair::<F>::new(&[], keeps_labels);
    for &turn in turns {
        pair.apply(Turn::decode(turn));
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, rest)) = bytes.split_first() else {
        return;
    };

    // The first byte picks a forest and whether to keep labels, and each three after it make a call.
    let keeps_labels = choice % 2 == 1;
    let (turns, _) = rest.as_chunks();
    match Kind::ALL.get(usize::from(choice / 2 % 8)) {
        Some(kind) => {
            kind.choose();
            run::<AnyForest>(keeps_labels, turns);
        }
        None => run::<hdt::DefaultForest<Value>>(keeps_labels, turns),
    }
});
