//! A history's rows in order of time, each linked to the previous and the next of its pair.
//!
//! An addition *holds* its pair until the pair's next row, or until it expires. An edge is live while
//! a row holds it. So the links tell what changed between any two moments, with no table of edges.

use crate::{BatchError, Error};
use alloc::vec::Vec;
use dynamic_forest::support::check_vertex;

/// In place of a link. As a next row, it is later than any.
const NO_ROW: u32 = u32::MAX;

/// So many starts and as many ends are numbered below that.
const MOST_ROWS: usize = NO_ROW as usize / 2;

#[derive(Clone, Copy, PartialEq)]
pub enum Effect {
    Adds,
    Removes,
    /// A loop, a query, or a removal that leaves a copy. No link leads to it.
    Nothing,
}

/// How many rows have happened at a moment, and how many of those have expired.
#[derive(Clone, Copy, Default)]
pub struct Position {
    pub happened: usize,
    pub expired: usize,
}

/// Rows in the order in which they were given.
pub struct Given<T> {
    vertex_count: usize,
    times: Vec<T>,
    ends: Vec<[u32; 2]>,
    effects: Vec<Effect>,
}

pub struct Rows {
    ends: Vec<[u32; 2]>,
    effects: Vec<Effect>,
    previous: Vec<u32>,
    next: Vec<u32>,
}

impl<T: Copy + Ord> Given<T> {
    pub fn new(vertex_count: usize, capacity: usize) -> Self {
        Self {
            vertex_count,
            times: Vec::with_capacity(capacity),
            ends: Vec::with_capacity(capacity),
            effects: Vec::with_capacity(capacity),
        }
    }

    #[inline]
    pub fn push(&mut self, effect: Effect, [u, v]: [usize; 2], time: T) -> Result<(), Error> {
        if self.times.len() == MOST_ROWS {
            return Err(Error::TooManyEdges);
        }

        let u = check_vertex(u, self.vertex_count)?;
        let v = check_vertex(v, self.vertex_count)?;
        self.times.push(time);
        self.ends.push([u, v]);
        self.effects.push(effect);
        Ok(())
    }

    pub fn append(&mut self, later: Self) {
        self.times.extend(later.times);
        self.ends.extend(later.ends);
        self.effects.extend(later.effects);
    }

    /// Ties keep their order. If anything moved, it returns where each row came from.
    fn sort(&mut self) -> Option<Vec<u32>> {
        if self.times.is_sorted() {
            return None;
        }

        let mut timed = Vec::from_iter(self.times.iter().copied().zip(0u32..));
        timed.sort_by_key(|&(time, _)| time);
        self.times.clear();
        self.times.extend(timed.iter().map(|&(time, _)| time));

        let order = Vec::from_iter(timed.into_iter().map(|(_, row)| row));
        self.ends = order.iter().map(|&row| self.ends[row as usize]).collect();
        self.effects = order
            .iter()
            .map(|&row| self.effects[row as usize])
            .collect();
        Some(order)
    }

    /// The times and the rows. A refusal names the earliest removal of an absent edge.
    pub fn finish(mut self) -> Result<(Vec<T>, Rows), BatchError> {
        let order = self.sort();
        let rows = Rows::link(self.vertex_count, self.ends, self.effects);
        let rows = rows.map_err(|BatchError { index, cause }| BatchError {
            index: order.map_or(index, |order| order[index] as usize),
            cause,
        })?;
        Ok((self.times, rows))
    }
}

/// For each row, the previous one with the same ends.
fn previous_rows(vertex_count: usize, ends: &[[u32; 2]]) -> Vec<u32> {
    if vertex_count.saturating_mul(vertex_count) > ends.len() {
        return previous_rows_by_sorting(vertex_count, ends);
    }

    let mut latest = vec![NO_ROW; vertex_count * vertex_count];
    let swap_in = |(&[u, v], row): (&[u32; 2], u32)| {
        let pair = u.min(v) as usize * vertex_count + u.max(v) as usize;
        core::mem::replace(&mut latest[pair], row)
    };
    ends.iter().zip(0..).map(swap_in).collect()
}

/// Where a table of all pairs would outgrow the rows. A counting sort groups them by their lower end,
/// and within a group an array by the higher end does the work of that table.
fn previous_rows_by_sorting(vertex_count: usize, ends: &[[u32; 2]]) -> Vec<u32> {
    #[derive(Clone, Copy)]
    struct Seen {
        end: u32,
        row: u32,
    }
    let unseen = Seen {
        end: u32::MAX,
        row: NO_ROW,
    };

    let mut places = vec![0u32; vertex_count];
    for &[u, v] in ends {
        places[u.min(v) as usize] += 1;
    }
    let mut total = 0;
    for place in &mut places {
        total += core::mem::replace(place, total);
    }

    // Each place moves on from the start of its group to the end.
    let mut grouped = vec![unseen; ends.len()];
    for (row, &[u, v]) in (0..).zip(ends) {
        let place = &mut places[u.min(v) as usize];
        grouped[*place as usize] = Seen { end: u.max(v), row };
        *place += 1;
    }

    let mut previous = vec![NO_ROW; ends.len()];
    let mut latest_by_higher = vec![unseen; vertex_count];
    let mut start = 0;
    for (lower, end) in (0..).zip(places) {
        for &Seen { end: higher, row } in &grouped[start..end as usize] {
            let latest = &mut latest_by_higher[higher as usize];
            if latest.end == lower {
                previous[row as usize] = latest.row;
            }
            *latest = Seen { end: lower, row };
        }
        start = end as usize;
    }
    previous
}

impl Rows {
    fn link(
        vertex_count: usize,
        ends: Vec<[u32; 2]>,
        effects: Vec<Effect>,
    ) -> Result<Self, BatchError> {
        let mut rows = Self {
            previous: previous_rows(vertex_count, &ends),
            next: vec![NO_ROW; ends.len()],
            ends,
            effects,
        };
        if rows.effects.iter().any(|&effect| effect != Effect::Adds) {
            rows.count_copies()?;
        }

        for row in 0..rows.len() {
            let [u, v] = rows.ends[row];
            if u == v {
                rows.effects[row] = Effect::Nothing;
            }
            if let (Some(previous), false) =
                (rows.previous(row), rows.effects[row] == Effect::Nothing)
            {
                rows.next[previous] = row as u32;
            }
        }
        Ok(rows)
    }

    /// Only the removal of an edge's last copy has an effect.
    fn count_copies(&mut self) -> Result<(), BatchError> {
        let mut copies_after: Vec<u32> = Vec::with_capacity(self.len());
        for row in 0..self.len() {
            let mut copies = 0;
            if let Some(previous) = self.previous(row) {
                copies = copies_after[previous];
                if self.effects[previous] == Effect::Nothing {
                    self.previous[row] = self.previous[previous];
                }
            }

            match (self.effects[row], copies) {
                (Effect::Removes, 0) => {
                    let [u, v] = self.ends[row].map(|end| end as usize);
                    let cause = Error::NoSuchEdge { u, v };
                    return Err(BatchError { index: row, cause });
                }
                (Effect::Removes, 1) => copies = 0,
                (Effect::Removes, _) => {
                    self.effects[row] = Effect::Nothing;
                    copies -= 1;
                }
                (Effect::Adds, _) => copies += 1,
                (Effect::Nothing, _) => {}
            }
            copies_after.push(copies);
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn ends(&self, row: usize) -> [u32; 2] {
        self.ends[row]
    }

    #[inline]
    pub fn effect(&self, row: usize) -> Effect {
        self.effects[row]
    }

    #[inline]
    pub fn previous(&self, row: usize) -> Option<usize> {
        Some(self.previous[row])
            .filter(|&it| it != NO_ROW)
            .map(|it| it as usize)
    }

    /// Whether no later row of its pair is among so many.
    #[inline]
    pub fn is_latest(&self, row: usize, happened: usize) -> bool {
        self.next[row] as usize >= happened
    }

    /// Whether a row that has happened holds its pair.
    #[inline]
    pub fn holds(&self, row: usize, at: Position) -> bool {
        row >= at.expired && self.effects[row] == Effect::Adds && self.is_latest(row, at.happened)
    }
}
