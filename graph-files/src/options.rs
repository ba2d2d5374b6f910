//! What the caller can say about a file.

use crate::columns::{ActionColumn, Columns, EndColumn};
use crate::filter::Filter;
use crate::problem::{Problem, Result};
use crate::separator::Separator;
use crate::time::{DateOrder, Unit};
use std::fmt;

/// A kind of graph file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table with one edge per row, perhaps with a header, times and other columns.
    Edges,
    /// `% sym`, `% asym` or `% bip`, then `u v [weight [time]]`.
    Konect,
    /// A sparse matrix whose entries are the edges.
    MatrixMarket,
    /// `p KIND n m`, then one edge per line.
    Dimacs,
    /// `n m`, then the neighbours of vertex i on line i.
    Metis,
    /// A vertex and then its neighbours on each line.
    Adjacency,
    /// Cytoscape's simple interaction format: a vertex, a relation and its targets on each line.
    Sif,
    /// `# n updates`, then `1 u v` to insert and `0 u v` to delete.
    Seq,
    /// `vertices n`, then `+ u v`, `- u v` or `? u v`.
    Trace,
    /// A table with a row and a column for each vertex, and perhaps their labels.
    Matrix,
    /// XML with `node` and `edge` elements, whose `data` are the edges' columns.
    GraphMl,
    /// Gephi's XML, in which nodes and edges may have spells of time.
    Gexf,
    /// `graph [ node [ id 1 ] edge [ source 1 target 1 ] ]`.
    Gml,
    /// `*Vertices n`, then sections such as `*Edges`.
    Pajek,
    /// An object with nodes and links, or an array or lines of records.
    Json,
}

impl Format {
    /// Whether its edges are rows with columns, which [`Options`] can choose and filter.
    pub fn has_columns(self) -> bool {
        matches!(
            self,
            Self::Edges | Self::GraphMl | Self::Gexf | Self::Gml | Self::Json
        )
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Edges => "an edge list",
            Self::Konect => "KONECT",
            Self::MatrixMarket => "Matrix Market",
            Self::Dimacs => "DIMACS",
            Self::Metis => "METIS",
            Self::Adjacency => "adjacency lists",
            Self::Sif => "SIF",
            Self::Seq => "a .seq update sequence",
            Self::Trace => "a trace",
            Self::GraphMl => "GraphML",
            Self::Gexf => "GEXF",
            Self::Gml => "GML",
            Self::Pajek => "Pajek",
            Self::Json => "JSON",
            Self::Matrix => "an adjacency matrix",
        })
    }
}

/// What the caller knows about a file. Whatever is `None` is worked out from the file.
///
/// What is said here of an edge list's columns holds for [every format that has them](Format::has_columns).
///
/// ```
/// let mut options = graph_files::Options::default();
/// options.columns = Some("3,1".parse()?);
///
/// let file = graph_files::read(&b"Ann 0.5 Bo"[..], "", &options)?;
/// assert_eq!(file.vertices.name(file.events[0].source), "Bo");
/// # Ok::<(), graph_files::Problem>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The file's format.
    pub format: Option<Format>,
    /// The encoding, by a name such as `windows-1250` or `shift_jis`. UTF-16 is known by its first
    /// bytes, whatever this says.
    pub encoding: Option<String>,
    /// The columns of the two ends and of the time, in an edge list or a KONECT file.
    pub columns: Option<Columns>,
    /// The column of an edge list that says when an edge ends. Its time is then its start.
    pub end_column: Option<EndColumn>,
    /// What stands between the fields of an edge list.
    pub separator: Option<Separator>,
    /// The column of an edge list that says whether a row adds or removes its edge.
    pub action_column: Option<ActionColumn>,
    /// The conditions that a row of an edge list must meet. Any other row is skipped, with its
    /// vertices.
    pub filter: Vec<Filter>,
    /// Whether to skip the rows of an edge list that lack an end or their time. Words such as `NA`
    /// and `NULL` then count as missing, and so does an end of -1 unless others are negative.
    pub skip_incomplete: Option<bool>,
    /// Whether the sources and targets are two sets, each with its own names.
    pub two_sided: Option<bool>,
    /// Whether to skip a removal that finds no edge, as in a log that starts late, and not refuse
    /// the file. An insertion then comes just before it, so that its vertices count.
    pub skip_absent: bool,
    /// How many lines of an edge list or a matrix to skip, before any header.
    pub skip_lines: Option<usize>,
    /// Whether an edge list's first row is a header.
    pub header: Option<bool>,
    /// Whether `"` quotes a field of an edge list. Unless this is `false`, it does.
    pub quotes: Option<bool>,
    /// The characters that start a comment in an edge list.
    pub comments: Option<String>,
    /// The order of the parts of a date such as 01/02/03.
    pub date_order: Option<DateOrder>,
    /// What the times count, if they are numbers.
    pub time_unit: Option<Unit>,
    /// The caller needs times, so a column of plain numbers may hold them even if no name says so.
    pub expects_times: bool,
    /// A file with more vertices is refused. The default is 100 million, and the most is 2³⁰.
    pub max_vertices: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            format: None,
            encoding: None,
            columns: None,
            end_column: None,
            separator: None,
            action_column: None,
            filter: Vec::new(),
            skip_incomplete: None,
            two_sided: None,
            skip_absent: false,
            skip_lines: None,
            header: None,
            quotes: None,
            comments: None,
            date_order: None,
            time_unit: None,
            expects_times: false,
            max_vertices: 100_000_000,
        }
    }
}

impl Options {
    /// Whether any option is set that only a table of edges has a use for.
    pub(crate) fn describe_a_table(&self) -> bool {
        self.columns.is_some()
            || self.separator.is_some()
            || self.skip_lines.is_some()
            || self.action_column.is_some()
            || self.has_filter()
            || self.has_end_column()
    }

    fn has_end_column(&self) -> bool {
        matches!(self.end_column, Some(EndColumn::Column(_)))
    }

    pub(crate) fn has_filter(&self) -> bool {
        !self.filter.iter().all(Filter::keeps_all)
    }

    /// Refuses a choice of columns or rows for a format that has none.
    pub(crate) fn check_that_they_suit(&self, format: Format) -> Result<()> {
        let chosen = match format {
            _ if format.has_columns() => return Ok(()),
            _ if self.has_filter() => "rows are filtered",
            _ if self.has_end_column() => "end times are chosen",
            Format::Konect => return Ok(()),
            _ if self.columns.is_some() => "columns are chosen",
            _ => return Ok(()),
        };

        let cause = format!("{chosen} only in edge lists, and this file is {format}");
        Err(Problem::new(cause).remedy("format", "edges", "reads it as one"))
    }
}
