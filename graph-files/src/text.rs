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
