//! Writing and reading `results.csv`.

use super::{FORMAT, Row};
use crate::input;
use anyhow::{Context, Result, anyhow, ensure};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A `results.csv` that grows by whole rows, so that an interrupted run keeps what it finished.
/// Where one exists already, the rows go beside it until the run is complete.
pub struct ResultsFile {
    file: File,
    /// Where the rows go now.
    pub path: PathBuf,
    final_path: PathBuf,
    /// The bytes of the whole rows so far.
    length: u64,
}

impl ResultsFile {
    pub fn create(folder: &Path) -> Result<Self> {
        let failure = || format!("cannot write to the folder {}", folder.display());
        fs::create_dir_all(folder).with_context(failure)?;

        let final_path = folder.join("results.csv");
        ensure!(
            !final_path.is_dir(),
            "cannot write {}: it is a folder",
            final_path.display()
        );

        let mut path = final_path.clone();
        let mut attempt = 0;
        loop {
            match File::create_new(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                    attempt += 1;
                    path = folder.join(format!("results.partial-{attempt}.csv"));
                }
                file => {
                    return Ok(Self {
                        file: file.with_context(failure)?,
                        path,
                        final_path,
                        length: 0,
                    });
                }
            }
        }
    }

    pub fn append(&mut self, row: &Row) -> Result<()> {
        let mut encoder = csv::WriterBuilder::new()
            .has_headers(self.length == 0)
            .from_writer(Vec::new());
        encoder.serialize(row)?;

        let bytes = encoder.into_inner()?;
        if let Err(error) = self.file.write_all(&bytes) {
            // A full disk may have taken part of the row.
            self.file.set_len(self.length)?;
            return Err(error).with_context(|| format!("cannot write {}", self.path.display()));
        }

        self.length += bytes.len() as u64;
        Ok(())
    }

    pub fn has_rows(&self) -> bool {
        self.length > 0
    }

    pub fn finish(self) -> Result<()> {
        fs::rename(&self.path, &self.final_path)
            .with_context(|| format!("cannot write {}", self.final_path.display()))
    }
}

impl Drop for ResultsFile {
    fn drop(&mut self) {
        if !self.has_rows() {
            let _ = fs::remove_file(&self.path);
        }
    }
}

/// The header and the rows of a results file, without its titles, comments and blank lines.
struct Table {
    text: String,
    /// Where each line of `text` stands in the file, from 1.
    line_numbers: Vec<usize>,
}

impl Table {
    fn of(file: &str) -> Self {
        let mut table = Self {
            text: String::new(),
            line_numbers: Vec::new(),
        };

        for (index, line) in file.lines().enumerate() {
            let is_blank = line.trim_matches([',', ';', '\t', ' ', '"']).is_empty();
            if is_blank || line.starts_with('#') {
                continue;
            }

            if table.line_numbers.is_empty() {
                let header = line.to_lowercase();
                if !header.contains("structure") {
                    continue;
                }
                table.text.push_str(header.trim_start());
            } else {
                table.text.push_str(line.trim_start());
            }

            table.text.push('\n');
            table.line_numbers.push(index + 1);
        }
        table
    }

    fn line_of(&self, record: &csv::StringRecord) -> usize {
        let line = record.position().map_or(1, csv::Position::line);
        let number = self.line_numbers.get(line as usize - 1);
        number.copied().unwrap_or(1)
    }
}

fn parse_row(record: &csv::StringRecord, header: &csv::StringRecord) -> Result<Row> {
    let row: Row = record.deserialize(Some(header)).map_err(|error| {
        let csv::ErrorKind::Deserialize { err: cause, .. } = error.kind() else {
            return anyhow!("{error}");
        };
        match cause.field().and_then(|field| header.get(field as usize)) {
            Some(column) => anyhow!("column {column}: {}", cause.kind()),
            None => anyhow!("{}", cause.kind()),
        }
    })?;

    ensure!(
        row.format_version <= FORMAT,
        "format version {} is from a later harness",
        row.format_version
    );
    Ok(row)
}

/// Reads stored results, also as a spreadsheet saves them again.
pub fn read(path: &Path) -> Result<Vec<Row>> {
    let file = graph_files::read_text(input::open(path)?.source).map_err(input::refusal)?;
    let table = Table::of(&file);
    ensure!(
        table.line_numbers.len() > 1,
        "this is no results file: it needs a header with 'structure', and a row"
    );

    let separator = table.text.bytes().find(|byte| b",;\t".contains(byte));
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator.unwrap_or(b','))
        .trim(csv::Trim::All)
        .flexible(true)
        .from_reader(table.text.as_bytes());
    let header = reader.headers()?.clone();

    let mut rows = Vec::new();
    for record in reader.records() {
        let record = record?;
        let row = parse_row(&record, &header);
        rows.push(row.with_context(|| format!("line {}", table.line_of(&record)))?);
    }
    Ok(rows)
}
