//! Any bytes are read or refused, never with a panic, and what is read is a valid history.

#![no_main]

use harness::input::time::ONE;
use harness::input::{self, Format, Options, Timeline};
use harness::trace::Action;

const FORMATS: [Format; 7] = [
    Format::Edges,
    Format::Konect,
    Format::MatrixMarket,
    Format::Dimacs,
    Format::Metis,
    Format::Seq,
    Format::Trace,
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length picks the options, so that ordinary files serve as seeds.
    let wants_times = bytes.len().is_multiple_of(3);
    for format in [None, Some(FORMATS[bytes.len() % FORMATS.len()])] {
        let options = Options {
            format,
            wants_times,
            max_vertices: 1000,
            ..Options::default()
        };
        let Ok(file) = input::read(
            bytes,
            ["", "a.graph", "a.csv", "a.mtx"][bytes.len() % 4],
            &options,
        ) else {
            continue;
        };
        let (file, mut live) = (file.without_queries(), std::collections::HashSet::new());
        assert!(file.step_for(200) > 0);
        Timeline::new(&file, wants_times.then_some(3 * ONE)).advance(file.span().1, |op| {
            assert!(op.u != op.v && (op.u.max(op.v) as usize) < file.vertices.len());
            assert!(if op.action == Action::Insert {
                live.insert(op.key())
            } else {
                live.remove(&op.key())
            });
        });
    }
});
