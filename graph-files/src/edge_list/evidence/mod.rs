//! The one place that weighs what an edge list's first rows say about its layout.
//!
//! [`weigh`] settles the separator, the header, the ends, the time and the action, in that order.
//! Each step takes the caller's word first, then the names, then the values. Where the evidence is
//! not clear it takes the likeliest reading and records a doubt.

mod action;
mod ends;
mod header;
mod heading;
mod pairs;
mod rivals;
mod separator;
mod shape;
mod sides;
mod table;
mod time;
mod vocabulary;

pub use header::names_the_ends;

use super::actions::{Candidate, Standing};
use super::answers::{AnswerWatch, answer};
use super::cut::{Row, SampleText};
use super::doubts::Doubt;
use super::layout::{End, Layout};
use super::records::{SignedLine, Syntax};
use crate::columns::{self, ActionColumn, Chosen, EndColumn, spell_choice};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::time::ONE;
use crate::words::is_digits;
use pairs::{NamedPair, about_the_ends, named_pairs};
use rivals::Rival;
use table::{Table, is_number, is_value, number};
use time::TimeSearch;
use vocabulary::QUESTIONS;

/// `is_whole` says that the file has no more lines than the sample.
pub fn weigh<'a>(
    sample: &'a SampleText,
    is_whole: bool,
    options: &Options,
) -> Result<(Syntax<'a>, Layout<'a>)> {
    let cut = separator::cut(sample, options);
    if cut.rows.is_empty() {
        let refusal = Problem::at(
            sample.lines().len().max(1) as u64,
            "the file holds no edges",
        );
        return Err(refusal.remedy("comments", "", "reads any rows that start with # or %"));
    }

    let top = header::find(sample, &cut, options)?;
    let is_data = |row: &&Row| row.line > top.last_line && row.fields != top.header;
    let data = Vec::from_iter(cut.rows.iter().filter(is_data).cloned());

    let mut doubts = top.doubts;
    let mut names = top.header.clone();
    let mut name_doubts = Vec::new();
    if !names.is_empty()
        && !top.is_header_commented
        && header::has_row_names(&names, &data, &mut name_doubts)
    {
        names.insert(0, "");
    }
    if options
        .columns
        .as_ref()
        .is_none_or(|columns| columns.has_names())
    {
        doubts.append(&mut name_doubts);
    }

    let mut evidence = Evidence::new(&data, &names, options);
    evidence.doubts = doubts;
    evidence.is_split_by_blanks = cut.splitter.separator.is_blanks();
    evidence.may_guess = names.is_empty() || top.is_header_commented;
    if options.columns.is_none() && evidence.pairs.iter().all(|pair| pair.is_marked) {
        shape::check_for_matrix(&cut.rows[top.titles..], is_whole)?;
    }
    let layout = evidence.layout(names.clone())?;

    let table = Table::new(&data, &names);
    let ends = [&layout.source[..], &layout.target].concat();
    let has_numbered_ends = ends.iter().all(|&end| table.all(end, is_number));
    let is_split_by_blanks = cut.splitter.separator.is_blanks();
    let signed_line = if cut.has_signed_rows {
        SignedLine::Row
    } else if table.all(0, is_value) || (has_numbered_ends && is_split_by_blanks) {
        SignedLine::Comment
    } else if ends.contains(&0) || is_split_by_blanks || names.is_empty() {
        SignedLine::Either
    } else {
        SignedLine::Row
    };

    let syntax = Syntax {
        splitter: cut.splitter,
        skip_through: top.last_line,
        titles: top.titles,
        header: top.header,
        width: data.get(data.len() / 2).map_or(names.len(), Row::width),
        signed_line,
    };
    Ok((syntax, layout))
}

/// What is known once the header is found, and the doubts so far.
struct Evidence<'a> {
    header: &'a [&'a str],
    table: Table<'a>,
    pairs: Vec<NamedPair>,
    is_split_by_blanks: bool,
    /// There is no header, or only a comment that looks like one.
    may_guess: bool,
    options: &'a Options,
    rival: Option<Rival>,
    doubts: Vec<Doubt>,
}

impl<'a> Evidence<'a> {
    fn new(rows: &'a [Row<'a>], header: &'a [&'a str], options: &'a Options) -> Self {
        let table = Table::new(rows, header);
        Self {
            header,
            pairs: named_pairs(&table.headings),
            table,
            is_split_by_blanks: false,
            may_guess: false,
            options,
            rival: None,
            doubts: Vec::new(),
        }
    }

    fn layout(mut self, header: Vec<&str>) -> Result<Layout<'_>> {
        let given_action = self.given_action()?;
        let chosen = self.ends(given_action)?;
        let mut layout = Layout {
            header,
            source: chosen.source,
            target: chosen.target,
            ..Layout::default()
        };

        let ends = layout.ends();
        layout.action = self.action(given_action, &ends, &chosen.time)?;
        self.find_times(&mut layout, &chosen.time)?;
        self.doubt_ends(&ends, &layout.time_places());
        layout.doubts.append(&mut self.doubts);

        let table = &self.table;
        for filter in &self.options.filter {
            layout
                .sieves
                .extend(filter.resolve(self.header, table.width)?);
        }

        let is_other_negative =
            |cell: &str| cell.starts_with('-') && number(cell).is_some_and(|it| it != -ONE);
        layout.is_minus_one_missing = !ends
            .iter()
            .flat_map(|&end| table.values(end))
            .any(is_other_negative);

        let is_float_id = |cell: &str| cell.strip_suffix(".0").is_some_and(is_digits);
        let has_end = |test: &dyn Fn(&str) -> bool| ends.iter().any(|&end| table.all(end, test));
        layout.has_float_ids = has_end(&is_float_id) && has_end(&is_digits);

        let end_time = layout.end.iter().flat_map(End::places).collect();
        layout.answers = self.answers(&[ends, layout.time_places(), end_time].concat());
        Ok(layout)
    }

    fn columns_except(&self, taken: &[usize]) -> Vec<usize> {
        let columns = 0..self.table.width;
        columns.filter(|column| !taken.contains(column)).collect()
    }

    /// The columns that are not read, and may say which rows are edges.
    fn answers(&self, read: &[usize]) -> Vec<AnswerWatch> {
        let watch = |column: usize| {
            let is_named = self.table.heading(column).mentions(QUESTIONS);
            let is_answer = |cell: &str| answer(cell, is_named).is_some();
            let may_answer = self.options.filter.is_empty()
                && !self.table.is_named_index(column)
                && self.table.all(column, is_answer);
            may_answer.then(|| AnswerWatch::new(column, is_named))
        };
        self.columns_except(read)
            .into_iter()
            .filter_map(watch)
            .collect()
    }

    fn given_action(&self) -> Result<Option<usize>> {
        match &self.options.action_column {
            Some(ActionColumn::Column(column)) => columns::place_of(column, self.header).map(Some),
            _ => Ok(None),
        }
    }

    fn ends(&mut self, given_action: Option<usize>) -> Result<Chosen> {
        if let Some(columns) = &self.options.columns {
            return columns.resolve(self.header);
        }

        let table = &self.table;
        let action = given_action.or_else(|| action::before_the_ends(table));
        let ends = ends::choose(
            table,
            &self.pairs,
            action.as_slice(),
            self.options.expects_times,
        );

        if !ends.are_named {
            shape::check_punctuation(table, ends.columns)?;
            self.doubts
                .extend(shape::doubt_time_as_end(table, ends.columns));
        }

        if !table.has_header() && self.options.format.is_none() {
            self.doubts.extend(shape::doubt_widths(
                table,
                ends.columns,
                self.is_split_by_blanks,
            ));
        }

        self.rival = ends.rival;
        Ok(Chosen {
            source: vec![ends.columns[0]],
            target: vec![ends.columns[1]],
            time: Vec::new(),
        })
    }

    fn action(
        &self,
        given: Option<usize>,
        ends: &[usize],
        given_time: &[usize],
    ) -> Result<Option<Candidate>> {
        let taken = [ends, given_time].concat();

        match given {
            Some(column) if taken.contains(&column) => Err(Problem::new(
                "the action's column is also an end or the time",
            )),
            Some(column) => Ok(Some(Candidate {
                column,
                standing: Standing::Given,
            })),
            None if self.options.action_column.is_some() => Ok(None),
            None => Ok(action::find(&self.table, &self.columns_except(&taken))),
        }
    }

    fn time_search(&self, taken: &[usize]) -> TimeSearch<'_, 'a> {
        let mut taken = taken.to_vec();
        if self.options.columns.is_none() {
            taken.extend(about_the_ends(&self.table.headings, &self.pairs));
        }

        TimeSearch {
            table: &self.table,
            open: self.columns_except(&taken),
            is_split_by_blanks: self.is_split_by_blanks,
            may_guess: self.may_guess,
            options: self.options,
        }
    }

    /// Fills in the time and the end. `given` are the caller's columns for the time.
    fn find_times(&self, layout: &mut Layout, given: &[usize]) -> Result<()> {
        // A column that starts with ones may go on to other times, but one with signs holds none.
        let action = layout.action.filter(|it| {
            it.standing == Standing::Given || !self.table.all(it.column, |field| field == "1")
        });
        let mut taken = layout.ends();
        taken.extend(action.map(|action| action.column));

        let options = self.options;
        let has_given_action = action.is_some_and(|action| action.standing == Standing::Given);
        let search = self.time_search(&taken);
        let mut causes = Vec::new();

        if let Some(EndColumn::Column(column)) = &options.end_column {
            let end = search.starting_at(columns::place_of(column, self.header)?, false);
            if has_given_action
                || end.date[0] >= self.table.width
                || [&taken, given].concat().contains(&end.date[0])
            {
                return Err(Problem::new(
                    "the end time needs a column of its own, in a file without actions",
                ));
            }

            let others = search.without(&end.places());
            let start = if options.columns.is_some() {
                others.given(given)
            } else {
                others.start()
            };
            let refusal = || {
                Problem::new("an end time needs a start")
                    .hint("columns", "names it, after the two ends")
            };
            layout.time = Some(start.ok_or_else(refusal)?);
            layout.end = Some(End::Columns(end));
        } else if options.columns.is_some() {
            layout.time = search.given(given);
            layout.end =
                matches!(*given, [column] if search.holds_spells(column)).then_some(End::InSpells);
        } else if options.end_column.is_none()
            && !has_given_action
            && let Some((start, end)) = search.named_interval()
        {
            layout.time = Some(start);
            layout.end = Some(end);
        } else {
            layout.time = search.find(&mut causes);
        }

        let time = layout.time_places();
        layout.action = layout
            .action
            .filter(|action| layout.end.is_none() && !time.contains(&action.column));

        // A doubt about the time changes nothing for a caller who does not need one.
        for cause in causes.into_iter().filter(|_| options.expects_times) {
            let warning = Problem::new(cause).hint("columns", "names the time column, or none");
            layout.doubts.push(Doubt::always(warning));
        }
        layout.doubts.extend(
            self.doubt_unread_times(layout, &search.without(&time))
                .map(Doubt::always),
        );
        Ok(())
    }

    /// `search` is among the columns that are not read.
    fn doubt_unread_times(&self, layout: &Layout, search: &TimeSearch) -> Option<Problem> {
        let time = layout.time_places();
        let with_time = |time: &[usize]| spell_choice(&layout.source, &layout.target, time);

        if layout.end.is_none()
            && self.options.end_column.is_none()
            && let Some(end) = search.likely_end(time.first().copied())
        {
            let name = columns::spell_name(end, self.header);
            let mut warning = Problem::new(format!(
                "column {name} is not read, and may say when an edge ends"
            ));
            if search.holds_spells(end) {
                warning = warning.remedy("columns", with_time(&[end]), "reads it");
            } else {
                if time.is_empty()
                    && let Some(start) = search.without(&[end]).start()
                {
                    warning =
                        warning.remedy("columns", with_time(&start.places()), "reads its start");
                }
                warning = warning.remedy("end_column", name, "reads it");
            }
            return Some(warning.remedy("end_column", "none", "leaves it"));
        }

        let counts_rows =
            self.options.expects_times && self.options.columns.is_none() && time.is_empty();
        let column = search.passed_over().filter(|_| counts_rows)?;
        let cause = format!(
            "rows are counted, as column {} is not taken for the time",
            column + 1
        );
        let warning = Problem::new(cause).remedy("columns", with_time(&[column]), "takes it");
        Some(warning.remedy("columns", with_time(&[]), "counts rows"))
    }

    /// These doubts come last, because their remedies must keep the time.
    fn doubt_ends(&mut self, ends: &[usize], time: &[usize]) {
        if let Some(rival) = &self.rival {
            self.doubts.push(rival.doubt(time));
        }

        if let (None, &[source, target]) = (self.options.two_sided, ends) {
            self.doubts.extend(sides::doubt(
                &self.table,
                &self.pairs,
                [source, target],
                time,
            ));
        }
    }
}
