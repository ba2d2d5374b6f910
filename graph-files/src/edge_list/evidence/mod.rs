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
use super::comments::{comment_text, is_empty_row};
use super::doubts::Doubt;
use super::layout::Layout;
use super::time_columns::TimeColumns;
use crate::columns::{self, ActionColumn, Chosen};
use crate::lines::{Line, Sample};
use crate::options::Options;
use crate::problem::{Problem, Result};
use header::Top;
use pairs::{NamedPair, about_the_ends, named_pairs};
use rivals::Rival;
use separator::Cut;
use table::{Row, Table, is_number};
use time::TimeSearch;

pub fn weigh<'a>(sample: &'a Sample, options: &Options) -> Result<Layout<'a>> {
    let cut = cut_sample(sample, options)?;
    let mut top = header::find(&sample.lines, &cut, options)?;
    let mut data = cut.rows[top.rows..].to_vec();
    data.retain(|row| row.fields != top.header);

    let mut doubts = Vec::new();
    review_header(&mut top, &data, options, &mut doubts);

    let table = Table::new(&data, &top.header);
    let mut evidence = Evidence {
        cut: &cut,
        top: &top,
        pairs: named_pairs(&table.headings),
        table,
        is_whole: sample.is_whole,
        options,
        rival: None,
        doubts,
    };

    let given_action = evidence.given_action()?;
    let chosen = evidence.ends(given_action)?;
    let ends = [&chosen.source[..], &chosen.target].concat();
    let mut action = evidence.action(given_action, &ends, &chosen.time)?;
    let time = evidence.time(&ends, &chosen.time, action);
    evidence.doubt_ends(&ends, time.as_ref());

    if let Some(time) = &time {
        action = action.filter(|action| !time.places().contains(&action.column));
    }
    Ok(Layout {
        separator: cut.separator.clone(),
        skip_through: top.last_line,
        titles: top.titles,
        header: top.header.clone(),
        source: chosen.source,
        target: chosen.target,
        time,
        action,
        has_numbered_ends: ends.iter().all(|&end| evidence.table.all(end, is_number)),
        doubts: evidence.doubts,
    })
}

/// What is known once the header is found, and the doubts so far.
struct Evidence<'a> {
    cut: &'a Cut<'a>,
    top: &'a Top<'a>,
    table: Table<'a>,
    pairs: Vec<NamedPair>,
    /// The sample is the whole file.
    is_whole: bool,
    options: &'a Options,
    rival: Option<Rival>,
    doubts: Vec<Doubt>,
}

impl Evidence<'_> {
    fn columns_except(&self, taken: &[usize]) -> Vec<usize> {
        let columns = 0..self.table.width;
        columns.filter(|column| !taken.contains(column)).collect()
    }

    fn given_action(&self) -> Result<Option<usize>> {
        match &self.options.action_column {
            Some(ActionColumn::Column(column)) => {
                columns::place_of(column, &self.top.header).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn ends(&mut self, given_action: Option<usize>) -> Result<Chosen> {
        if let Some(columns) = &self.options.columns {
            return columns.resolve(&self.top.header);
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
            shape::check_for_matrix(&self.cut.rows[self.top.titles..], self.is_whole)?;
            shape::check_punctuation(table, ends.columns)?;
            self.doubts
                .extend(shape::doubt_time_as_end(table, ends.columns));
        }

        if !table.has_header() && self.options.format.is_none() {
            self.doubts.extend(shape::doubt_widths(
                table,
                ends.columns,
                &self.cut.separator,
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
            is_split_by_blanks: self.cut.separator.is_blanks(),
            may_guess: !self.table.has_header() || self.top.is_header_commented,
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

fn cut_sample<'a>(sample: &'a Sample, options: &Options) -> Result<Cut<'a>> {
    let is_row =
        |line: &&Line| !is_empty_row(&line.text) && comment_text(&line.text, options).is_none();
    let lines: Vec<_> = sample.lines.iter().filter(is_row).collect();
    if lines.is_empty() {
        let last_line = sample.lines.len().max(1) as u64;
        return Err(Problem::at(last_line, "the file holds no edges"));
    }

    Ok(match &options.separator {
        Some(separator) => Cut::new(&lines, separator.clone()),
        None => separator::cut(&lines),
    })
}

/// Doubts that there is no header, or makes room in it for a column of row names.
fn review_header(top: &mut Top, data: &[Row], options: &Options, doubts: &mut Vec<Doubt>) {
    if top.header.is_empty() {
        if options.header.is_none() {
            header::doubt_first_row(data, doubts);
        }
        return;
    }

    let mut own_doubts = Vec::new();
    if !top.is_header_commented && header::has_row_names(&top.header, data, &mut own_doubts) {
        top.header.insert(0, "");
    }
    if options.columns.is_none() {
        doubts.append(&mut own_doubts);
    }
}
