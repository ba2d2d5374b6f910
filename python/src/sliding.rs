//! The loop of `sliding_components`. The package has turned its times into rows.

use crate::arguments::Columns;
use crate::results::matrix;
use hdt::{Census, SlidingWindow};
use numpy::{PyArray2, PyReadonlyArray1};
use pyo3::prelude::*;

const IS_VALID: &str = "the ids are numbered, and the rows are in order";

/// A census at each moment. `order` lists the rows by time. At a moment, so many of those have
/// `arrived`, and so many have `expired`.
#[pyfunction]
pub fn window_counts<'py>(
    py: Python<'py>,
    columns: Columns<'py>,
    order: PyReadonlyArray1<'py, i64>,
    arrived: Vec<usize>,
    expired: Vec<usize>,
) -> PyResult<Bound<'py, PyArray2<i64>>> {
    let table = columns.read()?;
    let vertex_count = table.id_count();
    let pairs = Vec::from_iter(
        order
            .as_slice()?
            .iter()
            .map(|&row| table.pairs[row as usize]),
    );

    let censuses = py.detach(|| {
        let mut window = SlidingWindow::new(vertex_count);
        let mut next = 0;

        let census_at = |(arrived, expired): (usize, usize)| {
            // Rows that have expired by the time they are looked at only show their ends.
            let first_live = expired.max(next);
            for &end in pairs[next..first_live].as_flattened() {
                window.see(end as usize).expect(IS_VALID);
            }

            // A row's time there is the number of rows up to it.
            for (turn, &[u, v]) in (first_live + 1..).zip(&pairs[first_live..arrived]) {
                window
                    .insert_edge(u as usize, v as usize, turn)
                    .expect(IS_VALID);
            }
            next = arrived;

            window.expire(expired, |_, _| {});
            window.census()
        };
        Vec::from_iter(arrived.into_iter().zip(expired).map(census_at))
    });

    let row = |it: Census| {
        [
            it.vertices,
            it.edges,
            it.components,
            it.isolated,
            it.largest,
        ]
    };
    matrix(py, censuses.into_iter().map(row))
}
