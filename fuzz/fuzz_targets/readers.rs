//! Any bytes are read or refused, never with a panic, and what is read is a valid history.
//! The options that come back repeat the reading.

#![no_main]

use graph_files::time::ONE;
use graph_files::{Format, Options};
use harness::history::History;
use harness::span::Span;
use harness::trace::{Action, Op};
use std::collections::HashSet;

const FORMATS: [Format; 15] = [
    Format::Edges,
    Format::Konect,
    Format::MatrixMarket,
    Format::Dimacs,
    Format::Metis,
    Format::Adjacency,
    Format::Sif,
    Format::Seq,
    Format::Trace,
    Format::Matrix,
    Format::GraphMl,
    Format::Gexf,
    Format::Gml,
    Format::Pajek,
    Format::Json,
];

const FILE_NAMES: [&str; 4] = ["", "a.graph", "a.csv", "a.mtx"];

fn check_history(history: &History, has_window: bool) {
    assert!(history.step_for(200) > 0);

    let mut live = HashSet::new();
    let timeline = history.timeline(has_window.then_some(Span::Fixed(3 * ONE)));
    for (update, _) in timeline.changes() {
        let op = Op::of_update(update);
        assert!(op.u != op.v && (op.u.max(op.v) as usize) < history.vertices.len());
        if op.action == Action::Insert {
            assert!(live.insert(op.key()));
        } else {
            assert!(live.remove(&op.key()));
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length picks the options, so that ordinary files serve as seeds.
    let file_name = FILE_NAMES[bytes.len() % FILE_NAMES.len()];
    let mut options = Options::default();
    options.expects_times = bytes.len().is_multiple_of(3);
    options.max_vertices = 1000;
    match bytes.len() % 23 {
        0 => options.skip_incomplete = Some(true),
        1 => options.filter.extend("3>=1".parse()),
        2 => options.end_column = "4".parse().ok(),
        3 => options.header = Some(true),
        4 => options.header = Some(false),
        5 => options.quotes = Some(false),
        6 => options.two_sided = Some(true),
        7 => options.columns = "2,1,3".parse().ok(),
        8 => options.skip_absent = true,
        9 => options.skip_lines = Some(1),
        _ => {}
    }

    for format in [None, Some(FORMATS[bytes.len() % FORMATS.len()])] {
        options.format = format;
        if let Ok(file) = graph_files::read(bytes, file_name, &options) {
            let again = graph_files::read(bytes, "", &file.options).unwrap();
            assert_eq!(again.events, file.events);
            assert_eq!(format!("{:?}", again.times), format!("{:?}", file.times));

            let history = History::from(file).without_queries();
            check_history(&history, options.expects_times);
        }
    }
});
