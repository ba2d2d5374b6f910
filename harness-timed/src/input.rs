//! Opening the files that the user names, and passing on what their reader has to say.

use crate::output;
use anyhow::{Context, Result, anyhow, ensure};
use graph_files::{GraphFile, Options, Problem};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// How messages name a file.
pub fn display_name(path: &Path) -> String {
    if path == "-" {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

pub struct Opened {
    pub source: Box<dyn Read>,
    /// In bytes. A pipe has none.
    pub size: Option<u64>,
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Opened> {
    if path == "-" {
        return Ok(Opened {
            source: Box::new(io::stdin()),
            size: None,
        });
    }

    let file = File::open(path).context("cannot open")?;
    let metadata = file.metadata()?;
    ensure!(!metadata.is_dir(), "this is a folder, not a file");

    Ok(Opened {
        source: Box::new(file),
        size: metadata.is_file().then_some(metadata.len()),
    })
}

/// Writes one of the reader's options as its flag, ready to be pasted into a shell.
pub fn spell_as_flag(option: &str, value: Option<&str>) -> String {
    let flag = format!("--{}", option.replace('_', "-"));
    let is_safe = |c: char| c.is_alphanumeric() || ",+_-.=".contains(c);

    match value {
        None => flag,
        Some(value) if !value.is_empty() && value.chars().all(is_safe) => format!("{flag} {value}"),
        Some(value) => format!("{flag} '{}'", value.replace('\'', r"'\''")),
    }
}

/// The reader's error, in terms of flags.
pub fn refusal(problem: Problem) -> anyhow::Error {
    anyhow!(problem.message_with(spell_as_flag))
}

/// Reads a whole file.
pub fn read_path(path: &Path, options: &Options) -> Result<GraphFile> {
    let name = display_name(path);
    let opened = open(path).context(name.clone())?;

    let bar = output::progress(opened.size, format!("reading {name}"));
    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    let outcome = graph_files::read(bar.wrap_read(opened.source), &file_name, options);
    bar.finish_and_clear();
    outcome.map_err(refusal).context(name)
}
