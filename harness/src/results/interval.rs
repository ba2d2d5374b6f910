//! How sure a mean of ratios is.

use super::summary::geometric_mean;
use crate::text::figure;
use std::fmt;

/// Student's t that leaves 2.5% in each tail, from one degree of freedom on.
const T: [f64; 10] = [12.71, 4.30, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26, 2.23];

/// A 95% confidence interval for a geometric mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// `None` for fewer than two ratios. With more than the table has, it errs on the wide side.
    pub fn of(ratios: &[f64]) -> Option<Self> {
        let freedom = ratios.len().checked_sub(1).filter(|&freedom| freedom > 0)?;
        let mean = geometric_mean(ratios.iter().copied().map(Some))?;

        let squares: f64 = ratios.iter().map(|ratio| (ratio / mean).ln().powi(2)).sum();
        let standard_error = (squares / (freedom * ratios.len()) as f64).sqrt();
        let margin = (T[freedom.min(T.len()) - 1] * standard_error).exp();
        Some(Self {
            low: mean / margin,
            high: mean * margin,
        })
    }

    /// Whether neither side is surely the faster.
    pub fn is_tie(self) -> bool {
        (self.low..=self.high).contains(&1.0)
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", figure(self.low), figure(self.high))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interval_follows_the_spread_of_the_logarithms() {
        // The logarithms to base 2 have a mean of 2, and a standard error of √0.5.
        let interval = Interval::of(&[1.0, 2.0, 4.0, 8.0, 16.0]).unwrap();
        assert_eq!(interval.to_string(), "1.02 to 15.6");

        assert!(Interval::of(&[0.9, 1.2]).unwrap().is_tie());
        assert_eq!(Interval::of(&[2.0]), None);
    }
}
