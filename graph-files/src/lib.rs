//! Reading graph files.

#![allow(missing_docs)]
#![forbid(unsafe_code)]

mod declared;
mod detect;
mod edge_list;
mod graph_file;
mod konect;
pub mod lines;
mod metis;
mod names;
pub mod op;
mod text;
pub mod time;
pub mod trace;
mod words;

pub use edge_list::Columns;
pub use graph_file::GraphFile;
pub use names::Vertices;

use anyhow::{Result, ensure};
use graph_file::Rows;
use lines::Lines;
use std::io::Read;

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
