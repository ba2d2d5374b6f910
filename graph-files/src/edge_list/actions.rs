//! A column that may add and remove edges. Whether it does shows only once the file is read.

use crate::event::Action;
use crate::lines::Line;
use crate::problem::{Problem, Result};
use crate::rows::{Direction, Rows};
use crate::text::{counted, quote};

/// A word that adds or removes.
#[derive(Clone, Copy)]
pub struct Verb {
    pub action: Action,
    /// It can hardly mean anything else, unlike `-1` or `down`.
    pub is_plain: bool,
}

impl Verb {
    #[inline]
    pub fn parse(field: &str) -> Option<Self> {
        const LONGEST: usize = "disconnected".len();

        let mut buffer = [0; LONGEST];
        let word = buffer.get_mut(..field.len())?;
        word.copy_from_slice(field.as_bytes());
        word.make_ascii_lowercase();

        let verb = |action, is_plain| Some(Self { action, is_plain });
        match &*word {
            b"1" | b"+1" | b"1.0" | b"+" | b"a" | b"i" | b"up" | b"on" | b"true" | b"start"
            | b"begin" | b"join" => verb(Action::Insert, false),
            b"0" | b"-1" | b"-1.0" | b"-" | b"d" | b"r" | b"down" | b"off" | b"false" | b"end"
            | b"stop" | b"leave" => verb(Action::Remove, false),
            b"add" | b"added" | b"addition" | b"add_edge" | b"ins" | b"insert" | b"inserted"
            | b"insertion" | b"create" | b"created" | b"link" | b"linked" | b"connect"
            | b"connected" | b"follow" | b"friend" => verb(Action::Insert, true),
            b"remove" | b"removed" | b"removal" | b"remove_edge" | b"rm" | b"del" | b"delete"
            | b"deleted" | b"deletion" | b"delete_edge" | b"drop" | b"dropped" | b"unlink"
            | b"unlinked" | b"cut" | b"disconnect" | b"disconnected" | b"unfollow"
            | b"unfriend" => verb(Action::Remove, true),
            _ => None,
        }
    }
}

/// What is known of a column besides its values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// The caller chose it.
    Given,
    /// Its name is `action` or the like.
    Named,
    Unnamed,
    /// Its name is `weight`, `sign` or the like.
    Weight,
}

/// A column that may hold actions.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub column: usize,
    pub standing: Standing,
}

pub struct ActionWatch {
    pub column: usize,
    standing: Standing,
    removals: usize,
    has_plain_removal: bool,
    has_insertion: bool,
    /// The first value that is no verb.
    stranger: Option<String>,
}

impl ActionWatch {
    pub fn new(Candidate { column, standing }: Candidate) -> Self {
        Self {
            column,
            standing,
            removals: 0,
            has_plain_removal: false,
            has_insertion: false,
            stranger: None,
        }
    }

    pub fn is_given(&self) -> bool {
        self.standing == Standing::Given
    }

    /// What a row does, should the column turn out to hold actions.
    #[inline]
    pub fn action(&mut self, field: &str, line: &Line) -> Result<Action> {
        // A column of flags is far more common than one of actions, unless its name says otherwise.
        let is_flag = || field == "0" || field.eq_ignore_ascii_case("false");
        let may_hold_flags = matches!(self.standing, Standing::Given | Standing::Named);

        let Some(verb) = Verb::parse(field).filter(|_| may_hold_flags || !is_flag()) else {
            if self.standing == Standing::Given {
                let expected = "expected add or remove, insert or delete, + or -, or 1 and -1 or 0";
                return Err(line.error(format!("{expected}, not the action {}", quote(field))));
            }
            self.stranger.get_or_insert_with(|| quote(field));
            return Ok(Action::Insert);
        };

        if verb.action == Action::Remove {
            self.removals += 1;
            self.has_plain_removal |= verb.is_plain;
        } else {
            self.has_insertion = true;
        }
        Ok(verb.action)
    }

    /// Keeps the removals or turns them back into insertions, and returns any warning.
    pub fn settle(&self, rows: &mut Rows) -> Result<Option<Problem>> {
        if self.removals == 0 {
            return Ok(None);
        }

        rows.sort()?;
        let number = self.column + 1;
        let reason = match self.verdict(rows)? {
            Verdict::Actions => {
                rows.notes.push(format!("column {number} adds and removes"));
                return Ok(None);
            }
            Verdict::Data => None,
            Verdict::Doubtful(reason) => Some(reason),
        };

        rows.cancel_removals();
        Ok(reason.map(|reason| {
            Problem::new(format!(
                "column {number} may add and remove edges, but is ignored, as {reason}"
            ))
            .remedy("action_column", number, "applies it")
            .remedy("action_column", "none", "ignores it")
        }))
    }

    fn verdict(&self, rows: &Rows) -> Result<Verdict> {
        /// So many removals that all find their edges are no chance.
        const CONVINCING: usize = 3;

        let is_named = self.standing == Standing::Named;
        if self.standing == Standing::Given {
            return Ok(Verdict::Actions);
        }
        if let Some(stranger) = &self.stranger {
            let reason = format!("{stranger} does neither");
            return Ok(Verdict::doubtful_if(self.has_plain_removal, reason));
        }
        if !self.has_insertion {
            let reason = "it adds none".to_owned();
            return Ok(Verdict::doubtful_if(
                self.has_plain_removal && is_named,
                reason,
            ));
        }

        let failures = rows.play(Direction::Ignored).failed_removals;
        if let Some(&first) = failures.first() {
            if self.has_plain_removal {
                let refusal = rows.failed_removal(first);
                return Err(refusal.remedy("action_column", "none", "reads every row as an edge"));
            }

            // In a signed network, few negative edges follow a positive one between the same pair.
            let is_nearly_valid = 10 * failures.len() <= self.removals;
            let reason = format!("{} would find no edge", counted(failures.len(), "removal"));
            return Ok(Verdict::doubtful_if(is_named || is_nearly_valid, reason));
        }

        let is_clear = self.has_plain_removal
            || is_named
            || self.removals >= CONVINCING
            || rows.play(Direction::Matters).failed_removals.is_empty();
        if is_clear && self.standing != Standing::Weight {
            return Ok(Verdict::Actions);
        }
        Ok(Verdict::Doubtful("it could also hold weights".to_owned()))
    }
}

enum Verdict {
    Actions,
    Data,
    /// Read as data, for this reason.
    Doubtful(String),
}

impl Verdict {
    fn doubtful_if(is_doubtful: bool, reason: String) -> Self {
        if is_doubtful {
            Self::Doubtful(reason)
        } else {
            Self::Data
        }
    }
}
