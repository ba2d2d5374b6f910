//! Edge lists: two vertices a row, perhaps with a time, among any other columns.

mod columns;
mod fields;
mod layout;

pub use columns::Columns;

use super::time::TimeReader;
use super::words::is_digits;
use super::{Options, Vertices};
use crate::lines::{Line, Lines, MAX_LINE_BYTES};
use crate::names::{Numbering, Side};
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::quote;
use fields::Delimiter;
use layout::{Layout, comment_text, is_empty_row};
use std::borrow::Cow;

/// A row's source, target, time, time of day, and what follows that. A missing one is empty.
type Picked<'a> = [Cow<'a, str>; 5];

pub fn read(lines: &mut Lines, sample: &[Line], options: &Options) -> Result<Rows> {
    let layout = Layout::infer(sample, options)?;
    let wanted = [
        Some(layout.ends[0]),
        Some(layout.ends[1]),
        layout.time,
        layout.clock,
        layout.clock.map(|clock| clock + 1),
    ];
    let wanted = wanted.map(|column| column.unwrap_or(usize::MAX));
    let (mut names, mut times) = (
        Numbering::new(options.max_vertices),
        TimeReader::new(options.date_order, options.time_unit),
    );
    let (mut rows, mut line) = (Rows::without_vertices(), Line::default());
    while lines.read(&mut line)? {
        if line.number <= layout.skip_through || is_empty_row(&line.text) {
            continue;
        }
        if let Some(comment) = comment_text(&line.text, options) {
            check_comment(&line, comment, &layout, options)?;
            continue;
        }
        let picked = match pick(&line.text, layout.delimiter, wanted) {
            Some(picked) => picked,
            None => {
                complete_quoted_row(lines, &mut line)?;
                pick(&line.text, layout.delimiter, wanted)
                    .ok_or_else(|| line.error("a quote is never closed"))?
            }
        };
        // Files that were joined repeat their header.
        if layout.header.as_ref().is_some_and(|header| {
            (0..2).all(|end| {
                header
                    .get(layout.ends[end])
                    .is_some_and(|name| *name == picked[end])
            }) && layout.delimiter.split_all(&line.text) == *header
        }) {
            continue;
        }
        let needed = 2 + usize::from(layout.time.is_some());
        if let Some(missing) = picked[..needed].iter().position(|field| field.is_empty()) {
            let (role, column) = (["source", "target", "time"][missing], wanted[missing] + 1);
            return Err(line.error(format!(
                "the {role} in column {column} is missing from {}, split by {}",
                quote(&line.text),
                layout.delimiter.name()
            )));
        }
        let mut vertex = |name| names.vertex(name, Side::Left, &line);
        rows.insert(vertex(&picked[0])?, vertex(&picked[1])?);
        if layout.compact_dates {
            times.push_packed(&picked[2], &line)?;
        } else if layout.time.is_some() {
            times.push(&time_text(&picked, &layout, &line)?, &line)?;
        }
    }
    rows.notes = layout.describe();
    let names = names.finish();
    rows.warnings.extend(names.warning());
    rows.vertices = Vertices::named(names, false);
    if layout.header.is_none() && starts_with_counts(&rows, &rows.vertices) {
        rows.warnings.push(
            Problem::new("the first row may be the vertex and edge counts")
                .remedy("header", "yes", "skips it"),
        );
    }
    rows.times = times.finish(&mut rows.warnings)?;
    Ok(rows)
}

/// `None` if a quote is open at the end.
#[inline]
fn pick(text: &str, delimiter: Delimiter, wanted: [usize; 5]) -> Option<Picked<'_>> {
    let mut picked = Picked::default();
    let keep = |column, field| {
        if let Some(role) = wanted.iter().position(|&wanted| wanted == column) {
            picked[role] = field;
        }
    };
    delimiter.split(text, keep).ok().map(|()| picked)
}

/// Appends lines until the quotes pair up: a quoted field may hold line breaks.
fn complete_quoted_row(lines: &mut Lines, row: &mut Line) -> Result<()> {
    let mut next = Line::default();
    while row.text.len() <= MAX_LINE_BYTES && lines.read(&mut next)? {
        row.text.extend(["\n", &next.text]);
        if next.text.matches('"').count() % 2 == 1 {
            break;
        }
    }
    Ok(())
}

/// Among text names, `#rust,#go` may be an edge between hashtags.
fn check_comment(line: &Line, comment: &str, layout: &Layout, options: &Options) -> Result<()> {
    const SPREADSHEET_ERRORS: [&str; 7] =
        ["N/A", "REF!", "DIV/0!", "VALUE!", "NAME?", "NUM!", "NULL!"];
    if options.comments.is_none()
        && SPREADSHEET_ERRORS
            .iter()
            .any(|error| comment.starts_with(error))
    {
        return Err(line.error(format!(
            "{} starts with a spreadsheet's error value",
            quote(&line.text)
        )));
    }
    if layout.numeric || options.comments.is_some() || !comment.starts_with(char::is_alphanumeric) {
        return Ok(());
    }
    let fields = layout.delimiter.split_all(comment);
    let width = layout
        .header
        .as_ref()
        .map_or(2 + usize::from(layout.time.is_some()), Vec::len);
    let is_row_like = if layout.delimiter == Delimiter::Blanks {
        fields.len() == width
    } else {
        fields.len() >= width
    };
    if is_row_like && Some(&fields) != layout.header.as_ref() {
        let text = quote(&line.text);
        return Err(line
            .error(format!("{text} could be a comment or an edge"))
            .remedy("comments", "", "reads such rows")
            .remedy("comments", "#%", "skips them"));
    }
    Ok(())
}

#[inline]
fn time_text<'a>(
    [_, _, time, clock, after]: &'a Picked,
    layout: &Layout,
    line: &Line,
) -> Result<Cow<'a, str>> {
    if layout.clock.is_some() {
        let is_suffix = layout.delimiter == Delimiter::Blanks
            && (["am", "pm"].contains(&after.to_lowercase().as_str())
                || after.len() >= 5
                    && after.starts_with(['+', '-'])
                    && is_digits(&after[1..].replace(':', "")));
        return Ok(
            format!("{time} {clock} {}", if is_suffix { after } else { "" })
                .trim_end()
                .to_owned()
                .into(),
        );
    }
    match time
        .bytes()
        .position(|byte| byte == b',')
        .map(|comma| (&time[..comma], &time[comma + 1..]))
    {
        Some((whole, fraction)) if is_digits(whole) && is_digits(fraction) => {
            if whole.len() <= 3 && fraction.len() == 3 && whole != "0" {
                return Err(line.error(format!(
                    "the comma in the time {} could mark decimals or thousands; write it with a point or with neither",
                    quote(time)
                )));
            }
            Ok(format!("{whole}.{fraction}").into())
        }
        _ => Ok(time.as_ref().into()),
    }
}

/// Whether the first row is `n m` for the rows below it.
fn starts_with_counts(rows: &Rows, vertices: &Vertices) -> bool {
    let number = |vertex: u32| vertices.name(vertex).parse::<usize>().ok();
    rows.events.first().is_some_and(|first| {
        number(first.target) == Some(rows.events.len() - 1)
            && number(first.source).is_some_and(|count| count.saturating_add(2) >= vertices.len())
    })
}
