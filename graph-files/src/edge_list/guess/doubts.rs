//! Warnings that the first rows suggest, and that the whole file bears out or not.

use crate::edge_list::fields::Fields;
use crate::problem::Problem;
use crate::rows::Rows;
use crate::words::is_digits;

pub struct Doubt {
    pub warning: Problem,
    pub test: Test,
}

/// When a doubt becomes a warning.
pub enum Test {
    Always,
    /// If less than this share of the vertices are both sources and targets.
    EndsShareLessThan(f64),
    /// If some number is both a source and a target.
    IdsCollide,
    /// If the first row's ends never come again, and it looks odd or other ends do come again.
    FirstRowStandsAlone {
        looks_odd: bool,
    },
    /// If some row is odd in this way. `line` is that of the first one.
    SomeRow {
        is_odd: Box<dyn Fn(Fields) -> bool>,
        line: Option<u64>,
    },
    /// If a vertex is not always of the same kind.
    KindsDiffer(KindWatch),
}

impl Doubt {
    pub fn always(warning: Problem) -> Self {
        Self {
            warning,
            test: Test::Always,
        }
    }

    pub fn if_some_row(warning: Problem, is_odd: impl Fn(Fields) -> bool + 'static) -> Self {
        Self {
            warning,
            test: Test::SomeRow {
                is_odd: Box::new(is_odd),
                line: None,
            },
        }
    }

    /// Shows it a row, with its line and the vertices at its ends.
    #[inline]
    pub fn see(&mut self, ends: [u32; 2], fields: Fields, number: u64) {
        match &mut self.test {
            Test::KindsDiffer(watch) => watch.see(ends, fields),
            Test::SomeRow { is_odd, line } if line.is_none() && is_odd(fields) => {
                *line = Some(number)
            }
            _ => {}
        }
    }

    /// The warning, if the whole file bears it out.
    pub fn settle(self, rows: &Rows) -> Option<Problem> {
        match self.test {
            Test::SomeRow {
                line: Some(line), ..
            } => Some(self.warning.on_line(line)),
            _ => self.holds(rows).then_some(self.warning),
        }
    }

    fn holds(&self, rows: &Rows) -> bool {
        match &self.test {
            Test::Always => true,
            Test::EndsShareLessThan(least) => {
                let roles = Roles::of(rows);
                let sources = roles.iter().filter(|roles| roles.is_source).count();
                let targets = roles.iter().filter(|roles| roles.is_target).count();
                let shared = roles.iter().filter(|roles| roles.are_both()).count();
                (shared as f64) < least * sources.max(targets) as f64
            }
            Test::IdsCollide => {
                let mut roles = (0..).zip(Roles::of(rows));
                roles.any(|(vertex, roles)| {
                    roles.are_both() && is_digits(&rows.vertices.name(vertex))
                })
            }
            Test::FirstRowStandsAlone { looks_odd } => {
                let Some((first, rest)) = rows.events.split_first() else {
                    return false;
                };

                // The first row's ends have the lowest numbers.
                let own = first.target + 1;
                let is_alone = rest
                    .iter()
                    .all(|event| event.source.min(event.target) >= own);
                let others_recur = rows.vertices.len() - (own as usize) < 2 * rest.len();
                is_alone && (*looks_odd || others_recur)
            }
            Test::SomeRow { line, .. } => line.is_some(),
            Test::KindsDiffer(watch) => watch.has_conflict,
        }
    }
}

/// The ends at which a vertex stands.
#[derive(Clone, Copy, Default)]
struct Roles {
    is_source: bool,
    is_target: bool,
}

impl Roles {
    fn of(rows: &Rows) -> Vec<Self> {
        let mut roles = vec![Self::default(); rows.vertices.len()];
        for event in &rows.events {
            roles[event.source as usize].is_source = true;
            roles[event.target as usize].is_target = true;
        }
        roles
    }

    fn are_both(self) -> bool {
        self.is_source && self.is_target
    }
}

/// Follows two columns such as `source_type` and `target_type`.
pub struct KindWatch {
    columns: [usize; 2],
    /// Each vertex's first kind.
    kinds: Vec<Box<str>>,
    has_conflict: bool,
}

impl KindWatch {
    pub fn new(columns: [usize; 2]) -> Self {
        Self {
            columns,
            kinds: Vec::new(),
            has_conflict: false,
        }
    }

    /// Vertices must be numbered in the order that they are seen.
    fn see(&mut self, ends: [u32; 2], fields: Fields) {
        for (vertex, column) in ends.into_iter().zip(self.columns) {
            let kind = fields.raw(column);
            match self.kinds.get(vertex as usize) {
                Some(first) => {
                    self.has_conflict |= **first != *kind && !first.is_empty() && !kind.is_empty()
                }
                None => self.kinds.push(kind.into()),
            }
        }
    }
}
