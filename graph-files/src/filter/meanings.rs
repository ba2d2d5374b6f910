//! The numbers or dates that a piece of text may stand for.

use crate::time::dates;
use crate::time::{DateOrder, Ticks};
use crate::words::may_mark_thousands;
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Value {
    /// Kept apart, as a float would round a long id.
    Whole(i128),
    Float(f64),
    Date(Ticks),
}

impl Value {
    fn number(text: &str) -> Option<Self> {
        let whole = text.parse().map(Self::Whole);
        whole.or_else(|_| text.parse().map(Self::Float)).ok()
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

/// A text's value under each custom of writing.
///
/// For a date, the customs put the day, the month and the year first. For a number, the first two
/// take a comma to mark decimals and thousands. A text with only one value has it under all three.
#[derive(Clone, Copy, Debug)]
pub struct Meanings([Option<Value>; 3]);

impl Meanings {
    /// `None` if the text is neither a number nor a date. A date is read in `order` if it fits that.
    pub fn of(text: &str, order: Option<DateOrder>) -> Option<Self> {
        if let Some(number) = Value::number(text) {
            return Some(Self::certain(number));
        }

        let with_decimals = Value::number(&text.replacen(',', ".", 1));
        let with_thousands = may_mark_thousands(text)
            .then(|| Value::number(&text.replace(',', "")))
            .flatten();
        if with_decimals.or(with_thousands).is_some() {
            return Self::among([with_decimals, with_thousands, None]);
        }

        let dates = dates::parse_any(text)?.in_each_order();
        match order.and_then(|order| dates[order as usize]) {
            Some(ticks) => Some(Self::certain(Value::Date(ticks))),
            None => Self::among(dates.map(|ticks| ticks.map(Value::Date))),
        }
    }

    fn certain(value: Value) -> Self {
        Self([Some(value); 3])
    }

    fn among(values: [Option<Value>; 3]) -> Option<Self> {
        let mut possible = values.into_iter().flatten();
        let first = possible.next()?;
        Some(if possible.all(|value| value == first) {
            Self::certain(first)
        } else {
            Self(values)
        })
    }

    pub fn is_certain(self) -> bool {
        let [first, second, third] = self.0;
        first == second && second == third
    }

    pub fn is_date(self) -> bool {
        let mut values = self.0.iter();
        values.any(|value| matches!(value, Some(Value::Date(_))))
    }

    /// How this stands to `other`, under each custom that can compare them.
    pub fn compare(self, other: Self) -> impl Iterator<Item = Ordering> {
        let pairs = self.0.into_iter().zip(other.0);
        pairs.filter_map(|(one, other)| one?.compare(other?))
    }
}
