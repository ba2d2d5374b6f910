use super::{FORMAT, Row};
use crate::input::lines::{Line, Lines, error_at};
use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A `results.csv` that grows by whole rows, so that an interrupted run keeps what it finished.
/// Where one exists already, the rows go beside it until the run is complete.
pub struct ResultsFile {
    file: File,
    pub path: PathBuf,
    final_path: PathBuf,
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
        let (mut path, mut attempt) = (final_path.clone(), 0);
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

/// Reads stored results, also as a spreadsheet saves them again.
pub fn read(path: &Path) -> Result<Vec<Row>> {
    let mut lines = Lines::new(crate::input::open(path)?.0)?;
    let (mut line, mut text, mut numbers) = (Line::default(), String::new(), Vec::new());
    while lines.read(&mut line)? {
        let is_blank = line
            .text
            .trim_matches([',', ';', '\t', ' ', '"'])
            .is_empty()
            || line.text.starts_with('#');
        if !is_blank && (!numbers.is_empty() || line.text.to_lowercase().contains("structure")) {
            let row = if numbers.is_empty() {
                line.text.to_lowercase()
            } else {
                line.text.clone()
            };
            text.extend([row.trim_start(), "\n"]);
            numbers.push(line.number);
        }
    }
    ensure!(
        numbers.len() > 1,
        "this is no results file: it needs a header with 'structure', and a row"
    );
    let delimiter = text
        .bytes()
        .find(|byte| b",;\t".contains(byte))
        .unwrap_or(b',');
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .trim(csv::Trim::All)
        .flexible(true)
        .from_reader(text.as_bytes());
    let header = reader.headers()?.clone();
    let parse = |record: csv::Result<csv::StringRecord>| {
        let record = record?;
        let line = record
            .position()
            .and_then(|position| numbers.get(position.line() as usize - 1))
            .copied()
            .unwrap_or(1);
        let row: Row = record
            .deserialize(Some(&header))
            .map_err(|error| match error.kind() {
                csv::ErrorKind::Deserialize { err, .. } => {
                    let column = err.field().and_then(|field| header.get(field as usize));
                    error_at(
                        line,
                        format!(
                            "{}{}",
                            column.map_or(String::new(), |column| format!("column {column}: ")),
                            err.kind()
                        ),
                    )
                }
                _ => error_at(line, error),
            })?;
        ensure!(
            row.format_version <= FORMAT,
            "line {line}: format version {} is from a later harness",
            row.format_version
        );
        Ok(row)
    };
    reader.records().map(parse).collect()
}
