//! Reads graph files as people publish them, and says so when it has to guess.
//!
//! [`read`] takes a file's bytes and gives its vertices, its events in time order, and warnings.
//! It works out the [`Format`], the compression and the encoding. In an edge list it also works
//! out the separator, the header and what each column holds. Where a file leaves a doubt, the
//! warning or the error names the field of [`Options`] that settles it. What was worked out comes
//! back as [`GraphFile::options`].
//!
//! ```
//! let text = "time,from,to\n9,Bo,Cy\n5,Ann,Bo\n";
//! let file = graph_files::read(text.as_bytes(), "calls.csv", &Default::default())?;
//!
//! let earliest = file.events[0];
//! assert_eq!(file.vertices.name(earliest.source), "Ann");
//! assert_eq!(file.vertices.len(), 3);
//! assert!(file.warnings.is_empty());
//! assert_eq!(file.options.columns.unwrap().to_string(), "from,to,time");
//! # Ok::<(), graph_files::Problem>(())
//! ```

#![forbid(unsafe_code)]

mod columns;
mod decode;
mod documents;
mod edge_list;
mod event;
mod filter;
mod foreign;
mod formats;
mod gzip;
mod lines;
mod names;
mod numbers;
mod options;
mod problem;
mod rows;
mod separator;
mod text;
pub mod time;
mod vertices;
mod words;

pub use columns::{ActionColumn, Columns, EndColumn};
pub use event::{Action, Event};
pub use filter::Filter;
pub use formats::trace::TraceReader;
pub use options::{Format, Options};
pub use problem::Problem;
pub use rows::GraphFile;
pub use separator::Separator;
pub use vertices::{Side, Vertices};

use documents::{gexf, gml, graphml, json};
use formats::{detect, dimacs, konect, lists, matrix_market, metis, pajek, seq, trace};
use lines::Lines;
use std::io::Read;

/// Reads a whole graph file. The extension of `file_name` is a hint, and the name may be empty.
///
/// It takes O(n log n) time and O(n) memory for a file of n bytes, once unpacked.
///
/// # Errors
///
/// If the source cannot be read, is in no known format, breaks the rules of its format, or has
/// several readings of which none is the likeliest.
pub fn read(source: impl Read, file_name: &str, options: &Options) -> Result<GraphFile, Problem> {
    let mut lines = Lines::new(source, options.encoding.as_deref())?;
    let sample = lines.sample()?;

    let format = match options.format {
        Some(format) => format,
        None => detect::format(&sample, file_name, options)?,
    };
    options.check_that_they_suit(format)?;

    // Each reader adds what it works out.
    let options = &mut options.clone();
    let rows = match format {
        Format::Edges => edge_list::read(&mut lines, &sample, options),
        Format::Matrix => edge_list::matrix::read(&mut lines, &sample, options),
        Format::Konect => konect::read(&mut lines, &sample, options),
        Format::MatrixMarket => matrix_market::read(&mut lines, &sample, options),
        Format::Dimacs => dimacs::read(&mut lines, options),
        Format::Adjacency | Format::Sif => lists::read(&mut lines, &sample, format, options),
        Format::Seq => seq::read(&mut lines, options),
        Format::Metis => metis::read(&mut lines, options),
        Format::Pajek => pajek::read(&mut lines, options),
        Format::GraphMl => documents::read(&mut lines, graphml::gather, options),
        Format::Gexf => documents::read(&mut lines, gexf::gather, options),
        Format::Gml => documents::read(&mut lines, gml::gather, options),
        Format::Json => documents::read(&mut lines, json::gather, options),
        Format::Trace => trace::read(&mut lines, options),
    }?;

    let decoding = lines.decoding();
    options.format = Some(format);
    options.encoding = decoding.encoding.map(|it| it.name().to_owned());
    rows.finish(format, decoding.is_gzip, options.clone())
}

/// Unpacks and decodes a text file as [`read`] does, in linear time. Each line ends in `\n`.
///
/// # Errors
///
/// If the source cannot be read, is damaged or is not text.
pub fn read_text(source: impl Read) -> Result<String, Problem> {
    Lines::new(source, None)?.read_to_end()
}
