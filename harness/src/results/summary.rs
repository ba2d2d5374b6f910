//! Grouping rows, and reducing repeats to a median and a spread.

use super::{Family, Row, Study};
use std::cmp::Ordering;

pub type Metric = fn(&Row) -> Option<f64>;

pub const TIME: Metric = |row| row.ns_per_operation;
pub const TOTAL_TIME: Metric = |row| Some(row.total_ns as f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Measured { low: f64, median: f64, high: f64 },
    TimedOut,
}

impl Outcome {
    pub fn exactly(value: f64) -> Self {
        Self::Measured {
            low: value,
            median: value,
            high: value,
        }
    }

    pub fn range(self) -> Option<[f64; 2]> {
        if let Self::Measured { low, high, .. } = self {
            Some([low, high])
        } else {
            None
        }
    }

    pub fn median(self) -> Option<f64> {
        if let Self::Measured { median, .. } = self {
            Some(median)
        } else {
            None
        }
    }
}

/// A selection of rows, in the order that they were measured.
#[derive(Clone)]
pub struct Rows<'a>(pub Vec<&'a Row>);

impl<'a> Rows<'a> {
    pub fn iter(&self) -> impl Iterator<Item = &'a Row> {
        self.0.iter().copied()
    }

    pub fn filter(&self, keep: impl Fn(&Row) -> bool) -> Self {
        Self(self.iter().filter(|row| keep(row)).collect())
    }

    pub fn of(&self, structure: &str, workload: &str) -> Self {
        self.filter(|row| row.structure == structure && row.workload == workload)
    }

    /// Groups in the order of their first rows.
    pub fn group<K: PartialEq>(&self, key: impl Fn(&'a Row) -> K) -> Vec<(K, Self)> {
        let mut groups: Vec<(K, Self)> = Vec::new();
        for &row in &self.0 {
            let key = key(row);
            match groups.iter_mut().find(|(other, _)| *other == key) {
                Some((_, rows)) => rows.0.push(row),
                None => groups.push((key, Self(vec![row]))),
            }
        }
        groups
    }

    pub fn by_workload(&self) -> Vec<(&'a str, Self)> {
        self.group(|row| row.workload.as_str())
    }

    pub fn by_structure(&self) -> Vec<(&'a str, Self)> {
        self.group(|row| row.structure.as_str())
    }

    pub fn in_study(&self, study: Study) -> Self {
        self.filter(|row| row.study == study)
    }

    pub fn in_family(&self, family: Family) -> Self {
        self.filter(|row| row.family == family)
    }

    pub fn structures(&self) -> Vec<&'a str> {
        self.by_structure()
            .into_iter()
            .map(|(name, _)| name)
            .collect()
    }

    /// Each family of workloads at its main size: the largest of those that the most structures ran.
    pub fn at_main_size(&self) -> Self {
        self.beside_main_size(Ordering::is_eq)
    }

    /// The rows whose size compares so with their family's main size. A file has only one size, so
    /// all files stay.
    pub fn beside_main_size(&self, is_meant: fn(Ordering) -> bool) -> Self {
        let main_size = |family| {
            let sizes = self.in_family(family).group(|row| row.vertices).into_iter();
            let main = sizes.max_by_key(|(size, rows)| (rows.structures().len(), *size));
            main.map_or(0, |(size, _)| size)
        };
        let [forest_size, graph_size] = [Family::Forest, Family::Graph].map(main_size);

        self.filter(|row| match row.family {
            Family::Forest => is_meant(row.vertices.cmp(&forest_size)),
            Family::Graph => is_meant(row.vertices.cmp(&graph_size)),
            Family::File => true,
        })
    }

    /// Each structure's last repeat with each seed.
    pub fn last_repeats(&self) -> Self {
        let contests = self.group(|row| (&row.structure, &row.workload, row.vertices, row.seed));
        let last = |(_, rows): (_, Self)| rows.iter().max_by_key(|row| row.repeat);
        Self(contests.into_iter().filter_map(last).collect())
    }

    pub fn longest_limit_s(&self) -> f64 {
        self.iter().map(|row| row.time_limit_s).fold(0.0, f64::max)
    }

    /// One time-out among the repeats makes the whole a time-out: the rest alone would flatter it.
    /// Under a shorter limit than other repeats had, it says nothing.
    pub fn outcome(&self, metric: Metric) -> Option<Outcome> {
        let longest_limit = self.longest_limit_s();

        let is_telling = |row: &Row| row.is_time_out() && row.time_limit_s >= longest_limit;
        if self.iter().any(is_telling) {
            return Some(Outcome::TimedOut);
        }

        let mut values: Vec<_> = self
            .iter()
            .filter(|row| !row.is_time_out())
            .filter_map(metric)
            .filter(|value| value.is_finite())
            .collect();

        values.sort_by(f64::total_cmp);
        let low = *values.first()?;
        let high = *values.last()?;
        Some(Outcome::Measured {
            low,
            median: values[(values.len() - 1) / 2].midpoint(values[values.len() / 2]),
            high,
        })
    }

    pub fn median(&self, metric: Metric) -> Option<f64> {
        self.outcome(metric)?.median()
    }
}

/// `None` if any value is unknown, or there are none.
pub fn geometric_mean(values: impl IntoIterator<Item = Option<f64>>) -> Option<f64> {
    let values: Vec<_> = values.into_iter().collect::<Option<_>>()?;
    if values.is_empty() {
        return None;
    }

    let log_sum: f64 = values.iter().map(|value| value.ln()).sum();
    Some((log_sum / values.len() as f64).exp())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mean_needs_every_value() {
        assert!(
            geometric_mean([Some(2.0), Some(8.0)]).is_some_and(|mean| (mean - 4.0).abs() < 1e-9)
        );
        assert_eq!(geometric_mean([Some(2.0), None]), None);
    }
}
