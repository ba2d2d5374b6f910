//! How sure a mean of ratios is.

use super::summary::geometric_mean;
use crate::text::figure;
use distrs::StudentsT;
use std::fmt;

/// A 95% confidence interval for a geometric mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// `None` for fewer than two ratios.
    pub fn of(ratios: &[f64]) -> Option<Self> {
        let freedom = ratios.len().checked_sub(1).filter(|&freedom| freedom > 0)?;
        let mean = geometric_mean(ratios.iter().copied().map(Some))?;

        let squares: f64 = ratios.iter().map(|ratio| (ratio / mean).ln().powi(2)).sum();
        let standard_error = (squares / (freedom * ratios.len()) as f64).sqrt();

        // This leaves 2.5% in each tail.
        let t = StudentsT::ppf(0.975, freedom as f64);
        let margin = (t * standard_error).exp();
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
        assert_eq!(interval.to_string(), "1.03 to 15.6");

        // With 30 degrees of freedom t is 2.042, and the standard error is √(1/31).
        let many = [[0.5; 15].as_slice(), &[1.0], &[2.0; 15]].concat();
        let margin = Interval::of(&many).unwrap().high.log2();
        assert!((margin * 31f64.sqrt() - 2.042).abs() < 1e-3);

        assert!(Interval::of(&[0.9, 1.2]).unwrap().is_tie());
        assert_eq!(Interval::of(&[2.0]), None);
    }
}
