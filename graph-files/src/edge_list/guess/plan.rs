//! Settling an edge list's layout: the separator, the header, the ends, the action and the times,
//! in that order. Each step takes the caller's word, and asks `evidence` only if there is none.

use super::cut::{Cut, Row, SampleText};
use super::doubts::Doubt;
use super::pairs::{NamedPair, about_the_ends, named_pairs};
use super::rivals::Rival;
use super::table::{Table, is_number, is_value, number};
use super::time::TimeSearch;
use super::top::Top;
use super::unread;
use super::{action, ends, header, separator, shape, sides};
use crate::columns::{self, ActionColumn, EndColumn};
use crate::edge_list::actions::{Candidate, Standing};
use crate::edge_list::comments::is_empty_row;
use crate::edge_list::layout::{End, Layout};
use crate::edge_list::matrix;
use crate::edge_list::records::{SignedLine, Syntax};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::time::ONE;
use crate::words::is_digits;

pub struct Plan<'a> {
    pub syntax: Syntax<'a>,
    pub layout: Layout<'a>,
}

/// Cuts a sample into rows, of which there is then one at least.
pub fn cut<'a>(sample: &'a SampleText, options: &Options) -> Result<Cut<'a>> {
    let cut = match &options.separator {
        Some(given) => Cut::new(sample, given.clone(), options),
        None => separator::cut(sample, options),
    };
    if !cut.rows.is_empty() {
        return Ok(cut);
    }

    let last_line = sample.lines().len().max(1) as u64;
    let refusal = Problem::at(last_line, "the file holds no edges");
    if sample.lines().all(is_empty_row) {
        return Err(refusal);
    }
    Err(refusal.remedy("comments", "", "reads its comments as rows"))
}

/// `is_whole` says that the file has no more lines than the sample.
pub fn of_file<'a>(sample: &'a SampleText, is_whole: bool, options: &Options) -> Result<Plan<'a>> {
    let cut = cut(sample, options)?;
    let mut top = Top::find(sample, &cut, options)?;
    let is_data = |row: &&Row| row.line > top.last_line && row.fields != top.header;
    let data = Vec::from_iter(cut.rows.iter().filter(is_data).cloned());
    let names = column_names(&mut top, &data, options);

    let mut planner = Planner::new(&data, &names, options);
    planner.is_split_by_blanks = cut.splitter.separator.is_blanks();
    planner.may_guess = names.is_empty() || top.is_header_commented;
    if options.columns.is_none() && planner.pairs.iter().all(|pair| pair.is_marked) {
        matrix::refuse(&cut.rows[top.titles..], is_whole)?;
    }

    let mut layout = planner.layout(names.clone())?;
    layout.doubts.append(&mut top.doubts);
    if !planner.may_guess {
        let doubts = [
            unread::doubt_overflow(&planner.table, &layout),
            unread::doubt_totals(&layout, options),
        ];
        layout.doubts.extend(doubts.into_iter().flatten());
    }

    let syntax = Syntax {
        signed_line: planner.signed_line(&cut, &layout),
        has_quoted_header: !names.is_empty()
            && cut
                .rows
                .get(top.titles)
                .is_some_and(|row| row.text.contains('"')),
        splitter: cut.splitter,
        skip_through: top.last_line,
        titles: top.titles,
        header: top.header,
        width: data
            .get(data.len() / 2)
            .map_or(0, Row::width)
            .max(names.len()),
    };
    Ok(Plan { syntax, layout })
}

/// In a document that declares its vertices, every row is an edge and the other columns are its
/// attributes. So only plain signs count there.
pub fn of_document<'a>(
    sample: &[Row],
    header: Vec<&'a str>,
    is_declared: bool,
    options: &Options,
) -> Result<Layout<'a>> {
    let mut planner = Planner::new(sample, &header, options);
    planner.may_guess = header.is_empty();
    planner.reads_any_time = !is_declared || options.expects_times;
    if header.is_empty() && options.columns.is_none() && matrix::refuse(sample, true).is_err() {
        let cause = "this looks like an adjacency matrix; save it as CSV to read it as one";
        return Err(Problem::new(cause).remedy("columns", "1,2", "reads it as a list of edges"));
    }

    let mut layout = planner.layout(header)?;
    layout
        .answers
        .retain(|watch| watch.is_named || !is_declared);
    Ok(layout)
}

/// The header, with room for any column of row names that it leaves out.
fn column_names<'a>(top: &mut Top<'a>, data: &[Row], options: &Options) -> Vec<&'a str> {
    let mut names = top.header.clone();
    let mut doubts = Vec::new();
    if !names.is_empty()
        && !top.is_header_commented
        && header::has_row_names(&names, data, &mut doubts)
    {
        names.insert(0, "");
    }

    if options
        .columns
        .as_ref()
        .is_none_or(|columns| columns.has_names())
    {
        top.doubts.append(&mut doubts);
    }
    names
}

/// What is known once the header is found.
struct Planner<'a> {
    table: Table<'a>,
    pairs: Vec<NamedPair>,
    is_split_by_blanks: bool,
    /// There is no header, or only a comment that looks like one.
    may_guess: bool,
    /// Otherwise only a column of whole intervals gives times unasked.
    reads_any_time: bool,
    options: &'a Options,
}

impl<'a> Planner<'a> {
    fn new(rows: &'a [Row<'a>], header: &[&str], options: &'a Options) -> Self {
        let table = Table::new(rows, header);
        Self {
            pairs: named_pairs(&table.headings),
            table,
            is_split_by_blanks: false,
            may_guess: false,
            reads_any_time: true,
            options,
        }
    }

    fn layout<'h>(&self, header: Vec<&'h str>) -> Result<Layout<'h>> {
        let options = self.options;
        let mut layout = Layout {
            header,
            ..Layout::default()
        };

        let given_action = match &options.action_column {
            Some(ActionColumn::Column(column)) => Some(columns::place_of(column, &layout.header)?),
            _ => None,
        };
        let given_end = match &options.end_column {
            Some(EndColumn::Column(column)) => Some(columns::place_of(column, &layout.header)?),
            _ => None,
        };
        for filter in &options.filter {
            let sieve = filter.resolve(&layout.header, self.table.width, options.date_order)?;
            layout.sieves.extend(sieve);
        }

        let mut rival = None;
        let mut given_time = Vec::new();
        if let Some(columns) = &options.columns {
            let chosen = columns.resolve(&layout.header)?;
            layout.source = chosen.source;
            layout.target = chosen.target;
            given_time = chosen.time;
        } else {
            let action = given_action.or_else(|| action::before_the_ends(&self.table));
            rival = self.guess_ends(
                &mut layout,
                &[action.as_slice(), given_end.as_slice()].concat(),
            )?;
        }

        layout.action = self.action(given_action, &[layout.ends(), given_time.clone()].concat())?;
        self.find_times(&mut layout, &given_time, given_end)?;
        self.note_odd_names(&mut layout);

        // These doubts come last, because their remedies must keep the time.
        layout
            .doubts
            .extend(rival.map(|rival| rival.doubt(&layout)));
        if options.two_sided.is_none() {
            layout
                .doubts
                .extend(sides::doubt(&self.table, &self.pairs, &layout));
        }
        if options.filter.is_empty() {
            layout.answers = unread::answers(&self.table, &layout);
        }
        Ok(layout)
    }

    /// `taken` are the columns that are known to hold something else.
    fn guess_ends(&self, layout: &mut Layout, taken: &[usize]) -> Result<Option<Rival>> {
        let table = &self.table;
        let ends = ends::choose(table, &self.pairs, taken, self.options.expects_times);
        layout.source = vec![ends.columns[0]];
        layout.target = vec![ends.columns[1]];

        if !ends.are_named {
            shape::check_punctuation(table, ends.columns)?;
            layout.doubts.extend(shape::doubt_ends(table, ends.columns));
        }
        if !table.has_header() && self.options.format.is_none() {
            layout.doubts.extend(shape::doubt_widths(
                table,
                ends.columns,
                self.is_split_by_blanks,
            ));
        }
        Ok(ends.rival)
    }

    /// `taken` are the ends, and any time that was given.
    fn action(&self, given: Option<usize>, taken: &[usize]) -> Result<Option<Candidate>> {
        match given {
            Some(column) if taken.contains(&column) => Err(Problem::new(
                "the action's column is also an end or the time",
            )),
            Some(column) => Ok(Some(Candidate {
                column,
                standing: Standing::Given,
            })),
            None if self.options.action_column.is_some() => Ok(None),
            None => Ok(action::find(&self.table, &self.table.columns_except(taken))),
        }
    }

    fn time_search(&self, layout: &Layout) -> TimeSearch<'_, 'a> {
        // A column that starts with ones may go on to other times, but one with signs holds none.
        let mut taken = layout.ends();
        if let Some(Candidate { column, standing }) = layout.action
            && (standing == Standing::Given || !self.table.all(column, |field| field == "1"))
        {
            taken.push(column);
        }
        if self.options.columns.is_none() {
            taken.extend(about_the_ends(&self.table.headings, &self.pairs));
        }

        TimeSearch {
            table: &self.table,
            open: self.table.columns_except(&taken),
            is_split_by_blanks: self.is_split_by_blanks,
            may_guess: self.may_guess,
            options: self.options,
        }
    }

    /// Fills in the time and the end.
    fn find_times(
        &self,
        layout: &mut Layout,
        given: &[usize],
        given_end: Option<usize>,
    ) -> Result<()> {
        let options = self.options;
        let search = self.time_search(layout);
        let mut guesses = search.clone();
        guesses
            .open
            .retain(|&column| self.reads_any_time || search.holds_spells(column));
        let has_given_action = matches!(options.action_column, Some(ActionColumn::Column(_)));
        let mut causes = Vec::new();

        if let Some(end) = given_end {
            if has_given_action
                || end >= self.table.width
                || [&layout.ends(), given].concat().contains(&end)
            {
                let cause = "the end time needs a column of its own, in a file without actions";
                return Err(Problem::new(cause));
            }

            let end = search.starting_at(end, false);
            let others = search.without(&end.places());
            let start = if options.columns.is_some() {
                others.given(given)
            } else {
                others.start()
            };
            let refusal = Problem::new("an end time needs a start");
            layout.time =
                Some(start.ok_or(refusal.hint("columns", "names it, after the two ends"))?);
            layout.end = Some(End::Columns(end));
        } else if options.columns.is_some() {
            layout.time = search.given(given);
            layout.end =
                matches!(*given, [column] if search.holds_spells(column)).then_some(End::InSpells);
        } else if options.end_column.is_none()
            && !has_given_action
            && let Some((start, end)) = guesses.named_interval()
        {
            layout.time = Some(start);
            layout.end = Some(end);
        } else {
            layout.time = guesses.find(&mut causes);
        }

        let time = layout.time_places();
        let has_end = layout.end.is_some();
        layout.action = layout
            .action
            .filter(|action| !has_end && !time.contains(&action.column));

        // A doubt about the time changes nothing for a caller who does not need one.
        for cause in causes.into_iter().filter(|_| options.expects_times) {
            let warning = Problem::new(cause).hint("columns", "names the time column, or none");
            layout.doubts.push(Doubt::always(warning));
        }

        let others = search.without(&time);
        let warning =
            unread::doubt_end(&others, layout).or_else(|| unread::doubt_time(&others, layout));
        layout.doubts.extend(warning.map(Doubt::always));
        Ok(())
    }

    /// Notes how the file writes a missing vertex, and what that did to the other names.
    fn note_odd_names(&self, layout: &mut Layout) {
        let ends = layout.ends();
        let mut names = ends.iter().flat_map(|&end| self.table.values(end));
        let is_other_negative =
            |name: &str| name.starts_with('-') && number(name).is_some_and(|it| it != -ONE);
        layout.is_minus_one_missing = !names.any(is_other_negative);

        let is_float_id = |name: &str| name.strip_suffix(".0").is_some_and(is_digits);
        layout.has_float_ids = ends.iter().any(|&end| self.table.all(end, is_float_id))
            && ends.iter().any(|&end| self.table.all(end, is_digits));
    }

    fn signed_line(&self, cut: &Cut, layout: &Layout) -> SignedLine {
        let table = &self.table;
        let ends = layout.ends();
        let has_numbered_ends = ends.iter().all(|&end| table.all(end, is_number));

        if cut.has_signed_rows {
            SignedLine::Row
        } else if table.all(0, is_value) || (has_numbered_ends && self.is_split_by_blanks) {
            SignedLine::Comment
        } else if ends.contains(&0) || self.is_split_by_blanks || !table.has_header() {
            SignedLine::Either
        } else {
            SignedLine::Row
        }
    }
}
