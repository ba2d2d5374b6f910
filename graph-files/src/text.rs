//! Wording for messages.

use std::fmt::Display;

/// `1 chart`, `2 charts`.
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    match noun {
        _ if count == "1" => format!("1 {noun}"),
        "vertex" => format!("{count} vertices"),
        "entry" => format!("{count} entries"),
        _ => format!("{count} {noun}s"),
    }
}

/// Shows the user's text in a message, shortened and with control characters escaped.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 40;

    let mut shown = String::new();
    for c in text.chars().take(LONGEST) {
        if c.is_control() {
            shown.extend(c.escape_debug());
        } else {
            shown.push(c);
        }
    }

    let is_cut = text.chars().nth(LONGEST).is_some();
    format!("'{shown}{}'", if is_cut { "..." } else { "" })
}
