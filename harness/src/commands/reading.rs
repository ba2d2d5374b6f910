//! The flags for reading a graph file.

use super::choices::{DATE_ORDERS, FORMATS, TIME_UNITS};
use super::flags::{Generation, VertexLimit, warn_unused};
use crate::history::History;
use crate::length::Length;
use crate::results::ASKS_LIVE_ENDS;
use crate::span::Span;
use crate::trace::Trace;
use crate::workloads::{Ask, Parameters, Updates, trace_of_file};
use crate::{input, output};
use anyhow::{Context, Result};
use clap::builder::BoolishValueParser;
use graph_files::time::{Clock, DateOrder, Unit, format_number};
use graph_files::{ActionColumn, Columns, EndColumn, Filter, Format, Options, Separator};
use std::path::Path;

#[derive(clap::Args)]
#[command(next_help_heading = "Reading files")]
pub struct Reading {
    /// An edge is live while it has an event this recent: in the file's unit, or as 90m, 12h or 30d
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    pub window: Option<Length>,
    /// The file's format [default: told from its content, then its name]
    #[arg(long, ignore_case = true, value_parser = FORMATS.parser())]
    format: Option<Format>,
    /// The file's encoding, such as windows-1250 [default: told from its bytes]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The columns to read, by number from 1 or by name; + joins several
    #[arg(long, value_name = "SOURCE,TARGET[,TIME]")]
    columns: Option<Columns>,
    /// The column that says when an edge ends; an empty cell is never [default: told from its name]
    #[arg(long, value_name = "COLUMN|none")]
    end_column: Option<EndColumn>,
    /// What stands between an edge list's fields: space, tab, comma, semicolon, bar or any text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    separator: Option<Separator>,
    /// How many lines to skip before the header or the edges [default: those that look like titles]
    #[arg(long, value_name = "N")]
    skip_lines: Option<usize>,
    /// Whether the first row is a header [default: told from the rows]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Whether " quotes a field of an edge list [default: yes]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    quotes: Option<bool>,
    /// The characters that start a comment in an edge list; '' for none [default: #%]
    #[arg(long, value_name = "CHARS")]
    comments: Option<String>,
    /// Whether sources and targets are two sets, so that user 1 is not item 1 [default: no]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    #[arg(num_args = 0..=1, default_missing_value = "yes")]
    two_sided: Option<bool>,
    /// The column that says add or remove, or +1 or -1 [default: told from the rows]
    #[arg(long, value_name = "COLUMN|none")]
    action_column: Option<ActionColumn>,
    /// Read only the rows that meet this, such as label=1 or 'score>=0.9'; it may be repeated
    #[arg(long, value_name = "CONDITION|none")]
    filter: Vec<Filter>,
    /// Whether to skip rows whose end or time is empty, NA or NULL, or whose end is -1 [default: no]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    #[arg(num_args = 0..=1, default_missing_value = "yes")]
    skip_incomplete: Option<bool>,
    /// Whether to skip and count the removals of absent edges, as in a log that starts late [default: no]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    #[arg(num_args = 0..=1, default_missing_value = "yes")]
    skip_absent: Option<bool>,
    /// Whether a date such as 01/02/03 has its day, its month or its year first
    #[arg(long, value_parser = DATE_ORDERS.parser())]
    date_order: Option<DateOrder>,
    /// What the times count [default: told from their name and size]
    #[arg(long, value_name = "UNIT", ignore_case = true, value_parser = TIME_UNITS.parser())]
    time_unit: Option<Unit>,
    #[command(flatten)]
    limit: VertexLimit,
}

pub struct Windowed {
    pub file: History,
    pub window: Option<Span>,
}

/// The files that a flag has an effect on.
#[derive(Clone, Copy)]
enum Scope {
    Any,
    /// Those whose edges have columns.
    Tables,
    /// Those whose lines are cut into cells.
    Cells,
    /// Those, adjacency lists and SIF.
    FreeForm,
    /// Those that do not list their vertices as one set.
    Sided,
    Timed,
}

impl Scope {
    /// Whether a file has times is judged apart.
    fn covers(self, file: &History) -> bool {
        let has_cells = matches!(file.format, Format::Edges | Format::Matrix);
        let has_lists = matches!(file.format, Format::Adjacency | Format::Sif);

        match self {
            Self::Any | Self::Timed => true,
            Self::Tables => file.format.has_columns(),
            Self::Cells => has_cells,
            Self::FreeForm => has_cells || has_lists,
            Self::Sided => {
                let has_counts = matches!(file.format, Format::Konect | Format::MatrixMarket);
                has_cells || has_lists || has_counts || !file.vertices.are_declared()
            }
        }
    }
}

/// A flag that says how a file is laid out, and each value that it is given.
struct Setting {
    flag: &'static str,
    scope: Scope,
    values: Vec<String>,
}

fn setting(
    flag: &'static str,
    scope: Scope,
    values: impl IntoIterator<Item = impl ToString>,
) -> Setting {
    let values = values.into_iter().map(|value| value.to_string()).collect();
    Setting {
        flag,
        scope,
        values,
    }
}

fn settings(options: &Options) -> [Setting; 15] {
    let date_order = options.date_order.map(|order| DATE_ORDERS.name(order));
    let time_unit = options.time_unit.map(|unit| TIME_UNITS.name(unit));

    [
        setting("--encoding", Scope::Any, &options.encoding),
        setting("--columns", Scope::Any, &options.columns),
        setting("--end-column", Scope::Tables, &options.end_column),
        setting("--separator", Scope::Cells, &options.separator),
        setting("--skip-lines", Scope::Cells, options.skip_lines),
        setting("--header", Scope::FreeForm, options.header),
        setting("--quotes", Scope::Cells, options.quotes),
        setting("--comments", Scope::FreeForm, &options.comments),
        setting("--two-sided", Scope::Sided, options.two_sided),
        setting("--action-column", Scope::Tables, &options.action_column),
        setting("--filter", Scope::Tables, &options.filter),
        setting("--skip-incomplete", Scope::Tables, options.skip_incomplete),
        setting(
            "--skip-absent",
            Scope::Any,
            options.skip_absent.then_some(true),
        ),
        setting("--date-order", Scope::Timed, date_order),
        setting("--time-unit", Scope::Timed, time_unit),
    ]
}

/// The options of a file that was read, ready to be pasted into a shell.
fn as_flags(options: &Options) -> String {
    let format = setting(
        "--format",
        Scope::Any,
        options.format.map(|it| FORMATS.name(it)),
    );

    let mut flags = Vec::new();
    for Setting { flag, values, .. } in [format].into_iter().chain(settings(options)) {
        for value in &values {
            let value = match value.as_str() {
                "true" => "yes",
                "false" => "no",
                other => other,
            };
            flags.push(input::spell_as_flag(
                flag.trim_start_matches('-'),
                Some(value),
            ));
        }
    }
    flags.join(" ")
}

impl Reading {
    fn options(&self) -> Options {
        let mut options = Options::default();
        options.format = self.format;
        options.encoding = self.encoding.clone();
        options.columns = self.columns.clone();
        options.end_column = self.end_column.clone();
        options.separator = self.separator.clone();
        options.skip_lines = self.skip_lines;
        options.header = self.header;
        options.quotes = self.quotes;
        options.comments = self.comments.clone();
        options.two_sided = self.two_sided;
        options.action_column = self.action_column.clone();
        options.filter = self.filter.clone();
        options.skip_incomplete = self.skip_incomplete;
        options.skip_absent = self.skip_absent == Some(true);
        options.date_order = self.date_order;
        options.time_unit = self.time_unit;
        options.expects_times = self.window.is_some() || self.time_unit.is_some();
        options.max_vertices = self.limit.max_vertices;
        options
    }

    /// Says on standard error how the file was read.
    pub fn read(&self, path: &Path) -> Result<Windowed> {
        let file = input::read_path(path, &self.options())?;
        let name = input::display_name(path);

        let flags = as_flags(&file.options);
        output::note(format_args!(
            "{name}: {}; to repeat it: {flags}",
            file.description
        ));
        for warning in &file.warnings {
            let warning = warning.message_with(input::spell_as_flag);
            output::warn(format_args!("{name}: {warning}"));
        }

        let file = History::from(file);
        self.warn_of_flags_for_other_files(&name, &file);

        let window = self.window.as_ref();
        let window = window.map(|window| window.span_in(&file, "--window"));
        let window = window.transpose().context(name)?;
        Ok(Windowed { file, window })
    }

    fn warn_of_flags_for_other_files(&self, name: &str, file: &History) {
        let given_and = |is_idle: &dyn Fn(Scope) -> bool| {
            settings(&self.options())
                .map(|it| (it.flag, !it.values.is_empty() && is_idle(it.scope)))
        };

        let for_other_formats = given_and(&|scope| !scope.covers(file));
        warn_unused(
            &for_other_formats,
            &format!("{name} is read as {}", file.format),
        );

        let for_times = given_and(&|scope| matches!(scope, Scope::Timed) && file.times.is_none());
        warn_unused(&for_times, &format!("{name} has no times"));
    }

    pub fn warn_that_no_file_is_read(&self) {
        let has_limit = self.limit.max_vertices != Options::default().max_vertices;

        let mut flags = vec![
            ("--window", self.window.is_some()),
            ("--format", self.format.is_some()),
        ];
        flags.extend(
            settings(&self.options()).map(|setting| (setting.flag, !setting.values.is_empty())),
        );
        flags.push(("--max-vertices", has_limit));
        warn_unused(&flags, "no file is read");
    }

    /// The flags that would read the file so again, each as `name=value`.
    pub fn flags(&self, file: &History, window: Option<Span>) -> String {
        let mut flags = vec![format!("format={}", FORMATS.name(file.format))];

        if let Some(Span::Months(count, _)) = window {
            flags.push(format!("window={count}mo"));
        } else if let Some(Span::Fixed(window)) = window {
            // The window is in seconds, which a bare number would not count here.
            let suffix = match file.times.as_ref().map(|times| times.clock) {
                Some(Clock::Dates(unit)) if unit != Unit::Second => "s",
                _ => "",
            };
            flags.push(format!("window={}{suffix}", format_number(window)));
        }

        for setting in settings(&self.options()) {
            for value in setting.values {
                flags.push(format!("{}={value}", setting.flag.trim_start_matches('-')));
            }
        }
        flags.join(" ")
    }

    /// Reads a file that is to become a trace, and warns of the flags that will not shape it.
    pub fn read_for_trace<'a>(
        &'a self,
        path: &'a Path,
        generation: &Generation,
    ) -> Result<Input<'a>> {
        let Windowed { file, window } = self.read(path)?;
        let updates = Updates::of(&file, window);
        let file = if matches!(updates, Updates::Recorded) {
            file
        } else {
            file.without_queries()
        };

        let name = input::display_name(path);
        let operations = ("--operations", generation.operations.is_some());
        match updates {
            Updates::Recorded => {
                let flags = [
                    operations,
                    ("--queries", generation.queries.is_some()),
                    ("--ask", generation.ask.is_some()),
                    ("--seed", generation.seed.is_some()),
                ];
                warn_unused(&flags, &format!("the trace {name} runs as it stands"));
            }
            Updates::Own | Updates::Windowed(_) => {
                warn_unused(&[operations], &format!("{name} has its own updates"))
            }
            Updates::Churn => {}
        }

        warn_unused(
            &[("--reach", generation.reach.is_some())],
            &format!("{name} is no deep workload"),
        );

        Ok(Input {
            reading: self,
            path,
            file,
            updates,
        })
    }
}

/// A file that was read, and how its updates are made.
pub struct Input<'a> {
    reading: &'a Reading,
    path: &'a Path,
    file: History,
    updates: Updates,
}

impl Input<'_> {
    pub fn vertex_count(&self) -> usize {
        self.file.vertices.len()
    }

    pub fn is_recorded(&self) -> bool {
        matches!(self.updates, Updates::Recorded)
    }

    pub fn to_trace(&self, parameters: Parameters) -> Result<Trace> {
        let trace = trace_of_file(&self.file, self.updates, &parameters.checked()?);
        trace.with_context(|| input::display_name(self.path))
    }

    pub fn flags(&self, parameters: &Parameters) -> String {
        let window = match self.updates {
            Updates::Windowed(window) => Some(window),
            _ => None,
        };
        let flags = self.reading.flags(&self.file, window);

        if parameters.ask == Ask::LiveEnds && !self.is_recorded() {
            format!("{flags} {ASKS_LIVE_ENDS}")
        } else {
            flags
        }
    }
}
