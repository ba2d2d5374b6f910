//! The axes that plotters draws: their ranges, and how their ticks read.

use crate::text::{duration, factor, figure};
use jiff::tz::TimeZone;
use jiff::{Span, Timestamp, ToSpan};
use plotters::coord::combinators::LogCoord;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    Log,
    /// From the least value to the greatest.
    Linear,
    FromZero,
    /// Seconds since 1970.
    Dates,
}

/// How the numbers of one panel are written.
#[derive(Clone, Copy)]
pub enum Notation {
    /// `1,500`.
    Full,
    /// `1.5k`, `20M`.
    Short,
    /// Nanoseconds, as `1.50 µs`.
    Duration,
    /// `2.5×`.
    Factor,
}

impl Notation {
    pub fn write(self, value: f64) -> String {
        match self {
            Self::Full => figure(value),
            Self::Duration => duration(value),
            Self::Factor => factor(value),
            Self::Short => {
                let units = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
                let (unit, suffix) = units
                    .into_iter()
                    .find(|&(unit, _)| value.abs() >= unit)
                    .unwrap_or((1.0, ""));

                // Rounding drops the noise of floats, and adding zero drops the sign of -0.
                format!("{}{suffix}", (value / unit * 1e9).round() / 1e9 + 0.0)
            }
        }
    }
}

#[derive(Clone)]
struct Tick {
    value: f64,
    label: String,
}

/// One type for every kind of axis, so that panels need not be generic.
#[derive(Clone)]
pub struct Axis {
    range: Range<f64>,
    is_log: bool,
    ticks: Vec<Tick>,
}

/// The range that shows these values, with a margin.
pub fn range_over(scale: Scale, values: impl IntoIterator<Item = f64>) -> Range<f64> {
    let values = values.into_iter().map(|value| {
        if scale == Scale::Log {
            value.log10()
        } else {
            value
        }
    });
    let finite = Vec::from_iter(values.filter(|value| value.is_finite()));
    let low = finite.iter().copied().reduce(f64::min).unwrap_or(0.0);
    let high = finite.iter().copied().reduce(f64::max).unwrap_or(1.0);

    match scale {
        Scale::FromZero => 0.0..if high > 0.0 { high * 1.08 } else { 1.0 },
        Scale::Log => {
            // At least wide enough for two ticks.
            let margin = (0.05 * (high - low)).max((0.8 - (high - low)) / 2.0);
            10f64.powf(low - margin)..10f64.powf(high + margin)
        }
        Scale::Linear | Scale::Dates => {
            let margin = if high > low {
                0.03 * (high - low)
            } else {
                (low.abs() * 1e-9).max(1.0)
            };
            low - margin..high + margin
        }
    }
}

impl Axis {
    /// With about `most` ticks at most.
    pub fn new(scale: Scale, range: Range<f64>, notation: Notation, most: usize) -> Self {
        let labelled = |values: Vec<f64>| {
            values
                .into_iter()
                .map(|value| Tick {
                    value,
                    label: notation.write(value),
                })
                .collect()
        };

        let ticks = match scale {
            Scale::Log => labelled(log_ticks(&range, most)),
            Scale::Linear | Scale::FromZero => {
                labelled(RangedCoordf64::from(range.clone()).key_points(most))
            }
            Scale::Dates => date_ticks(&range, most).unwrap_or_default(),
        };

        Self {
            range,
            is_log: scale == Scale::Log,
            ticks,
        }
    }

    /// Ratios on both sides of 1. A half reads `2×` too, since it is twice in the other's favour.
    pub fn of_factors(range: Range<f64>) -> Self {
        let step = if range.end / range.start > 200.0 {
            4f64
        } else {
            2.0
        };

        let values = (-20..=20)
            .map(|power| step.powi(power))
            .filter(|value| range.contains(value));
        let ticks = values
            .map(|value| Tick {
                value,
                label: format!("{}×", figure(value.max(1.0 / value))),
            })
            .collect();

        Self {
            range,
            is_log: true,
            ticks,
        }
    }

    /// One row for each label, from the top down. Row i is at the height i.
    pub fn of_rows(labels: Vec<String>) -> Self {
        let range = labels.len() as f64 - 0.5..-0.5;
        // plotters sets text a little high, so each label's tick is a little low.
        let heights = (0..).map(|row| f64::from(row) + 0.09);
        Self {
            range,
            is_log: false,
            ticks: heights
                .zip(labels)
                .map(|(value, label)| Tick { value, label })
                .collect(),
        }
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, pixels: (i32, i32)) -> i32 {
        if self.is_log {
            // What a log axis cannot show lies at its start.
            LogCoord::from(self.range().log_scale()).map(&value.max(self.range.start), pixels)
        } else {
            RangedCoordf64::from(self.range()).map(value, pixels)
        }
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|tick| tick.value).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        self.ticks
            .iter()
            .find(|tick| tick.value == *value)
            .map(|tick| tick.label.clone())
            .unwrap_or_default()
    }
}

/// plotters' ticks. It has none inside a decade, so where it has fewer than three, more are added.
fn log_ticks(range: &Range<f64>, most: usize) -> Vec<f64> {
    // With room for ten or more, it would add ticks at odd places.
    let decades = LogCoord::from(range.clone().log_scale()).key_points(most.clamp(2, 9));
    if decades.len() >= 3 {
        return decades;
    }

    let at_multiples = |multiples: &[f64]| {
        let powers = range.start.log10().floor() as i32..=range.end.log10().ceil() as i32;
        let values = powers.flat_map(|power| {
            multiples
                .iter()
                .map(move |multiple| multiple * 10f64.powi(power))
        });
        Vec::from_iter(values.filter(|value| range.contains(value)))
    };
    let finer = [at_multiples(&[1.0, 2.0, 5.0]), at_multiples(&[1.0, 3.0])];

    finer
        .into_iter()
        .find(|ticks| ticks.len() <= most + 1)
        .unwrap_or(decades)
}

/// How far apart the ticks of a date axis are, and how they are written.
struct DateStep {
    span: Span,
    pattern: &'static str,
    /// The ticks count from the start of a year, and not of a day.
    follows_years: bool,
}

/// The shortest round step of at least so many seconds.
fn date_step(least: f64) -> Option<DateStep> {
    const DAY: f64 = 86_400.0;
    const SECONDS: [i64; 10] = [1, 5, 15, 60, 300, 900, 3600, 10_800, 21_600, 43_200];

    let fitting = |counts: &[i64], unit: f64| {
        counts
            .iter()
            .copied()
            .find(|&count| count as f64 * unit >= least)
    };
    let step = |span, pattern, follows_years| {
        Some(DateStep {
            span,
            pattern,
            follows_years,
        })
    };

    if let Some(seconds) = fitting(&SECONDS, 1.0) {
        let pattern = if seconds < 60 {
            "%Y-%m-%d %H:%M:%S"
        } else {
            "%Y-%m-%d %H:%M"
        };
        step(seconds.seconds(), pattern, false)
    } else if let Some(days) = fitting(&[1, 2, 7, 14], DAY) {
        step(days.days(), "%Y-%m-%d", false)
    } else if let Some(months) = fitting(&[1, 2, 3, 6], 30.0 * DAY) {
        step(months.months(), "%Y-%m", true)
    } else {
        let years = fitting(&[1, 2, 5, 10, 50, 500, 5000], 365.0 * DAY)?;
        step(years.years(), "%Y", true)
    }
}

/// Ticks at whole hours, days, months or years. plotters' own fall every so many weeks.
fn date_ticks(range: &Range<f64>, most: usize) -> Option<Vec<Tick>> {
    let step = date_step((range.end - range.start) / most as f64)?;

    let start = Timestamp::from_second(range.start as i64).ok()?;
    let mut start = start.to_zoned_datetime(TimeZone::UTC);
    if step.follows_years {
        start = start.first_of_year().ok()?;
    }

    let first = start.start_of_day().ok();
    let moments = std::iter::successors(first, |moment| moment.checked_add(step.span).ok());
    let ticks = moments.map(|moment| Tick {
        value: moment.timestamp().as_second() as f64,
        label: moment.strftime(step.pattern).to_string(),
    });

    let until_the_end = ticks.take_while(|tick| tick.value <= range.end);
    Some(
        until_the_end
            .filter(|tick| tick.value >= range.start)
            .collect(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale, values: &[f64]) -> Vec<String> {
        let axis = Axis::new(
            scale,
            range_over(scale, values.iter().copied()),
            Notation::Short,
            6,
        );
        axis.ticks.into_iter().map(|tick| tick.label).collect()
    }

    #[test]
    fn every_range_gets_readable_ticks() {
        assert_eq!(labels(Scale::Log, &[1e3, 1e6]), ["1k", "10k", "100k", "1M"]);
        assert_eq!(
            labels(Scale::Log, &[31.0, 33.0, 0.0, f64::INFINITY]),
            ["20", "50"]
        );
        assert_eq!(
            labels(Scale::Log, &[16.0, 900.0]),
            ["20", "50", "100", "200", "500", "1k"]
        );
        assert_eq!(
            labels(Scale::FromZero, &[0.0]),
            ["0", "0.2", "0.4", "0.6", "0.8", "1"]
        );
        assert_eq!(
            labels(Scale::Dates, &[1_704_067_200.0, 1_711_929_600.0]),
            ["2024-01", "2024-02", "2024-03", "2024-04"]
        );
        assert!(
            Axis::of_factors(0.4..5.0)
                .ticks
                .iter()
                .map(|tick| &tick.label)
                .eq(["2×", "1×", "2×", "4×"])
        );
    }
}
