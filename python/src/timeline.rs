//! The calls of `Timeline`. The package has numbered its nodes, and counts its times in ticks.

use crate::Object;
use crate::arguments::Columns;
use crate::errors::too_many_edges;
use crate::results::matrix;
use hdt::{BatchError, Census, Error, Operation, Sweep, Timeline};
use numpy::{IntoPyArray, PyArray1, PyArray2, PyReadonlyArray1, PyReadwriteArray2};
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;
use std::time::{Duration, Instant};

type Ticks<'py> = PyReadonlyArray1<'py, i64>;
type Flags<'py> = PyReadonlyArray1<'py, bool>;

/// How long a sweep runs between looks for a Ctrl-C.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// The distinct ids, how many of them are among the leading ones, and both ends of each row in turn.
#[pyfunction]
pub fn number_ids<'py>(
    py: Python<'py>,
    columns: Columns<'py>,
) -> PyResult<(Object<'py>, usize, Bound<'py, PyArray1<u32>>)> {
    let mut table = columns.read()?;
    let ends = std::mem::take(&mut table.ends).into_pyarray(py);
    let leading_count = table.leading_count;
    Ok((table.into_array(py), leading_count, ends))
}

fn pairs(ends: &[u32]) -> impl Iterator<Item = (usize, usize)> {
    ends.as_chunks()
        .0
        .iter()
        .map(|&[u, v]| (u as usize, v as usize))
}

fn refusal(BatchError { index, cause, .. }: BatchError) -> PyErr {
    let problem = match cause {
        Error::NoSuchEdge { .. } => "it removes an edge that is absent at that time",
        Error::OutOfOrder { .. } => "the end is before the start",
        _ => return too_many_edges(cause),
    };
    PyValueError::new_err(format!("row {index}: {problem}"))
}

/// Takes a sweep through the moments, while other threads run and a signal can end it.
fn visit_each(
    py: Python<'_>,
    mut sweep: Sweep<'_, i64>,
    moments: &[i64],
    mut visit: impl FnMut(&mut Sweep<'_, i64>, usize) -> PyResult<()> + Send,
) -> PyResult<()> {
    py.detach(|| {
        let mut last_look = Instant::now();
        for (place, &time) in moments.iter().enumerate() {
            sweep.advance(time);
            visit(&mut sweep, place)?;

            if last_look.elapsed() > SIGNAL_INTERVAL {
                Python::attach(|py| py.check_signals())?;
                last_look = Instant::now();
            }
        }
        Ok(())
    })
}

/// Nothing changes it, so threads need no lock.
#[pyclass(frozen, module = "dynamic_connectivity._native")]
pub struct TimelineCore(Timeline<i64>);

#[pymethods]
impl TimelineCore {
    /// Each row has an end and whether that ever comes, or else perhaps whether it is a removal.
    #[new]
    fn new(
        vertex_count: usize,
        declared: usize,
        ends: PyReadonlyArray1<'_, u32>,
        starts: Ticks<'_>,
        intervals: Option<(Ticks<'_>, Flags<'_>)>,
        removed: Option<Flags<'_>>,
        window: Option<i128>,
    ) -> PyResult<Self> {
        let py = ends.py();
        let rows = pairs(ends.as_slice()?).zip(starts.as_slice()?);
        let later = move |time: i64| i64::try_from(i128::from(time) + window.unwrap_or(0)).ok();

        if let Some((stops, are_endless)) = &intervals {
            let stops = stops.as_slice()?.iter().zip(are_endless.as_slice()?);
            let intervals = rows
                .zip(stops)
                .map(|(((u, v), &start), (&stop, &is_endless))| {
                    // The window must not hide an end that is before its start.
                    let stop = if stop < start {
                        Some(stop)
                    } else {
                        later(stop)
                    };
                    (u, v, start, stop.filter(|_| !is_endless))
                });
            let built = py.detach(|| Timeline::from_intervals(vertex_count, intervals));
            return Ok(Self(built.map_err(refusal)?.with_declared(declared)));
        }

        let removed = removed.as_ref().map(Flags::as_slice).transpose()?;
        let log = rows
            .enumerate()
            .map(|(row, ((u, v), &time))| match removed {
                Some(removed) if removed[row] => (Operation::Remove(u, v), time),
                _ => (Operation::Insert(u, v), time),
            });
        let built = py.detach(|| Timeline::from_log(vertex_count, log));
        let timeline = built.map_err(refusal)?.with_declared(declared);
        Ok(Self(if window.is_some() {
            timeline.with_window(later)
        } else {
            timeline
        }))
    }

    /// Fills a row for each count, and a column for each moment.
    fn counts(&self, moments: Ticks<'_>, mut out: PyReadwriteArray2<'_, i64>) -> PyResult<()> {
        let py = moments.py();
        let moments = moments.as_slice()?;
        let out = out.as_slice_mut()?;
        let mut write = |place: usize, it: Census| {
            let counts = [
                it.vertices,
                it.edges,
                it.components,
                it.isolated,
                it.largest,
            ];
            for (row, count) in counts.into_iter().enumerate() {
                out[row * moments.len() + place] = count as i64;
            }
        };

        if let Some(censuses) = py.detach(|| self.0.censuses_of_removals(moments)) {
            censuses
                .into_iter()
                .enumerate()
                .for_each(|(place, census)| write(place, census));
            return Ok(());
        }
        visit_each(py, self.0.sweep(), moments, |sweep, place| {
            write(place, sweep.census());
            Ok(())
        })
    }

    /// Fills a row for each moment.
    fn labels(&self, moments: Ticks<'_>, mut out: PyReadwriteArray2<'_, i64>) -> PyResult<()> {
        let out = out.as_slice_mut()?;
        let width = self.0.vertex_count();
        visit_each(
            moments.py(),
            self.0.sweep_with_labels(),
            moments.as_slice()?,
            |sweep, place| {
                for (cell, &label) in out[place * width..].iter_mut().zip(sweep.labels()) {
                    *cell = u64::from(label) as i64;
                }
                Ok(())
            },
        )
    }

    /// A row for each flow: the place of its moment, its two labels and its size.
    fn flows<'py>(
        &self,
        moments: Ticks<'py>,
        most_rows: usize,
    ) -> PyResult<Bound<'py, PyArray2<i64>>> {
        let py = moments.py();
        let mut rows = Vec::new();
        visit_each(
            py,
            self.0.sweep_with_labels(),
            moments.as_slice()?,
            |sweep, place| {
                let flows = sweep.flows();
                if rows.len() + flows.len() > most_rows || rows.try_reserve(flows.len()).is_err() {
                    let count = rows.len() + flows.len();
                    let message = format!(
                        "the first {} moments alone have {count} flows, which is too many to hold",
                        place + 1
                    );
                    return Err(PyMemoryError::new_err(message));
                }

                let number = |label| u64::from(label) as usize;
                rows.extend(
                    flows
                        .iter()
                        .map(|it| [place, number(it.before), number(it.after), it.size]),
                );
                Ok(())
            },
        )?;
        matrix(py, rows)
    }

    /// The questions are in order of time.
    fn connected<'py>(
        &self,
        ends: PyReadonlyArray1<'py, u32>,
        moments: Ticks<'py>,
    ) -> PyResult<Bound<'py, PyArray1<bool>>> {
        let py = moments.py();
        let (questions, _) = ends.as_slice()?.as_chunks();
        let mut answers = Vec::with_capacity(questions.len());
        visit_each(py, self.0.sweep(), moments.as_slice()?, |sweep, place| {
            let [u, v] = questions[place];
            answers.push(sweep.connected(u as usize, v as usize));
            Ok(())
        })?;
        Ok(answers.into_pyarray(py))
    }

    fn edges<'py>(&self, py: Python<'py>, time: i64) -> PyResult<Bound<'py, PyArray2<i64>>> {
        matrix(
            py,
            py.detach(|| Vec::from_iter(self.0.edges(time).map(Into::into))),
        )
    }
}
