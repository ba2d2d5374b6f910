//! Random tables, written as pandas, R and spreadsheets write them.

mod table;
mod writers;

use graph_files::{GraphFile, Options, Problem};
use table::{Edge, Table};
use writers::{Saved, WRITERS};

const SEEDS: u64 = 200;

/// Sorted, as a column of dates may reorder them.
fn edges_of(file: &GraphFile) -> Vec<Edge> {
    let name = |vertex| file.vertices.name(vertex).into_owned();
    let mut edges = Vec::from_iter(
        file.events
            .iter()
            .map(|it| [name(it.source), name(it.target)]),
    );
    edges.sort();
    edges
}

fn read(saved: &Saved, options: &Options) -> Result<GraphFile, Problem> {
    graph_files::read(saved.text.as_bytes(), "table.csv", options)
}

fn for_each_table(check: impl Fn(&Table, &Saved) -> Result<(), String>) {
    for seed in 0..SEEDS {
        let mut rng = fastrand::Rng::with_seed(seed);
        let table = Table::random(&mut rng);

        for write in WRITERS {
            let saved = write(&table, &mut rng);
            if let Err(fault) = check(&table, &saved) {
                let top = Vec::from_iter(saved.text.lines().take(12)).join("\n");
                panic!("seed {seed}: {fault}\n{top}");
            }
        }
    }
}

fn expect_right(outcome: Result<GraphFile, Problem>, table: &Table) -> Result<GraphFile, String> {
    let file = outcome.map_err(|refusal| refusal.to_string())?;
    if edges_of(&file) != table.edges() {
        return Err(format!("misread: {}", file.description));
    }
    Ok(file)
}

#[test]
fn with_options_the_reading_is_right() {
    for_each_table(|table, saved| {
        let by_name = table.end_names().join(",");
        let by_number = table
            .ends
            .map(|end| (end + saved.first_column).to_string())
            .join(",");

        for columns in [by_name, by_number] {
            let mut options = Options::default();
            options.separator = Some(saved.separator.parse().unwrap());
            options.header = Some(true);
            options.columns = Some(columns.parse().unwrap());
            expect_right(read(saved, &options), table)?;
        }
        Ok(())
    });
}

#[test]
fn without_options_the_reading_is_right_or_says_so() {
    for_each_table(|table, saved| match read(saved, &Options::default()) {
        Ok(file) if file.warnings.is_empty() => expect_right(Ok(file), table).map(drop),
        _ => Ok(()),
    });
}

#[test]
fn a_table_that_names_its_ends_is_read_without_a_warning() {
    for_each_table(|table, saved| {
        if !table.is_clean {
            return Ok(());
        }

        match &expect_right(read(saved, &Options::default()), table)?.warnings[..] {
            [] => Ok(()),
            [warning, ..] => Err(warning.to_string()),
        }
    });
}

#[test]
fn any_cell_is_read_as_the_csv_crate_reads_it() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut options = Options::default();
    options.separator = Some(",".parse().unwrap());
    options.columns = Some("1,3".parse().unwrap());
    options.header = Some(false);
    options.comments = Some(String::new());

    // Blanks around a name are dropped, so each cell starts and ends with another sign.
    let mut cell = || {
        let inside =
            (0..rng.usize(..5)).map(|_| rng.choice([',', '"', '\n', ' ', '#', 'x', ';']).unwrap());
        let inside = String::from_iter(inside);
        let [first, last] = [(); 2].map(|()| rng.choice(['"', ',', 'y']).unwrap());
        format!("{first}{inside}x{last}")
    };

    for _ in 0..SEEDS {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for _ in 0..4 {
            writer.write_record([cell(), cell(), cell()]).unwrap();
        }
        let bytes = writer.into_inner().unwrap();

        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .from_reader(&bytes[..]);
        let records = reader.records().map(Result::unwrap);
        let mut expected =
            Vec::from_iter(records.map(|record| [0, 2].map(|end| record[end].to_owned())));
        expected.sort();

        let text = String::from_utf8_lossy(&bytes);
        let file = graph_files::read(&bytes[..], "", &options)
            .unwrap_or_else(|refusal| panic!("{refusal}\n{text}"));
        assert_eq!(edges_of(&file), expected, "{text}");
    }
}
