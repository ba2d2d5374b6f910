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
pub struct Bound<'a> {
    pub time: &'a str,
    /// The edge is not live at that very time.
    pub is_open: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Spell<'a> {
    /// `None` is the file's earliest time.
    pub start: Option<Bound<'a>>,
    /// `None` is never.
    pub end: Option<Bound<'a>>,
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

pub fn bound(cell: &str, is_open: bool) -> Option<Bound<'_>> {
    let time = cell.trim();
    (!is_unbounded(time)).then_some(Bound { time, is_open })
}

/// The times in a list such as `<[1, 5, 7]>`.
#[inline]
pub fn instants(cell: &str) -> Option<impl Iterator<Item = &str>> {
    let list = match cell.strip_prefix('<')? {
        "empty>" => "",
        rest => rest
            .strip_prefix('[')?
            .strip_suffix("]>")
            .filter(|list| !list.contains(';'))?,
    };
    Some(list.split_terminator(',').map(str::trim))
}

impl<'a> Spell<'a> {
    pub fn closed(start: &'a str, end: &'a str) -> Self {
        Self {
            start: bound(start, false),
            end: bound(end, false),
        }
    }

    /// An empty cell is a spell without bounds, and `<empty>` is no spell.
    pub fn parse_all(cell: &'a str) -> Option<Vec<Self>> {
        match cell {
            "" => return Some(vec![Self::default()]),
            "<empty>" => return Some(Vec::new()),
            _ => {}
        }

        let parse = |text: &'a str| {
            let text = text.trim();
            let inner = text.strip_prefix(['[', '('])?.strip_suffix([']', ')'])?;
            let (start, end) = inner
                .split_once(',')
                .filter(|(_, end)| !end.contains(','))?;
            Some(Self {
                start: bound(start, text.starts_with('(')),
                end: bound(end, text.ends_with(')')),
            })
        };
        let list = cell.trim_start_matches('<').trim_end_matches('>');
        list.split(';').map(parse).collect()
    }
}
