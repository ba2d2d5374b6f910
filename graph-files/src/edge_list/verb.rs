//! The words that add and remove edges.

use crate::event::Action;
use crate::lines::Line;
use crate::problem::Result;
use crate::text::quote;

/// A word that adds or removes.
#[derive(Clone, Copy)]
pub struct Verb {
    pub action: Action,
    /// It can hardly mean anything else, unlike `-1` or `down`.
    pub is_plain: bool,
}

impl Verb {
    /// What a cell in a column of actions does.
    #[inline]
    pub fn expect(field: &str, line: &Line) -> Result<Action> {
        match Self::parse(field).ok_or_else(|| field.parse::<f64>()) {
            Ok(verb) => Ok(verb.action),
            Err(Ok(1.0)) => Ok(Action::Insert),
            Err(Ok(-1.0)) => Ok(Action::Remove),
            Err(_) => {
                let expected = "expected add or remove, insert or delete, + or -, or 1 and -1 or 0";
                Err(line.error(format!("{expected}, not the action {}", quote(field))))
            }
        }
    }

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
