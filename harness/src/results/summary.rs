//! Grouping rows, and reducing repeats to a median and a spread.

use super::{Row, Status};

pub type Metric = fn(&Row) -> Option<f64>;

pub const TIME: Metric = |row| row.ns_per_operation;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Measured { low: f64, median: f64, high: f64 },
    TimedOut,
}

impl Outcome {
    pub fn exactly(value: f64) -> Self {
        Self::Measured { low: value, median: value, high: value }
    }

    pub fn range(self) -> Option<[f64; 2]> {
        if let Self::Measured { low, high, .. } = self { Some([low, high]) } else { None }
    }

    pub fn median(self) -> Option<f64> {
        if let Self::Measured { median, .. } = self { Some(median) } else { None }
    }
}

/// A selection of rows, in the order that they were measured.
#[derive(Clone)]
pub struct Rows<'a>(pub Vec<&'a Row>);

impl<'a> Rows<'a> {
    pub fn filter(&self, keep: impl Fn(&Row) -> bool) -> Self {
        Self(self.0.iter().copied().filter(|row| keep(row)).collect())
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

    pub fn at_largest_size(&self) -> Self {
        let largest = self.0.iter().map(|row| row.vertices).max();
        self.filter(|row| Some(row.vertices) == largest)
    }

    /// One time-out among the repeats makes the whole a time-out: the rest alone would flatter it.
    pub fn outcome(&self, metric: Metric) -> Option<Outcome> {
        if self.0.iter().any(|row| row.status == Status::Timeout) {
            return Some(Outcome::TimedOut);
        }
        let mut values: Vec<_> =
            self.0.iter().filter_map(|row| metric(row)).filter(|value| value.is_finite()).collect();
        values.sort_by(f64::total_cmp);
        let (low, high) = (*values.first()?, *values.last()?);
        Some(Outcome::Measured { low, median: values[(values.len() - 1) / 2].midpoint(values[values.len() / 2]), high })
    }

    pub fn median(&self, metric: Metric) -> Option<f64> {
        self.outcome(metric)?.median()
    }

    /// For one structure, the bytes a vertex and an edge that fit `sparse` and `dense` exactly.
    pub fn memory_fit(&self) -> Option<[f64; 2]> {
        let point = |workload: &str| {
            let rows = self.filter(|row| row.workload == workload);
            rows.median(|row| Some(row.peak_edges as f64 / row.vertices as f64)).zip(rows.median(Row::bytes_per_vertex))
        };
        let (sparse, dense) = (point("sparse")?, point("dense")?);
        let per_edge = (dense.1 - sparse.1) / (dense.0 - sparse.0);
        per_edge.is_finite().then_some([sparse.1 - per_edge * sparse.0, per_edge])
    }
}

/// `None` if any value is unknown, or there are none.
pub fn geometric_mean(values: impl IntoIterator<Item = Option<f64>>) -> Option<f64> {
    let values: Vec<_> = values.into_iter().collect::<Option<_>>()?;
    (!values.is_empty()).then(|| (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp())
}

/// Three significant digits, or a whole number with its thousands marked.
pub fn figure(value: f64) -> String {
    match value.abs() {
        ..9.995 if value.fract() != 0.0 => format!("{value:.2}"),
        ..99.95 if value.fract() != 0.0 => format!("{value:.1}"),
        _ => {
            let mut digits = format!("{value:.0}");
            let first = usize::from(value < 0.0) + 1;
            (first..digits.len().saturating_sub(2)).rev().step_by(3).for_each(|at| digits.insert(at, ','));
            digits
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_short() {
        let figures = [0.456, 12.34, 7.0, 999.6, 1234567.0, -123456.0].map(figure);
        assert_eq!(figures, ["0.46", "12.3", "7", "1,000", "1,234,567", "-123,456"]);
    }

    #[test]
    fn a_mean_needs_every_value() {
        assert!(geometric_mean([Some(2.0), Some(8.0)]).is_some_and(|mean| (mean - 4.0).abs() < 1e-9));
        assert_eq!(geometric_mean([Some(2.0), None]), None);
    }
}
