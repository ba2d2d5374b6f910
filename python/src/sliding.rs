//! The loop of `sliding_components`. The package has turned its times into rows.

use crate::arguments::Columns;
use crate::results::matrix;
use hdt::{Census, SlidingWindow};
use numpy::{PyArray2, PyReadonlyArray1};
use pyo3::prelude::*;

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
            for (turn, &[u, v]) in pairs.iter().enumerate().take(arrived).skip(next) {
                let inserted = window.insert_edge(u as usize, v as usize, turn + 1);
                inserted.expect("turns rise, and the ids are numbered");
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
