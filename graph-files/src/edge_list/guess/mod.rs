//! Completing the caller's options from a table's first rows: the separator, the header, the ends,
//! the action and the times, in that order. Each step takes the caller's word if there is one, and
//! a guess that is not clear comes with a doubt.

mod action;
pub mod cut;
mod doubts;
mod ends;
pub mod header;
mod heading;
mod pairs;
mod rivals;
pub mod separator;
pub mod shape;
mod sides;
pub mod table;
mod time;
mod top;
mod unread;
// With one word on each line, no list would fit a screen.
#[rustfmt::skip]
mod vocabulary;

use super::layout::{Layout, SignedLine, Style};
use crate::lines::{Sample, joined};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::time::ONE;
use crate::words::is_digits;
use cut::{Cut, Row};
use doubts::Doubts;
use pairs::{about_the_ends, named_pairs};
use table::{Table, is_number, is_value, number};
use time::TimeSearch;
use top::Top;

pub struct Guess<'a> {
    /// They leave nothing to be guessed.
    pub options: Options,
    pub style: Style<'a>,
    pub doubts: Doubts,
}

/// Whether the first lines are plainly a table, whatever else their numbers may resemble: rows of
/// one width below a header, or with gaps or signs that no list has.
pub fn is_table(sample: &Sample, options: &Options) -> bool {
    const LINES: usize = 256;

    let text = joined(&sample.lines[..sample.lines.len().min(LINES)]);
    let Ok(cut) = separator::cut(&text, options) else {
        return false;
    };

    // Under the option, any first row would pass for a header.
    let mut options = options.clone();
    options.header = options.header.filter(|has_header| !has_header);
    let top = Top::find(&text, &cut, &options, &mut Doubts::default()).unwrap_or_default();

    let below = top.rows_below(&cut);
    let has_header = top.has_true_header;
    let has_gap = |row: &Row| row.fields[..row.filled()].contains(&"");
    let fits =
        |row: &Row| (has_header && row.width().abs_diff(top.header.len()) <= 1) || has_gap(row);
    (cut.are_even(below) && below.iter().any(fits)) || separator::within_names(&cut.rows).is_some()
}

/// `is_whole` says that the file has no more lines than the sample.
pub fn of_file<'a>(sample: &'a str, is_whole: bool, given: &Options) -> Result<Guess<'a>> {
    let mut doubts = Doubts::default();
    let cut = separator::cut(sample, given)?;
    let top = Top::find(sample, &cut, given, &mut doubts)?;

    if is_whole && top.titles == cut.rows.len() {
        return Err(Problem::at(cut.rows[0].line, "no row has two ends"));
    }

    let is_data = |row: &&Row| row.fields != top.header;
    let data = Vec::from_iter(top.rows_below(&cut).iter().filter(is_data).cloned());
    let mut names = top.header.clone();
    if top.has_true_header && header::has_row_names(&names, &data, given, &mut doubts) {
        names.insert(0, "");
    }

    let mut table = Table::new(&data, &names);
    table.origin.is_split_by_blanks = cut.splitter.separator.is_blanks();
    table.origin.has_true_header = top.has_true_header;

    let from_header = &cut.rows[top.titles..];
    let names_ends = named_pairs(&table.headings).iter().any(|it| !it.is_marked);
    if given.columns.is_none() && !names_ends && shape::is_matrix(from_header, is_whole) {
        return Err(
            Problem::at(from_header[0].line, "this looks like an adjacency matrix")
                .remedy("format", "matrix", "reads it as one")
                .remedy("columns", "1,2", "as an edge list"),
        );
    }

    let middle = data.get(data.len() / 2);
    let width = middle.map_or(0, Row::width).max(names.len());
    let has_quoted_header = top.has_true_header && from_header[0].text.contains('"');
    if given.quotes.is_none() && !has_quoted_header {
        shape::doubt_quotes(&cut.splitter, width, &mut doubts);
    }
    if given.header.is_none() && names.is_empty() {
        shape::doubt_counts(&table, &mut doubts);
    }

    let mut guess = columns(&table, given, doubts)?;
    let layout = Layout::of(&guess.options, &names)?;
    guess.options.skip_lines = given.skip_lines.max(Some(top.skipped_lines));
    guess.options.header = Some(top.has_true_header);
    guess.style.signed_line = signed_line(&table, &cut, &layout);
    guess.options.separator = Some(cut.splitter.separator);
    guess.style.header = top.header;
    guess.style.width = width;
    guess.style.names = names.clone();
    Ok(guess)
}

pub fn of_document<'a>(table: &Table, given: &Options) -> Result<Guess<'a>> {
    if !table.has_header() && given.columns.is_none() && shape::is_matrix(table.rows, true) {
        let cause = "this looks like an adjacency matrix; save it as CSV to read it as one";
        return Err(Problem::new(cause).remedy("columns", "1,2", "reads it as a list of edges"));
    }
    columns(table, given, Doubts::default())
}

/// Gives each column its role.
fn columns<'a>(table: &Table, given: &Options, mut doubts: Doubts) -> Result<Guess<'a>> {
    let origin = table.origin;
    let pairs = named_pairs(&table.headings);
    let mut layout = Layout::of(given, table.names)?;

    let mut guessed_ends = None;
    if given.columns.is_none() {
        let [source, target] = origin.ends.unwrap_or_else(|| {
            let action = layout.action.or_else(|| action::before_the_ends(table));
            let ends = ends::choose(table, &pairs, &[action.as_slice(), &layout.end].concat());
            guessed_ends.insert(ends).columns
        });
        layout.source = vec![source];
        layout.target = vec![target];
    }
    let watch = action::find(table, &layout, given)?;

    // A column that starts with ones may go on to other times, but one with signs holds none.
    let signs = watch.as_ref().map(|watch| watch.column);
    let signs = signs.filter(|&column| !table.all(column, |field| field == "1"));
    let mut taken = layout.ends();
    taken.extend(layout.action.or(signs));
    if given.columns.is_none() {
        taken.extend(about_the_ends(&table.headings, &pairs));
    }
    let search = TimeSearch {
        table,
        open: table.columns_except(&taken),
        options: given,
    };
    search.complete(&mut layout, &mut doubts)?;

    // A row with an interval or with several times has no one action.
    let has_one_event =
        layout.end.is_empty() && !layout.time.iter().any(|&it| search.holds_spells(it));
    let watch = watch.filter(|watch| has_one_event && !layout.time.contains(&watch.column));

    // These come after the time, because their remedies must keep it.
    let mut bare_ends = None;
    if let Some(ends) = guessed_ends {
        shape::check_punctuation(table, &ends)?;
        let rival = rivals::doubt(table, &ends, &layout, given.expects_times);
        let warning = rival.or_else(|| shape::doubt_ends(table, &ends, given));
        bare_ends = (warning.is_none() && !table.has_header()).then_some(ends.columns);
        doubts.warn(warning);
    }

    let mut style = style_of(table, &layout);
    style.has_packed_dates = search.are_packed(&layout.time);
    if !origin.is_graph {
        unread::doubt_names(style.is_minus_one_missing, &mut doubts);
        if given.two_sided.is_none() {
            sides::doubt(table, &pairs, &layout, &mut doubts);
        }
    }
    if origin.has_true_header && origin.ends.is_none() {
        unread::doubt_odd_rows(table, &layout, given, &mut doubts);
    }
    if given.filter.is_empty() {
        let mut read = layout.places();
        read.extend(layout.action);
        read.extend(watch.as_ref().and_then(|watch| watch.speaks_for(table)));
        unread::doubt_columns(table, &read, bare_ends, &mut doubts);
    }
    doubts.watch_actions(watch);

    let mut options = given.clone();
    let names = if origin.has_true_header {
        table.names
    } else {
        &[]
    };
    layout.write_to(&mut options, names);
    search.add_spelling(&layout.time, &mut options);
    Ok(Guess {
        options,
        style,
        doubts,
    })
}

fn style_of<'a>(table: &Table, layout: &Layout) -> Style<'a> {
    let ends = layout.ends();
    let mut names = ends.iter().flat_map(|&end| table.values(end));
    let is_other_negative =
        |name: &str| name.starts_with('-') && number(name).is_some_and(|it| it != -ONE);
    let is_float_id = |name: &str| name.strip_suffix(".0").is_some_and(is_digits);

    Style {
        is_minus_one_missing: !names.any(is_other_negative),
        has_float_ids: ends.iter().any(|&end| table.all(end, is_float_id))
            && ends.iter().any(|&end| table.all(end, is_digits)),
        most_columns: table.width,
        ..Style::default()
    }
}

fn signed_line(table: &Table, cut: &Cut, layout: &Layout) -> SignedLine {
    let ends = layout.ends();
    let has_numbered_ends = ends.iter().all(|&end| table.all(end, is_number));
    let is_split_by_blanks = table.origin.is_split_by_blanks;

    if cut.has_signed_rows {
        SignedLine::Row
    } else if table.all(0, is_value) || (has_numbered_ends && is_split_by_blanks) {
        SignedLine::Comment
    } else if ends.contains(&0) || is_split_by_blanks || !table.has_header() {
        SignedLine::Either
    } else {
        SignedLine::Row
    }
}
