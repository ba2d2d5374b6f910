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
use super::cut::{Row, SampleText};
use super::doubts::Doubt;
use super::layout::Layout;
use super::records::{SignedLine, Syntax};
use super::time_columns::TimeColumns;
use crate::columns::{self, ActionColumn, Chosen};
use crate::options::Options;
use crate::problem::{Problem, Result};
use pairs::{NamedPair, about_the_ends, named_pairs};
use rivals::Rival;
use table::{Table, is_number, is_value};
use time::TimeSearch;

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
        let ends = [&chosen.source[..], &chosen.target].concat();
        let mut action = self.action(given_action, &ends, &chosen.time)?;
        let time = self.time(&ends, &chosen.time, action);
        self.doubt_ends(&ends, time.as_ref());

        if let Some(time) = &time {
            action = action.filter(|action| !time.places().contains(&action.column));
        }
        Ok(Layout {
            header,
            source: chosen.source,
            target: chosen.target,
            time,
            action,
            doubts: self.doubts,
        })
    }

    fn columns_except(&self, taken: &[usize]) -> Vec<usize> {
        let columns = 0..self.table.width;
        columns.filter(|column| !taken.contains(column)).collect()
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

    fn time(
        &mut self,
        ends: &[usize],
        given: &[usize],
        action: Option<Candidate>,
    ) -> Option<TimeColumns> {
        // A column that starts with ones may go on to other times, but one with signs holds none.
        let mut taken = ends.to_vec();
        if let Some(Candidate { column, standing }) = action
            && (standing == Standing::Given || !self.table.all(column, |field| field == "1"))
        {
            taken.push(column);
        }

        if self.options.columns.is_none() {
            taken.extend(about_the_ends(&self.table.headings, &self.pairs));
        }

        let search = TimeSearch {
            table: &self.table,
            open: self.columns_except(&taken),
            is_split_by_blanks: self.is_split_by_blanks,
            may_guess: self.may_guess,
            options: self.options,
        };
        match self.options.columns {
            Some(_) => search.given(given),
            None => search.find(&mut self.doubts),
        }
    }

    /// These doubts come last, because their remedies must keep the time.
    fn doubt_ends(&mut self, ends: &[usize], time: Option<&TimeColumns>) {
        let time = time.map(TimeColumns::places).unwrap_or_default();

        if let Some(rival) = &self.rival {
            self.doubts.push(rival.doubt(&time));
        }

        if let (None, &[source, target]) = (self.options.two_sided, ends) {
            self.doubts.extend(sides::doubt(
                &self.table,
                &self.pairs,
                [source, target],
                &time,
            ));
        }
    }
}
