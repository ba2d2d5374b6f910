//! Making a timeline, and finding a moment in it.

use super::rows::{Effect, Given, Position, Rows};
use crate::multiedge::Action;
use crate::{BatchError, Error, Operation};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use dynamic_forest::support::expect_room;

/// From the time of an addition to that of its expiry, if it has one.
type Window<T> = Box<dyn Fn(T) -> Option<T> + Send + Sync>;

/// A whole history of edges, which can be asked about any moments.
///
/// It is made from edges that only arrive, from intervals, or from a log of additions and removals,
/// in any order of time. A moment includes all that happens at it. Loops are no edges, and the
/// copies of an edge are one. Times are of any ordered type: count them as integers, so that sums
/// are exact.
///
/// Making one from m rows takes O(n + m log m), or O(n + m) if they are in order, and it keeps about
/// 17 bytes and a time for each addition and removal.
///
/// ```
/// use hdt::Timeline;
///
/// // Two vertices, a start and an end. The last link never ends.
/// let links = [(0, 1, 1, Some(5)), (1, 2, 3, Some(9)), (3, 4, 4, None)];
/// let timeline = Timeline::from_intervals(5, links)?;
/// assert_eq!(timeline.connected(&[(0, 2, 5), (0, 2, 4)]), [false, true]);
///
/// let largest = timeline.censuses(&[2, 4, 10]).into_iter().map(|census| census.largest);
/// assert!(largest.eq([2, 3, 2]));
///
/// let mut sweep = timeline.sweep_with_labels();
/// sweep.advance(4);
/// let whole = sweep.labels()[0];
/// sweep.advance(5);
/// let [flow] = sweep.flows()[..] else { unreachable!() };
/// assert_eq!((flow.before, flow.after, flow.size), (whole, sweep.labels()[0], 1));
/// # Ok::<(), hdt::BatchError>(())
/// ```
pub struct Timeline<T> {
    vertex_count: usize,
    /// By row, rising.
    times: Vec<T>,
    rows: Rows,
    window: Option<Window<T>>,
    /// The vertices below this count from the start.
    declared: usize,
}

fn at_row(index: usize) -> impl Fn(Error) -> BatchError {
    move |cause| BatchError { index, cause }
}

/// # Errors
/// Each constructor names a row with [`Error::UnknownVertex`], or with [`Error::TooManyEdges`] if there
/// are 2³¹ rows.
///
/// # Panics
/// Above [`MAX_VERTICES`](crate::MAX_VERTICES).
impl<T: Copy + Ord> Timeline<T> {
    /// From edges and the times at which they arrive. They stay, unless it is given a
    /// [window](Self::with_window).
    pub fn from_arrivals(
        vertex_count: usize,
        arrivals: impl IntoIterator<Item = (usize, usize, T)>,
    ) -> Result<Self, BatchError> {
        let additions = arrivals
            .into_iter()
            .map(|(u, v, time)| (Operation::Insert(u, v), time));
        Self::from_log(vertex_count, additions)
    }

    /// From edges with their starts and ends. An edge is gone at its end, and with none it stays.
    ///
    /// # Errors
    /// [`Error::OutOfOrder`] if an end is before its start.
    pub fn from_intervals(
        vertex_count: usize,
        intervals: impl IntoIterator<Item = (usize, usize, T, Option<T>)>,
    ) -> Result<Self, BatchError> {
        let intervals = intervals.into_iter();
        let mut given = Given::new(vertex_count, 2 * intervals.size_hint().0);
        let mut ends = Given::new(vertex_count, intervals.size_hint().0);
        for (row, (u, v, start, end)) in intervals.enumerate() {
            given
                .push(Effect::Adds, [u, v], start)
                .map_err(at_row(row))?;
            let ended = match end {
                Some(end) if end < start => Err(Error::OutOfOrder { u, v }),
                Some(end) => ends.push(Effect::Removes, [u, v], end),
                None => Ok(()),
            };
            ended.map_err(at_row(row))?;
        }

        // Starts are often in order, which the sort sees only if they are together.
        given.append(ends);
        Self::of(vertex_count, given)
    }

    /// From insertions and removals with their times. An edge is live while it has had more
    /// insertions than removals. Rows of one time keep their order, and a query only names its vertices.
    ///
    /// # Errors
    /// [`Error::NoSuchEdge`] for the earliest removal of an absent edge.
    pub fn from_log(
        vertex_count: usize,
        log: impl IntoIterator<Item = (Operation, T)>,
    ) -> Result<Self, BatchError> {
        let log = log.into_iter();
        let mut given = Given::new(vertex_count, log.size_hint().0);
        for (row, (operation, time)) in log.enumerate() {
            let effect = match operation {
                Operation::Insert(..) => Effect::Adds,
                Operation::Remove(..) => Effect::Removes,
                Operation::Connected(..) => Effect::Nothing,
            };
            given
                .push(effect, operation.ends(), time)
                .map_err(at_row(row))?;
        }
        Self::of(vertex_count, given)
    }

    fn of(vertex_count: usize, given: Given<T>) -> Result<Self, BatchError> {
        expect_room(vertex_count);
        let (times, rows) = given.finish()?;
        Ok(Self {
            vertex_count,
            times,
            rows,
            window: None,
            declared: 0,
        })
    }
}

impl<T: Copy + Ord> Timeline<T> {
    /// Lets an edge also go when its latest addition expires, in O(1). `expiry` gives the time of
    /// that, or `None` for never, and must not fall as its argument rises. To keep the edges of
    /// intervals for a window after their ends, put off those ends instead.
    ///
    /// ```
    /// let calls = [(0, 1, 1), (1, 2, 3), (0, 1, 4)];
    /// let timeline = hdt::Timeline::from_arrivals(3, calls)?.with_window(|day| Some(day + 6));
    /// assert!(timeline.graph(9).edges().eq([(0, 1)]));
    /// # Ok::<(), hdt::BatchError>(())
    /// ```
    #[must_use]
    pub fn with_window(mut self, expiry: impl Fn(T) -> Option<T> + Send + Sync + 'static) -> Self {
        self.window = Some(Box::new(expiry));
        self
    }

    /// Lets a [`Census`](crate::Census) count the first so many vertices from the start, in O(1). Any
    /// other counts from its first row.
    #[must_use]
    pub fn with_declared(mut self, count: usize) -> Self {
        self.declared = count.min(self.vertex_count);
        self
    }

    /// The number of vertices, seen or not, in O(1).
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// Each coming and going of an edge, with its time, in O(1) amortised for each row. At one
    /// time, expiries come first, and then the rows of a log in their order, or starts before ends.
    pub fn changes(&self) -> impl Iterator<Item = (Operation, T)> {
        let mut at = Position::default();
        core::iter::from_fn(move || {
            loop {
                let (time, change) = self.pass_one(&mut at)?;
                if let Some(change) = change {
                    return Some((change, time));
                }
            }
        })
    }

    /// Moves past the next expiry or row, and gives its time and what it changes.
    fn pass_one(&self, at: &mut Position) -> Option<(T, Option<Operation>)> {
        let before = *at;
        let update = |action, row| Operation::update(action, self.rows.ends(row));
        let coming = self.times.get(before.happened).copied();

        if before.expired < before.happened
            && let Some(expiry) = self.expiry(before.expired)
            && coming.is_none_or(|time| expiry <= time)
        {
            at.expired += 1;
            let was_live = self.rows.holds(before.expired, before);
            return Some((
                expiry,
                was_live.then(|| update(Action::Remove, before.expired)),
            ));
        }

        let time = coming?;
        let row = before.happened;
        at.happened += 1;

        let was_live = self
            .rows
            .previous(row)
            .is_some_and(|it| self.rows.holds(it, before));
        let change = match (self.rows.effect(row), was_live) {
            (Effect::Adds, false) => Some(update(Action::Insert, row)),
            (Effect::Removes, true) => Some(update(Action::Remove, row)),
            _ => None,
        };
        Some((time, change))
    }

    fn expiry(&self, row: usize) -> Option<T> {
        self.window.as_ref()?(self.times[row])
    }

    pub(super) fn rows(&self) -> &Rows {
        &self.rows
    }

    pub(super) fn declared(&self) -> usize {
        self.declared
    }

    /// That of a time which is not before another position's, in O(1) for each row between them.
    #[inline]
    pub(super) fn position(&self, time: T, mut from: Position) -> Position {
        let coming = self.times[from.happened..].iter();
        from.happened += coming.take_while(|&&it| it <= time).count();

        let has_expired = |&row: &usize| self.expiry(row).is_some_and(|expiry| expiry <= time);
        from.expired += (from.expired..from.happened)
            .take_while(has_expired)
            .count();
        from
    }
}

impl<T> fmt::Debug for Timeline<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Timeline")
            .field("vertex_count", &self.vertex_count)
            .field("row_count", &self.times.len())
            .finish_non_exhaustive()
    }
}
