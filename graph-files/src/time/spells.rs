//! The intervals in which an edge is live, and Gephi's way of writing them: `<[1, 2]; [5, 7)>`.

use crate::words::is_missing;

/// Whether an edge is still live at the time that ends its interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intervals {
    /// It is gone at that time.
    HalfOpen,
    /// It is gone just after that time.
    Closed,
}

#[derive(Clone, Copy)]
pub struct Spell<'a> {
    /// `None` is the file's earliest time.
    pub start: Option<&'a str>,
    /// `None` is never.
    pub end: Option<&'a str>,
    pub kind: Intervals,
}

/// Whether a cell says that its interval has no such bound.
pub fn is_unbounded(cell: &str) -> bool {
    const WORDS: [&str; 8] = [
        "", "inf", "infinity", "present", "now", "current", "ongoing", "open",
    ];

    let word = cell.trim_start_matches(['+', '-']);
    let is_last_date = cell.starts_with("9999-") || cell.ends_with("/9999") || cell == "99991231";
    is_missing(cell) || is_last_date || WORDS.iter().any(|known| word.eq_ignore_ascii_case(known))
}

fn bound(cell: &str) -> Option<&str> {
    Some(cell.trim()).filter(|cell| !is_unbounded(cell))
}

impl<'a> Spell<'a> {
    pub const ALWAYS: Self = Self {
        start: None,
        end: None,
        kind: Intervals::Closed,
    };

    pub fn new(start: &'a str, end: &'a str, kind: Intervals) -> Self {
        Self {
            start: bound(start),
            end: bound(end),
            kind,
        }
    }

    /// An empty cell is a spell without bounds, and `<empty>` is no spell.
    pub fn parse_all(cell: &'a str) -> Option<Vec<Self>> {
        match cell {
            "" => return Some(vec![Self::ALWAYS]),
            "<empty>" => return Some(Vec::new()),
            _ => {}
        }

        let parse = |text: &'a str| {
            let text = text.trim().strip_prefix(['[', '('])?;
            let kind = if text.ends_with(')') {
                Intervals::HalfOpen
            } else {
                Intervals::Closed
            };

            let (start, end) = text.strip_suffix([']', ')'])?.split_once(',')?;
            (!end.contains(',')).then(|| Self::new(start, end, kind))
        };
        cell.strip_prefix('<')?
            .strip_suffix('>')?
            .split(';')
            .map(parse)
            .collect()
    }

    /// The inverse of [`Self::parse_all`].
    pub fn write_all(spells: &[Self]) -> String {
        let write = |spell: &Self| {
            let bracket = if spell.kind == Intervals::Closed {
                ']'
            } else {
                ')'
            };
            format!(
                "[{},{}{bracket}",
                spell.start.unwrap_or_default(),
                spell.end.unwrap_or_default()
            )
        };

        match spells {
            [] => "<empty>".to_owned(),
            _ => format!("<{}>", Vec::from_iter(spells.iter().map(write)).join(";")),
        }
    }
}
