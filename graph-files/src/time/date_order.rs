//! Settling whether a file's dates such as 01/02/03 start with the day, the month or the year.

use super::clock::Unit;
use super::number::Ticks;
use crate::lines::Line;
use crate::problem::{Problem, Result};
use crate::text::quote;

/// The order of the parts of a date that is written in numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// 31/12/24
    Dmy,
    /// 12/31/24
    Mdy,
    /// 24/12/31
    Ymd,
}

use DateOrder::{Dmy, Mdy, Ymd};

const ORDERS: [DateOrder; 3] = [Dmy, Mdy, Ymd];
const MINUTE: Ticks = Unit::Minute.nanoseconds();

impl DateOrder {
    fn first_part(self) -> &'static str {
        match self {
            Dmy => "day",
            Mdy => "month",
            Ymd => "year",
        }
    }
}

/// A date that is not the same in every order that is still possible.
struct OpenDate {
    index: usize,
    /// For each order, the minutes to add to the time that stands at `index`.
    shifts: [i32; 3],
}

/// The first open date, to show in a message.
struct Example {
    line: u64,
    text: String,
}

/// How a file's dates run in one order. In the true one they lie close together and seldom fall.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Course {
    span: Ticks,
    falls: usize,
    latest: Ticks,
}

impl Course {
    fn is_far_tighter_than(self, other: Self) -> bool {
        8 * self.span < other.span && self.falls <= other.falls
    }

    fn is_tidier_than(self, other: Self) -> bool {
        self.span < other.span && self.falls < other.falls
    }
}

/// Keeps a file's dates in every order until its rows rule orders out.
pub struct OpenOrder {
    is_given: bool,
    possible: Vec<DateOrder>,
    open: Vec<OpenDate>,
    example: Option<Example>,
    /// Some date could have its year last.
    fits_year_last: bool,
    /// Every date starts with 1, 30 or 31, as monthly and yearly figures do with the day first.
    starts_at_month_edges: bool,
}

impl OpenOrder {
    pub fn new(given: Option<DateOrder>) -> Self {
        Self {
            is_given: given.is_some(),
            possible: given.map_or(ORDERS.to_vec(), |order| vec![order]),
            open: Vec::new(),
            example: None,
            fits_year_last: false,
            starts_at_month_edges: true,
        }
    }

    /// Returns the time to store at `index` for now.
    pub fn push(
        &mut self,
        mut candidates: [Option<Ticks>; 3],
        first_part: u8,
        index: usize,
        text: &str,
        line: &Line,
    ) -> Result<Ticks> {
        let fits_year_last = candidates[Dmy as usize]
            .or(candidates[Mdy as usize])
            .is_some();
        self.fits_year_last |= fits_year_last;
        self.starts_at_month_edges &= matches!(first_part, 1 | 30 | 31);

        // 31/02/24 is more likely a slip than a day in 2031.
        if !fits_year_last && !self.is_given && (1..=31).contains(&first_part) {
            candidates[Ymd as usize] = None;
        }

        let pick = |order: DateOrder| candidates[order as usize];
        let expected = self.possible[0];
        self.possible.retain(|&order| pick(order).is_some());
        let Some(ticks) = self.possible.first().copied().and_then(pick) else {
            let refusal = line.error(format!(
                "the time {} is no date with the {} first",
                quote(text),
                expected.first_part()
            ));
            return Err(refusal.hint("date_order", "gives one order for the whole file"));
        };

        let mut shifts = [0; 3];
        for &order in &self.possible {
            let shift = pick(order).unwrap_or(ticks) - ticks;
            shifts[order as usize] = (shift / MINUTE) as i32;
        }
        if shifts != [0; 3] {
            self.open.push(OpenDate { index, shifts });
        }
        self.example.get_or_insert_with(|| Example {
            line: line.number,
            text: text.to_owned(),
        });
        Ok(ticks)
    }

    fn shift(&self, times: &mut [Ticks], order: DateOrder) {
        for date in &self.open {
            times[date.index] += Ticks::from(date.shifts[order as usize]) * MINUTE;
        }
    }

    fn course(&self, times: &[Ticks], order: DateOrder) -> Course {
        let mut times = times.to_vec();
        self.shift(&mut times, order);

        let earliest = times.iter().min().copied().unwrap_or(0);
        let latest = times.iter().max().copied().unwrap_or(0);
        Course {
            span: latest - earliest,
            falls: times.windows(2).filter(|pair| pair[0] > pair[1]).count(),
            latest,
        }
    }

    /// Whether two orders are both possible, and give different times.
    fn are_rivals(&self, one: DateOrder, other: DateOrder) -> bool {
        let differs = |date: &OpenDate| date.shifts[one as usize] != date.shifts[other as usize];
        self.possible.contains(&one)
            && self.possible.contains(&other)
            && self.open.iter().any(differs)
    }

    /// The year mostly comes last between slashes or stops. Between dashes either is common.
    fn weigh_year(&self, times: &[Ticks], has_dashes: bool) -> Year {
        let year_last = self.possible.iter().filter(|&&order| order != Ymd);
        if self.possible == [Ymd] {
            return Year {
                is_first: true,
                is_sure: self.is_given || has_dashes || !self.fits_year_last,
            };
        }

        if !year_last.clone().any(|&order| self.are_rivals(order, Ymd)) {
            return Year::SURELY_LAST;
        }

        let first = self.course(times, Ymd);
        let last = year_last.map(|&order| self.course(times, order)).min();
        let last = last.expect("the year may come last");
        let is_monthly = self.starts_at_month_edges && last.span > 0;

        if is_monthly || last.is_far_tighter_than(first) || last.is_tidier_than(first) {
            return Year {
                is_first: false,
                is_sure: !has_dashes,
            };
        }

        let is_first = first.is_tidier_than(last) || (has_dashes && first < last);
        Year {
            is_first,
            is_sure: !is_first && !has_dashes && !first.is_far_tighter_than(last),
        }
    }

    /// Corrects the times to the likeliest order, notes that in `settled`, and returns any warning.
    pub fn settle(
        &self,
        times: &mut [Ticks],
        settled: &mut Option<DateOrder>,
    ) -> Result<Option<Problem>> {
        let Some(example) = &self.example else {
            return Ok(None);
        };
        let date = quote(&example.text);
        let has_dashes = example
            .text
            .trim_start_matches(|c: char| c.is_ascii_digit())
            .starts_with('-');

        let year = self.weigh_year(times, has_dashes);
        if !year.is_first && self.are_rivals(Dmy, Mdy) {
            let cause = format!("the date {date} could have its day or its month first");
            let refusal = Problem::at(example.line, cause)
                .remedy("date_order", "dmy", "puts the day first")
                .remedy("date_order", "mdy", "the month");

            return Err(if year.is_sure {
                refusal
            } else {
                refusal.remedy("date_order", "ymd", "the year")
            });
        }

        let order = if year.is_first { Ymd } else { self.possible[0] };
        self.shift(times, order);
        *settled = Some(order);
        if year.is_sure {
            return Ok(None);
        }

        let cause = format!(
            "the date {date} is read with its {} first, and another order may be meant",
            order.first_part()
        );
        let warning =
            Problem::at(example.line, cause).remedy("date_order", "ymd", "puts the year first");
        Ok(Some(if self.possible[0] == Mdy {
            warning.remedy("date_order", "mdy", "the month")
        } else {
            warning.remedy("date_order", "dmy", "the day")
        }))
    }
}

/// Where a year of two digits stands.
struct Year {
    is_first: bool,
    is_sure: bool,
}

impl Year {
    const SURELY_LAST: Self = Self {
        is_first: false,
        is_sure: true,
    };
}
