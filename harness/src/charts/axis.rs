//! Scales and ticks. plotters' own log axis has no ticks inside one decade, and prints 10⁶ in full.

use jiff::tz::TimeZone;
use jiff::{Timestamp, ToSpan};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    Log,
    /// From the least value to the greatest.
    Linear,
    FromZero,
    /// Seconds since 1970.
    Dates,
}

pub struct Axis {
    scale: Scale,
    /// As logarithms on a log axis.
    low: f64,
    high: f64,
}

/// `1.5k`, `20M`.
pub fn short(value: f64) -> String {
    let (unit, suffix) =
        [(1e9, "G"), (1e6, "M"), (1e3, "k")].into_iter().find(|&(unit, _)| value.abs() >= unit).unwrap_or((1.0, ""));
    format!("{}{suffix}", (value / unit * 1e9).round() / 1e9 + 0.0)
}

impl Axis {
    pub fn over(scale: Scale, values: impl IntoIterator<Item = f64>) -> Self {
        let values = values.into_iter().map(|value| if scale == Scale::Log { value.log10() } else { value });
        let bounds = values
            .filter(|value| value.is_finite())
            .map(|value| (value, value))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = bounds.unwrap_or((0.0, 1.0));
        let (low, high) = match scale {
            Scale::FromZero => (0.0, if high > 0.0 { high * 1.08 } else { 1.0 }),
            // At least wide enough for two ticks.
            Scale::Log => {
                let margin = (0.05 * (high - low)).max((0.8 - (high - low)) / 2.0);
                (low - margin, high + margin)
            }
            _ => {
                let margin = if high > low { 0.03 * (high - low) } else { (low.abs() * 1e-9).max(1.0) };
                (low - margin, high + margin)
            }
        };
        Self { scale, low, high }
    }

    /// A value's place between two pixels. What a log axis cannot show lies at its start.
    pub fn place(&self, value: f64, start: f64, end: f64) -> f64 {
        let value = if self.scale == Scale::Log { value.max(f64::MIN_POSITIVE).log10() } else { value };
        start + (end - start) * ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    pub fn contains(&self, value: f64) -> bool {
        (self.low..=self.high).contains(&if self.scale == Scale::Log { value.log10() } else { value })
    }

    /// No more than about `most` ticks, with their labels.
    pub fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let span = self.high - self.low;
        let values: Vec<f64> = match self.scale {
            Scale::Dates => return self.date_ticks(most).unwrap_or_default(),
            Scale::Log => {
                let multiples: &[f64] = [&[1.0, 2.0, 5.0][..], &[1.0, 3.0]]
                    .into_iter()
                    .find(|set| span * set.len() as f64 <= most as f64)
                    .unwrap_or(&[1.0]);
                let decades = (self.low.floor() as i32..=self.high.ceil() as i32)
                    .step_by((span / most as f64).ceil().max(1.0) as usize);
                decades.flat_map(|decade| multiples.iter().map(move |multiple| multiple * 10f64.powi(decade))).collect()
            }
            Scale::Linear | Scale::FromZero => {
                let power = 10f64.powf((span / most as f64).log10().floor());
                let step = [1.0, 2.0, 5.0]
                    .map(|multiple| multiple * power)
                    .into_iter()
                    .find(|step| span / step <= most as f64)
                    .unwrap_or(10.0 * power);
                (0..=most).map(|index| ((self.low / step).ceil() + index as f64) * step).collect()
            }
        };
        values.into_iter().filter(|&value| self.contains(value)).map(|value| (value, short(value))).collect()
    }

    fn date_ticks(&self, most: usize) -> Option<Vec<(f64, String)>> {
        const DAY: f64 = 86_400.0;
        let least = (self.high - self.low) / most as f64;
        let start = Timestamp::from_second(self.low as i64).ok()?.to_zoned_datetime(TimeZone::UTC);
        let fitting = |choices: &[i64], unit: f64| choices.iter().copied().find(|&count| count as f64 * unit >= least);
        let (first, step, pattern) = if let Some(seconds) =
            fitting(&[1, 5, 15, 60, 300, 900, 3600, 10_800, 21_600, 43_200], 1.0)
        {
            (start.start_of_day(), seconds.seconds(), if seconds < 60 { "%Y-%m-%d %H:%M:%S" } else { "%Y-%m-%d %H:%M" })
        } else if let Some(days) = fitting(&[1, 2, 7, 14], DAY) {
            (start.start_of_day(), days.days(), "%Y-%m-%d")
        } else if let Some(months) = fitting(&[1, 2, 3, 6], 30.0 * DAY) {
            (start.first_of_year().ok()?.start_of_day(), months.months(), "%Y-%m")
        } else {
            (
                start.first_of_year().ok()?.start_of_day(),
                fitting(&[1, 2, 5, 10, 50, 500, 5000], 365.0 * DAY)?.years(),
                "%Y",
            )
        };
        let moments = std::iter::successors(first.ok(), |moment| moment.checked_add(step).ok());
        let ticks = moments
            .map(|moment| (moment.timestamp().as_second() as f64, moment))
            .take_while(|&(second, _)| second <= self.high);
        Some(
            ticks
                .filter(|&(second, _)| second >= self.low)
                .map(|(second, moment)| (second, moment.strftime(pattern).to_string()))
                .collect(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale, values: &[f64]) -> Vec<String> {
        Axis::over(scale, values.iter().copied()).ticks(6).into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn every_range_gets_readable_ticks() {
        assert_eq!(labels(Scale::Log, &[1e3, 1e6]), ["1k", "10k", "100k", "1M"]);
        assert_eq!(labels(Scale::Log, &[31.0, 33.0, 0.0, f64::INFINITY]), ["20", "50"]);
        assert_eq!(labels(Scale::FromZero, &[0.0]), ["0", "0.2", "0.4", "0.6", "0.8", "1"]);
        assert_eq!(
            labels(Scale::Dates, &[1_704_067_200.0, 1_711_929_600.0]),
            ["2024-01", "2024-02", "2024-03", "2024-04"]
        );
    }
}
