//! Working out an edge list's delimiter, header and columns from its first rows.

use super::columns::{self, Chosen};
use super::fields::Delimiter;
use crate::Options;
use crate::lines::Line;
use crate::problem::{Problem, Result};
use crate::text::quote;
use crate::time::dates::{is_date, is_time_of_day, parse_packed};
use crate::time::{Unit, parse_number, unix_unit};

/// How many rows of title may stand above the header.
const TITLE_ROWS: usize = 12;

pub struct Layout {
    pub delimiter: Delimiter,
    /// Titles and the header end with this line.
    pub skip_through: u64,
    pub header: Option<Vec<String>>,
    pub ends: [usize; 2],
    pub time: Option<usize>,
    /// A column with the time of day, where the time column has only the date.
    pub clock: Option<usize>,
    /// Times are written as 20241231.
    pub compact_dates: bool,
    /// The ends in the sample are all numbers.
    pub numeric: bool,
    titles: usize,
}

struct Row {
    number: u64,
    fields: Vec<String>,
}

fn is_number(field: &str) -> bool {
    field.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
        && field.replace(',', ".").parse::<f64>().is_ok()
}

/// Whether there are values in a column, and all of them pass.
fn all_in(rows: &[Row], column: usize, test: impl Fn(&str) -> bool) -> bool {
    let mut values = rows
        .iter()
        .filter(|row| row.fields.len() > 1)
        .filter_map(|row| row.fields.get(column))
        .filter(|field| !field.is_empty())
        .peekable();
    values.peek().is_some() && values.all(|field| test(field))
}

/// Whether most values in a column pass, so that a damaged one is reported and not overlooked.
fn most_in(rows: &[Row], column: usize, test: impl Fn(&str) -> bool) -> bool {
    2 * rows
        .iter()
        .filter(|row| row.fields.get(column).is_some_and(|field| test(field)))
        .count()
        >= rows.len().max(1)
}

/// Whether a row holds no data: it is empty, or has only delimiters and quotes.
pub fn is_empty_row(text: &str) -> bool {
    text.chars()
        .all(|c| c.is_whitespace() || ",;|\"".contains(c))
}

/// The text after the comment sign, if the row has one.
#[inline]
pub fn comment_text<'a>(text: &'a str, options: &Options) -> Option<&'a str> {
    let text = text.trim_start();
    match &options.comments {
        Some(signs) => text.strip_prefix(|c| signs.contains(c)),
        None => text
            .strip_prefix(['#', '%'])
            .or_else(|| text.strip_prefix("// "))
            .or_else(|| text.strip_prefix("\"# ")),
    }
}

/// Whether the row at `at` names the columns of the rows below it.
fn is_header(rows: &[Row], at: usize, options: &Options) -> bool {
    let (fields, below) = (&rows[at].fields, &rows[at + 1..]);
    if let Some(columns) = options
        .columns
        .as_ref()
        .filter(|columns| columns.has_names())
    {
        return columns.resolve(Some(fields)).is_ok();
    }
    let others = || below.iter().filter(|row| row.fields != *fields);
    let recurs = |ends: [usize; 2]| {
        others().any(|row| {
            ends.iter()
                .any(|&a| ends.iter().any(|&b| row.fields.get(a) == fields.get(b)))
        })
    };
    let has_data = fields
        .iter()
        .any(|field| is_number(field) || is_date(field));
    if fields.len() < 2 || has_data {
        return false;
    }
    let is_plainly_named = |ends: [usize; 2]| {
        matches!(
            ends.map(|end| fields[end].to_lowercase())
                .each_ref()
                .map(String::as_str),
            ["source", "target"] | ["from", "to"] | ["src", "dst"]
        )
    };
    let named = columns::named_ends(fields)
        .is_some_and(|ends| at == 0 && is_plainly_named(ends) || !recurs(ends));
    // `node1,node2` is a header, unless the vertices below are named in the same way.
    let paired = columns::paired_ends(fields).is_some_and(|(ends, stem)| {
        let is_alike = |name: &String| {
            if stem.is_empty() {
                name.len() == 1 && !is_number(name)
            } else {
                name.to_lowercase().starts_with(&stem)
            }
        };
        !below.is_empty()
            && !others().any(|row| {
                ends.iter()
                    .any(|&end| row.fields.get(end).is_some_and(is_alike))
            })
    });
    let heads_values = |column: usize| {
        !fields[column].is_empty()
            && all_in(below, column, |field| is_number(field) || is_date(field))
    };
    named || paired || (0..fields.len()).any(heads_values) && !recurs([0, 1])
}

/// Returns how many rows are titles or the header, and whether the last of them is the header.
fn find_top(rows: &[Row], options: &Options) -> Result<(usize, bool)> {
    let width = rows.get(rows.len() / 2).map_or(2, |row| row.fields.len());
    let could_be_title = |row: &Row| {
        row.fields
            .iter()
            .any(|field| field.contains(char::is_alphabetic))
    };
    let top = rows
        .iter()
        .take(TITLE_ROWS)
        .take_while(|row| could_be_title(row))
        .count();
    if options.header == Some(false) {
        return Ok((0, false));
    }
    // Where the vertices are numbers, the words above them are no edges.
    let numbers_below = all_in(&rows[top..], 0, is_number) && all_in(&rows[top..], 1, is_number);
    let is_edge_like = |row: &Row| {
        row.fields.len() == width && row.fields.iter().take(2).any(|field| is_number(field))
    };
    let is_title = |row: &Row| {
        if numbers_below {
            !is_edge_like(row)
        } else {
            row.fields.len() != width
        }
    };
    let candidates = (0..top).take_while(|&at| at == 0 || is_title(&rows[at - 1]));
    let headers: Vec<_> = candidates
        .filter(|&at| is_header(rows, at, options))
        .collect();
    // The best header is as wide as the rows, has known names, and stands lowest.
    let merit = |&at: &usize| {
        (
            rows[at].fields.len() >= width,
            columns::named_ends(&rows[at].fields).is_some(),
            at,
        )
    };
    let titles = rows[..top]
        .iter()
        .take_while(|row| {
            if numbers_below {
                is_title(row)
            } else {
                row.fields.len() < 2
            }
        })
        .count();
    if let Some(at) = headers.into_iter().max_by_key(merit) {
        return Ok((titles.max(at + 1), at + 1 >= titles));
    }
    if options.header == Some(true) {
        return Ok((
            rows.iter()
                .position(|row| row.fields.len() > 1)
                .map_or(0, |at| at + 1),
            true,
        ));
    }
    if titles == rows.len() && titles > 0 {
        return Err(Problem::at(
            rows[0].number,
            "expected two vertices, separated by a space, tab, comma or semicolon",
        ));
    }
    // Over text names in columns split by spaces, a title has nothing to show but its width.
    if let Some([first, rest @ ..]) = rows.get(titles..).filter(|rows| rows.len() > 4) {
        let is_odd = first.fields.len() != width
            && rest.iter().all(|row| row.fields.len() == width)
            && could_be_title(first);
        if is_odd && !first.fields.iter().take(2).all(|field| is_number(field)) {
            let text = quote(&first.fields.join(" "));
            return Err(
                Problem::at(first.number, format!("{text} could be a title or an edge"))
                    .remedy("header", "yes", "skips it")
                    .remedy("header", "no", "reads it"),
            );
        }
    }
    Ok((titles, false))
}

/// A header in the last comment above the data, as in `# FromNodeId ToNodeId`.
fn commented_header(
    sample: &[Line],
    first: &Row,
    delimiter: Delimiter,
    options: &Options,
) -> Option<Vec<String>> {
    let comment = sample[..first.number as usize - 1]
        .iter()
        .rev()
        .find_map(|line| comment_text(&line.text, options))?;
    let is_named = |names: &Vec<String>| match options
        .columns
        .as_ref()
        .filter(|columns| columns.has_names())
    {
        Some(columns) => columns.resolve(Some(names)).is_ok(),
        None => {
            names.len() == first.fields.len()
                && columns::named_ends(names).is_some_and(|ends| ends[0].abs_diff(ends[1]) == 1)
        }
    };
    [delimiter, Delimiter::Blanks]
        .into_iter()
        .map(|delimiter| delimiter.split_all(comment.trim_start()))
        .find(is_named)
}

fn choose_columns(header: Option<&[String]>, data: &[Row], options: &Options) -> Result<Chosen> {
    if let Some(columns) = &options.columns {
        return columns.resolve(header);
    }
    let holds_times = |&column: &usize| {
        most_in(data, column, |field| {
            matches!(
                parse_number(&field.replace(',', ".")).and_then(unix_unit),
                Some(Unit::Second | Unit::Millisecond)
            ) || is_date(field)
        })
    };
    let Some(header) = header else {
        // After a weight, or after a date split by spaces, the time may be the fourth column.
        let forced = (options.expects_times && most_in(data, 2, |_| true)).then_some(2);
        if most_in(data, 0, |field| is_date(field) && !is_number(field))
            && most_in(data, 2, |_| true)
        {
            return Err(Problem::at(
                data[0].number,
                "the first column holds dates, and no header names the columns",
            )
            .remedy("columns", "2,3,1", "names them"));
        }
        return Ok(([0, 1], [2, 3].into_iter().find(holds_times).or(forced)));
    };
    let unnamed_ends = || {
        let time = columns::named_time(header, [usize::MAX; 2]);
        let mut candidates = (0..header.len())
            .filter(|&column| Some(column) != time && !columns::is_other(&header[column]));
        candidates
            .next()
            .zip(candidates.next())
            .map_or([0, 1], <[usize; 2]>::from)
    };
    let ends = columns::named_ends(header)
        .or_else(|| Some(columns::paired_ends(header)?.0))
        .unwrap_or_else(unnamed_ends);
    let unnamed_time = || {
        (0..header.len())
            .filter(|column| !ends.contains(column) && !columns::is_other(&header[*column]))
            .find(holds_times)
    };
    Ok((
        ends,
        columns::named_time(header, ends).or_else(unnamed_time),
    ))
}

impl Layout {
    pub fn infer(sample: &[Line], options: &Options) -> Result<Self> {
        let is_row =
            |line: &&Line| !is_empty_row(&line.text) && comment_text(&line.text, options).is_none();
        let lines: Vec<_> = sample.iter().filter(is_row).collect();
        if lines.is_empty() {
            return Err(Problem::at(
                sample.len().max(1) as u64,
                "the file holds no edges",
            ));
        }
        let delimiter = Delimiter::guess(
            &lines
                .iter()
                .map(|line| line.text.as_str())
                .collect::<Vec<_>>(),
        );
        let rows: Vec<_> = lines
            .iter()
            .map(|line| Row {
                number: line.number,
                fields: delimiter.split_all(&line.text),
            })
            .collect();
        let (top, has_header) = find_top(&rows, options)?;
        let (above, data) = rows.split_at(top);
        let header = above
            .last()
            .filter(|_| has_header)
            .map(|row| row.fields.clone());
        let header = header.or_else(|| commented_header(sample, data.first()?, delimiter, options));
        let (ends, mut time) = choose_columns(header.as_deref(), data, options)?;

        let is_clock = is_time_of_day;
        let is_bare_date = |field: &str| !field.contains(':') && is_date(field);
        let name = |column: usize| {
            header
                .as_ref()
                .and_then(|header| header.get(column))
                .map_or("", String::as_str)
        };
        // A date and its time of day may be two columns.
        if let Some(before) = time
            .filter(|&time| all_in(data, time, is_clock))
            .and_then(|time| time.checked_sub(1))
        {
            time = Some(before)
                .filter(|&before| all_in(data, before, is_bare_date))
                .or(time);
        }
        let clock = time
            .filter(|&time| most_in(data, time, is_bare_date) && most_in(data, time + 1, is_clock))
            .map(|time| time + 1);
        let is_compact_date = |field: &str| field.len() == 8 && parse_packed(field).is_some();
        let compact_dates = time.is_some_and(|time| {
            columns::mentions(name(time), "date") && all_in(data, time, is_compact_date)
        });
        let numeric = ends.iter().all(|&end| all_in(data, end, is_number));
        let (skip_through, titles) = (
            above.last().map_or(0, |row| row.number),
            top.saturating_sub(has_header.into()),
        );
        Ok(Self {
            delimiter,
            skip_through,
            header,
            ends,
            time,
            clock,
            compact_dates,
            numeric,
            titles,
        })
    }

    pub fn describe(&self) -> Vec<String> {
        let roles = [
            ("source", Some(self.ends[0])),
            ("target", Some(self.ends[1])),
            ("time", self.time),
            ("time of day", self.clock),
        ];
        let describe = |(role, column): (&str, Option<usize>)| {
            let name = self.header.as_ref().and_then(|header| header.get(column?));
            Some(format!(
                "{role} {}{}",
                column? + 1,
                name.map_or(String::new(), |name| format!(" ({})", quote(name)))
            ))
        };
        let mut notes = vec![format!("split by {}", self.delimiter.name())];
        notes.extend((self.titles > 0).then(|| format!("{} title lines skipped", self.titles)));
        notes.extend(self.header.is_none().then(|| "no header".to_owned()));
        notes.push(format!(
            "columns: {}",
            roles
                .into_iter()
                .filter_map(describe)
                .collect::<Vec<_>>()
                .join(", ")
        ));
        notes
    }
}
