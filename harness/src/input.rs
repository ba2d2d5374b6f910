//! Opening the files that the user names.

pub use crate::timeline::Timeline;
pub use graph_files::*;

use anyhow::{Context, Result, ensure};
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

/// Opens a file, or standard input for `-`, and gives its size if it has one.
pub fn open(path: &Path) -> Result<(Box<dyn Read>, Option<u64>)> {
    if path == "-" {
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(path).context("cannot open")?;
    let metadata = file.metadata()?;
    ensure!(!metadata.is_dir(), "this is a folder, not a file");
    Ok((Box::new(file), metadata.is_file().then_some(metadata.len())))
}

/// Reads a whole file, and says on standard error how it was read.
pub fn read_path(path: &Path, options: &Options) -> Result<GraphFile> {
    let name = display_name(path);
    let file = open(path).and_then(|(source, size)| {
        let bar = crate::output::progress(size, format!("reading {name}"));
        read(
            bar.wrap_read(source),
            &path.file_name().unwrap_or_default().to_string_lossy(),
            options,
        )
    });
    file.inspect(|file| crate::output::note(format_args!("{name}: {}", file.description)))
        .context(name)
}
