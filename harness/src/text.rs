//! Numbers as people read them.

use std::fmt::Display;

/// Three significant digits, or a whole number with its thousands marked.
pub fn figure(value: f64) -> String {
    match value.abs() {
        ..9.995 if value.fract() != 0.0 => format!("{value:.2}"),
        ..99.95 if value.fract() != 0.0 => format!("{value:.1}"),
        _ => {
            let mut digits = format!("{value:.0}");
            let first = usize::from(value < 0.0) + 1;
            for at in (first..digits.len().saturating_sub(2)).rev().step_by(3) {
                digits.insert(at, ',');
            }
            digits
        }
    }
}

/// Nanoseconds in the unit that suits them.
pub fn duration(nanoseconds: f64) -> String {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    // What would round to a thousand of one unit is one of the next.
    let (unit, name) = units
        .into_iter()
        .find(|&(unit, _)| nanoseconds >= 0.9995 * unit)
        .unwrap_or((1.0, "ns"));
    format!("{} {name}", figure(nanoseconds / unit))
}

/// A ratio, to the two digits that a noisy machine supports.
pub fn factor(ratio: f64) -> String {
    match ratio {
        ..0.995 => format!("{ratio:.2}×"),
        ..9.95 => format!("{ratio:.1}×"),
        _ => format!("{}×", figure(ratio.round())),
    }
}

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

/// `a, b and c`.
pub fn listed(names: &[&str]) -> String {
    match names {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => names.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_short() {
        let figures = [0.456, 12.34, 7.0, 999.6, 1234567.0, -123456.0].map(figure);
        assert_eq!(
            figures,
            ["0.46", "12.3", "7", "1,000", "1,234,567", "-123,456"]
        );
        assert_eq!([0.254, 1.04, 26.4].map(factor), ["0.25×", "1.0×", "26×"]);
    }

    #[test]
    fn durations_have_one_form() {
        let durations = [89.0, 999.7, 48_066.0, 176_000.0, 2.7e6, 1e9].map(duration);
        assert_eq!(
            durations,
            ["89 ns", "1.00 µs", "48.1 µs", "176 µs", "2.70 ms", "1 s"]
        );
    }

    #[test]
    fn nouns_agree_with_their_counts() {
        let phrases = [
            (1, "chart"),
            (0, "chart"),
            (1, "vertex"),
            (2, "vertex"),
            (11, "entry"),
        ];

        let expected = [
            "1 chart",
            "0 charts",
            "1 vertex",
            "2 vertices",
            "11 entries",
        ];

        assert_eq!(phrases.map(|(count, noun)| counted(count, noun)), expected);
        assert_eq!(
            [&["a"][..], &["a", "b", "c"]].map(listed),
            ["a", "a, b and c"]
        );
    }
}
