//! Conditions on a table's rows.

mod meanings;

use crate::columns::place_of;
use crate::problem::{Problem, Result};
use crate::text::quote;
use crate::time::DateOrder;
use crate::words::is_missing;
use meanings::Meanings;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

/// A condition that a row must meet to be read, such as `label=1` or `score>=0.9`.
///
/// It is parsed from a column's name or number, one of `=`, `!=`, `<`, `<=`, `>` and `>=`, and a
/// value. `none` keeps every row. Numbers and dates are compared by value, and other text only for
/// equality, in either case. A missing cell equals the empty value, and is neither less nor greater
/// than any. A cell such as `01/02/2024` or `1,234` is refused if its possible meanings would
/// decide differently. [`Options::date_order`](crate::Options::date_order) settles that for dates.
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

        if comparison.needs_order() && !Meanings::of(text, None).is_some_and(Meanings::is_certain) {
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
    /// `None` if the condition's text is neither a number nor a date.
    value: Option<Meanings>,
    date_order: Option<DateOrder>,
}

impl Filter {
    pub(crate) fn keeps_all(&self) -> bool {
        self.0.is_none()
    }

    /// `None` if it keeps every row. `header` is empty if the file has none.
    pub(crate) fn resolve(
        &self,
        header: &[&str],
        width: usize,
        date_order: Option<DateOrder>,
    ) -> Result<Option<Sieve>> {
        let Some(condition) = self.0.clone() else {
            return Ok(None);
        };

        let column = place_of(&condition.column, header)?;
        if column >= width {
            let number = column + 1;
            let cause = format!("the filter is on column {number}, and there are {width}");
            return Err(Problem::new(cause));
        }

        Ok(Some(Sieve {
            column,
            value: Meanings::of(&condition.text, date_order),
            condition,
            date_order,
        }))
    }
}

impl Sieve {
    /// `line` is the number of the cell's line.
    pub fn keeps(&self, cell: &str, line: u64) -> Result<bool> {
        let Condition {
            comparison, text, ..
        } = &self.condition;

        if let Some(verdict) = self.by_value(cell, line)? {
            return Ok(verdict);
        }

        if !comparison.needs_order() {
            let is_equal = cell.eq_ignore_ascii_case(text) || (text.is_empty() && is_missing(cell));
            return Ok(is_equal == comparison.accepted.contains(&Equal));
        }
        if is_missing(cell) {
            return Ok(false);
        }
        Err(self.refusal(cell, line))
    }

    /// `None` unless the cell and the filter's value are both numbers or both dates.
    fn by_value(&self, cell: &str, line: u64) -> Result<Option<bool>> {
        let Some(value) = self.value else {
            return Ok(None);
        };
        let Some(meanings) = Meanings::of(cell, self.date_order) else {
            return Ok(None);
        };

        let accepted = self.condition.comparison.accepted;
        let mut verdicts = meanings
            .compare(value)
            .map(|order| accepted.contains(&order));
        let first = verdicts.next();
        if verdicts.all(|verdict| Some(verdict) == first) {
            return Ok(first);
        }

        let refusal = self.refusal(cell, line);
        Err(if value.is_date() {
            refusal
                .and("the order of a date's parts is unclear")
                .remedy("date_order", "dmy", "puts the day first")
                .remedy("date_order", "mdy", "the month")
                .remedy("date_order", "ymd", "the year")
        } else {
            refusal.and("a comma could mark decimals or thousands")
        })
    }

    fn refusal(&self, cell: &str, line: u64) -> Problem {
        let cause = format!(
            "the filter cannot compare {} with {}",
            quote(cell),
            quote(&self.condition.text)
        );
        Problem::at(line, cause)
    }
}
