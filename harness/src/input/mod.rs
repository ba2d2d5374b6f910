//! Reading graph files.

mod declared;
mod detect;
mod edge_list;
mod graph_file;
mod konect;
pub mod lines;
mod metis;
mod names;
pub mod time;
mod timeline;
pub mod trace;
mod words;

pub use edge_list::Columns;
pub use graph_file::GraphFile;
pub use names::Vertices;
pub use timeline::Timeline;

use anyhow::{Context, Result, ensure};
use graph_file::Rows;
use lines::Lines;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub const DEFAULT_MAX_VERTICES: usize = 100_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[value(alias = "edge-list", alias = "edgelist", alias = "csv")]
    Edges,
    Konect,
    #[value(alias = "mtx")]
    MatrixMarket,
    Dimacs,
    Metis,
    Seq,
    Trace,
}

/// What the user has said about a file. The rest is told from the file.
#[derive(Clone, Debug)]
pub struct Options {
    pub format: Option<Format>,
    pub columns: Option<Columns>,
    pub header: Option<bool>,
    /// The characters that start a comment in an edge list.
    pub comments: Option<String>,
    pub date_order: Option<time::DateOrder>,
    pub max_vertices: usize,
    /// A window was given, so a third column without a name holds times.
    pub wants_times: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            format: None,
            columns: None,
            header: None,
            comments: None,
            date_order: None,
            max_vertices: DEFAULT_MAX_VERTICES,
            wants_times: false,
        }
    }
}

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

pub fn read(source: impl Read, file_name: &str, options: &Options) -> Result<GraphFile> {
    let mut lines = Lines::new(source)?;
    let (sample, is_whole) = lines.sample()?;
    let format = options
        .format
        .map_or_else(|| detect::format(&sample, is_whole, file_name, options), Ok)?;
    ensure!(
        options.columns.is_none() || matches!(format, Format::Edges | Format::Konect),
        "--columns is for edge lists, and this file is {format}; --format edges reads it as one"
    );
    let rows: Rows = match format {
        Format::Edges => edge_list::read(&mut lines, &sample, options),
        Format::Konect => konect::read(&mut lines, options),
        Format::MatrixMarket => declared::matrix_market(&mut lines, options),
        Format::Dimacs => declared::dimacs(&mut lines, options),
        Format::Seq => declared::seq(&mut lines, options),
        Format::Metis => metis::read(&mut lines, options),
        Format::Trace => trace::read(&mut lines, options),
    }?;
    rows.finish(format, &lines.encodings)
}

impl std::fmt::Display for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Edges => "an edge list",
            Self::Konect => "KONECT",
            Self::MatrixMarket => "Matrix Market",
            Self::Dimacs => "DIMACS",
            Self::Metis => "METIS",
            Self::Seq => "a .seq update sequence",
            Self::Trace => "a trace",
        })
    }
}
