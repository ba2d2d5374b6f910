//! Which column adds and removes edges. Whether it does shows only once the file is read.

use super::table::{Table, is_number};
use super::vocabulary::{ACTIONS, WEIGHTS};
use crate::columns::ActionColumn;
use crate::edge_list::fields::Fields;
use crate::edge_list::layout::Layout;
use crate::edge_list::verb::Verb;
use crate::event::Action;
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::{Direction, Removal, Rows};
use crate::text::{counted, quote};

/// The column of verbs that stands before the second end, as in `add ann bob` or `ann + bob`.
pub fn before_the_ends(table: &Table) -> Option<usize> {
    if table.width < 3 {
        return None;
    }
    if leads(table) {
        return Some(0);
    }

    // A date and a time of day may come first.
    let is_time = |column| table.holds_dates(column) || table.holds_times_of_day(column);
    let after_times = (0..table.width).find(|&column| !is_time(column))?;
    (after_times..after_times + 2)
        .find(|&column| holds_verbs(table, column) && table.most(column + 1, |_| true))
}

/// Whether a column has only verbs, and some of them remove.
pub fn holds_removals(table: &Table, column: usize) -> bool {
    let mut verbs = table.values(column).filter_map(Verb::parse);
    holds_verbs(table, column) && verbs.any(|verb| verb.action == Action::Remove)
}

/// Whether a column has only verbs, and some that can be no vertex.
fn holds_verbs(table: &Table, column: usize) -> bool {
    let is_telling =
        |field: &str| field == "+" || Verb::parse(field).is_some_and(|verb| verb.is_plain);
    table.all(column, |field| Verb::parse(field).is_some()) && table.values(column).any(is_telling)
}

/// In the first column, signed ones and short words are verbs too.
fn leads(table: &Table) -> bool {
    if !table.all(0, |field| Verb::parse(field).is_some()) {
        return false;
    }

    // Numbers, letters and short words may be vertices.
    let is_telling = |field: &str| {
        field.starts_with(['+', '-']) || Verb::parse(field).is_some_and(|verb| verb.is_plain)
    };
    let has_numbered_ends = table.all(1, is_number) && table.all(2, is_number);
    let is_word_before_numbers =
        has_numbered_ends && !table.most(0, is_number) && table.distinct(0) > 1;
    table.most(2, |_| true) && (table.values(0).any(is_telling) || is_word_before_numbers)
}

/// The column to watch while the file is read, unless the caller has spoken. Its removals may come
/// after the first rows.
pub fn find(table: &Table, layout: &Layout, given: &Options) -> Result<Option<ActionWatch>> {
    let taken = layout.places();
    if layout.action.is_some_and(|column| taken.contains(&column)) {
        return Err(Problem::new(
            "the action's column is also an end or the time",
        ));
    }
    if given.action_column.is_some() {
        return Ok(None);
    }

    let is_weight = |column: usize| table.heading(column).mentions(WEIGHTS);
    let is_named = |column: usize| !is_weight(column) && table.heading(column).mentions(ACTIONS);
    let merit = |column: usize| {
        let is_named = is_named(column);
        let first = Verb::parse(table.values(column).next()?);
        if first.is_none() && !is_named {
            return None;
        }

        let verbs: Vec<_> = table.values(column).filter_map(Verb::parse).collect();
        let has_plain_verb = verbs.iter().any(|verb| verb.is_plain);
        let has_removal = verbs.iter().any(|verb| verb.action == Action::Remove);
        let is_pure = table.all(column, |field| verb_in(field, is_named).is_some());
        let is_mixed = has_plain_verb && (has_removal || table.has_header());
        (is_pure || is_mixed).then_some([has_plain_verb, is_named, has_removal])
    };

    // The first of equals wins.
    let open = table.columns_except(&taken).into_iter().rev();
    let best = open
        .filter_map(|column| Some((merit(column)?, column)))
        .max_by_key(|&(merit, _)| merit);
    Ok(best.map(|(_, column)| ActionWatch {
        column,
        is_named: is_named(column),
        is_attribute: is_weight(column) || table.origin.is_graph,
        ..ActionWatch::default()
    }))
}

/// A column of flags is far more common than one of actions, unless its name says otherwise.
#[inline]
fn verb_in(field: &str, is_named: bool) -> Option<Verb> {
    let is_flag = || field == "0" || field.eq_ignore_ascii_case("false");
    Verb::parse(field).filter(|_| is_named || !is_flag())
}

/// Notes the rows that would remove their edges, while the reader inserts them all.
#[derive(Default)]
pub struct ActionWatch {
    pub column: usize,
    /// Its name is `action` or the like.
    is_named: bool,
    /// Its name is `weight`, `sign` or the like, or the format has no actions. It is never applied.
    is_attribute: bool,
    rows: usize,
    removals: Vec<Removal>,
    has_plain_removal: bool,
    /// The first value that is no verb.
    stranger: Option<String>,
}

impl ActionWatch {
    /// Its column, if any warning about that will be its own.
    pub fn speaks_for(&self, table: &Table) -> Option<usize> {
        let mut verbs = table
            .values(self.column)
            .filter_map(|field| verb_in(field, false));
        let has_only_verbs = !table.has_header() && holds_verbs(table, self.column);
        (self.is_named || has_only_verbs || verbs.any(|verb| verb.action == Action::Remove))
            .then_some(self.column)
    }

    #[inline]
    pub fn see(&mut self, fields: Fields, line: u64) {
        let field = fields.raw(self.column);
        match verb_in(field, self.is_named) {
            None => drop(self.stranger.get_or_insert_with(|| quote(field))),
            Some(verb) if verb.action == Action::Remove => {
                self.removals.push(Removal {
                    row: self.rows,
                    line,
                });
                self.has_plain_removal |= verb.is_plain;
            }
            Some(_) => {}
        }
        self.rows += 1;
    }

    /// Applies the removals if they bear the column out. Otherwise it returns any warning.
    pub fn settle(self, rows: &mut Rows, options: &mut Options) -> Result<Option<Problem>> {
        /// So many removals that all find their edges are no chance.
        const CONVINCING: usize = 3;

        let number = self.column + 1;
        let removals = self.removals.len();
        let is_constant = removals == self.rows && !(self.has_plain_removal && self.is_named);
        if removals == 0 || is_constant {
            return Ok(None);
        }

        rows.set_removals(self.removals);
        rows.sort()?;
        let failures = rows.play(Direction::Ignored).failed_removals;
        let is_clear = self.has_plain_removal
            || self.is_named
            || options.skip_absent
            || removals >= CONVINCING
            || rows.play(Direction::Matters).failed_removals.is_empty();

        let is_refuted = self.stranger.is_some() || (!failures.is_empty() && !options.skip_absent);
        let reason = match (&self.stranger, failures.first()) {
            (Some(stranger), _) => format!("{stranger} does neither"),
            _ if removals == self.rows => "it adds none".to_owned(),
            (_, Some(&first)) if is_refuted && self.has_plain_removal && !self.is_attribute => {
                let refusal = rows.failed_removal(first);
                return Err(refusal.remedy("action_column", "none", "reads every row as an edge"));
            }
            _ if is_refuted => format!("{} would find no edge", counted(failures.len(), "removal")),
            _ if self.is_attribute || !is_clear => {
                "it could also hold weights or labels".to_owned()
            }
            _ => {
                options.action_column = Some(ActionColumn::Column(number.to_string()));
                return Ok(None);
            }
        };
        rows.cancel_removals();

        // In a signed network, few negative edges follow a positive one between the same pair.
        let is_nearly_valid = self.stranger.is_none() && 10 * failures.len() <= removals;
        if self.is_attribute && !is_nearly_valid && !self.has_plain_removal {
            return Ok(None);
        }

        let cause =
            format!("column {number} may add and remove edges, but is ignored, as {reason}");
        let warning = if self.stranger.is_none() && is_refuted && !self.is_attribute {
            Problem::new(cause).remedy("skip_absent", "yes", "applies it without those")
        } else {
            Problem::new(cause).remedy("action_column", number, "applies it")
        };
        Ok(Some(warning.remedy("action_column", "none", "ignores it")))
    }
}
