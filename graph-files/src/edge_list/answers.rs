//! A column of yes and no that is not read, though it may say which rows are edges.

use super::fields::Fields;
use crate::columns::spell_name;
use crate::problem::Problem;
use crate::text::quote;
use crate::words::is_missing;

/// What a cell says. Words count only in a column whose name asks whether a row is an edge.
pub fn answer(cell: &str, may_be_word: bool) -> Option<bool> {
    match cell {
        "1" | "1.0" | "1,0" => return Some(true),
        "0" | "0.0" | "0,0" => return Some(false),
        _ if !may_be_word => return None,
        _ => {}
    }

    match cell.to_lowercase().replace([' ', '_', '-'], "").as_str() {
        "true" | "t" | "yes" | "y" | "on" | "active" | "match" | "matched" => Some(true),
        "false" | "f" | "no" | "n" | "off" | "inactive" | "nomatch" | "nonmatch" | "notmatch"
        | "mismatch" | "unmatched" => Some(false),
        _ => None,
    }
}

pub struct AnswerWatch {
    pub column: usize,
    /// Its name is `match`, `in_service` or the like.
    pub is_named: bool,
    /// As the file spells it.
    yes: Option<String>,
    has_no: bool,
    has_other: bool,
}

impl AnswerWatch {
    pub fn new(column: usize, is_named: bool) -> Self {
        Self {
            column,
            is_named,
            yes: None,
            has_no: false,
            has_other: false,
        }
    }

    #[inline]
    pub fn see(&mut self, fields: Fields) {
        if self.has_other {
            return;
        }

        let cell = fields.raw(self.column);
        match answer(cell, self.is_named) {
            Some(true) if self.yes.is_none() => self.yes = Some(cell.to_owned()),
            Some(true) => {}
            Some(false) => self.has_no = true,
            None => self.has_other = !is_missing(cell),
        }
    }

    /// If the column held both answers and nothing else.
    pub fn warning(&self, header: &[&str]) -> Option<Problem> {
        let yes = self
            .yes
            .as_ref()
            .filter(|_| self.has_no && !self.has_other)?;
        let name = spell_name(self.column, header);

        let cause = format!(
            "column {name} holds only {} and its opposite, and may say which rows are edges",
            quote(yes)
        );
        let warning = Problem::new(cause).remedy("filter", format!("{name}={yes}"), "keeps those");
        Some(warning.remedy("filter", "none", "keeps all"))
    }
}
