//! Conditions on a table's rows.

use crate::columns::place_of;
use crate::problem::{Problem, Result};
use crate::text::quote;
use crate::time::Ticks;
use crate::time::dates::{self, Reading};
use crate::words::is_missing;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

/// A condition that a row must meet to be read, such as `label=1` or `score>=0.9`.
///
/// It is parsed from a column's name or number, one of `=`, `!=`, `<`, `<=`, `>` and `>=`, and a
/// value. `none` keeps every row. Numbers and dates are compared by value, and other text only for
/// equality, in either case. A missing cell equals the empty value, and is neither less nor greater
/// than any.
///
/// ```
/// let mut options = graph_files::Options::default();
/// options.filter.push("score>=0.9".parse()?);
///
/// let text = "id_l,id_r,score\n1,2,0.95\n2,3,0.4\n";
/// let file = graph_files::read(text.as_bytes(), "", &options)?;
/// assert_eq!(file.events.len(), 1);
/// # Ok::<(), graph_files::Problem>(())
/// ```
#[derive(Clone, Debug)]
pub struct Filter(Option<Condition>);

#[derive(Clone, Debug)]
struct Condition {
    column: String,
    comparison: &'static Comparison,
    text: String,
    /// What the text is, if it has an order.
    value: Option<Value>,
}

#[derive(Debug)]
struct Comparison {
    sign: &'static str,
    /// How a cell may stand to the value.
    accepted: &'static [Ordering],
}

use Ordering::{Equal, Greater, Less};

/// A sign stands before any that is a part of it.
#[rustfmt::skip]
static COMPARISONS: [Comparison; 7] = [
    Comparison { sign: "==", accepted: &[Equal] },
    Comparison { sign: "!=", accepted: &[Less, Greater] },
    Comparison { sign: "<=", accepted: &[Less, Equal] },
    Comparison { sign: ">=", accepted: &[Greater, Equal] },
    Comparison { sign: "=", accepted: &[Equal] },
    Comparison { sign: "<", accepted: &[Less] },
    Comparison { sign: ">", accepted: &[Greater] },
];

impl Comparison {
    fn needs_order(&self) -> bool {
        self.accepted.contains(&Less) != self.accepted.contains(&Greater)
    }
}

#[derive(Clone, Copy, Debug)]
enum Value {
    /// Kept apart, as a float would round a long id.
    Whole(i128),
    Float(f64),
    Date(Ticks),
}

impl Value {
    fn parse(text: &str) -> Option<Self> {
        if let Ok(whole) = text.parse() {
            return Some(Self::Whole(whole));
        }
        if let Ok(float) = text.parse().or_else(|_| text.replacen(',', ".", 1).parse()) {
            // `1,234` could have decimals or thousands.
            let is_unclear = text
                .split_once(',')
                .is_some_and(|(whole, rest)| whole != "0" && rest.len() == 3);
            return (!is_unclear).then_some(Self::Float(float));
        }

        match dates::parse(text) {
            Some(Reading::Certain(ticks)) => Some(Self::Date(ticks)),
            Some(Reading::Open(_)) => None,
            None => dates::parse_period(text).map(Self::Date),
        }
    }

    fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Whole(a), Self::Whole(b)) | (Self::Date(a), Self::Date(b)) => Some(a.cmp(&b)),
            (Self::Whole(a), Self::Float(b)) => (a as f64).partial_cmp(&b),
            (Self::Float(a), Self::Whole(b)) => a.partial_cmp(&(b as f64)),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(&b),
            _ => None,
        }
    }
}

impl FromStr for Filter {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("none") {
            return Ok(Self(None));
        }

        let malformed =
            || Problem::new("expected none, or a column, one of = != < <= > >=, and a value");
        let at = text.find(['=', '!', '<', '>']).ok_or_else(malformed)?;
        let (column, rest) = text.split_at(at);
        let mut comparisons = COMPARISONS.iter();
        let comparison = comparisons
            .find(|known| rest.starts_with(known.sign))
            .ok_or_else(malformed)?;

        let text = rest[comparison.sign.len()..].trim();
        if column.trim().is_empty() || text.starts_with(['=', '<', '>']) {
            return Err(malformed());
        }

        let value = Value::parse(text);
        if comparison.needs_order() && value.is_none() {
            let cause = format!(
                "{} compares numbers, or dates such as 2024-01-31",
                comparison.sign
            );
            return Err(Problem::new(format!("{cause}, not {}", quote(text))));
        }
        Ok(Self(Some(Condition {
            column: column.trim().to_owned(),
            comparison,
            text: text.to_owned(),
            value,
        })))
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(it) => write!(f, "{}{}{}", it.column, it.comparison.sign, it.text),
            None => f.write_str("none"),
        }
    }
}

/// A filter whose column has been found.
pub struct Sieve {
    pub column: usize,
    condition: Condition,
}

impl Filter {
    pub(crate) fn keeps_all(&self) -> bool {
        self.0.is_none()
    }

    /// `None` if it keeps every row. `header` is empty if the file has none.
    pub(crate) fn resolve(&self, header: &[&str], width: usize) -> Result<Option<Sieve>> {
        let Some(condition) = self.0.clone() else {
            return Ok(None);
        };

        let column = place_of(&condition.column, header)?;
        if column >= width {
            let cause = format!(
                "the filter is on column {}, and there are {width}",
                column + 1
            );
            return Err(Problem::new(cause));
        }
        Ok(Some(Sieve { column, condition }))
    }
}

impl Sieve {
    /// `line` is the number of the cell's line.
    pub fn keeps(&self, cell: &str, line: u64) -> Result<bool> {
        let Condition {
            comparison,
            text,
            value,
            ..
        } = &self.condition;
        let order = value.and_then(|value| Value::parse(cell)?.compare(value));
        if let Some(order) = order {
            return Ok(comparison.accepted.contains(&order));
        }

        if !comparison.needs_order() {
            let is_equal = cell.eq_ignore_ascii_case(text) || (text.is_empty() && is_missing(cell));
            return Ok(is_equal == comparison.accepted.contains(&Equal));
        }
        if is_missing(cell) {
            return Ok(false);
        }
        let cause = format!(
            "the filter cannot compare {} with {}",
            quote(cell),
            quote(text)
        );
        Err(Problem::at(line, cause))
    }
}
