//! The checkpoints of the trials that a graph is in.

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// The start of a trial.
#[pyclass(frozen, module = "dynamic_connectivity._native")]
pub struct Checkpoint(hdt::Checkpoint);

/// Oldest first.
#[derive(Default)]
pub struct Trials(Vec<hdt::Checkpoint>);

impl Trials {
    pub fn begin(&mut self, checkpoint: hdt::Checkpoint) -> Checkpoint {
        self.0.push(checkpoint);
        Checkpoint(checkpoint)
    }

    /// Ends a trial and all within it, and returns the checkpoint to roll back to.
    pub fn end(&mut self, trial: &Checkpoint) -> PyResult<hdt::Checkpoint> {
        let Some(depth) = self.0.iter().rposition(|&open| open == trial.0) else {
            return Err(PyRuntimeError::new_err(
                "the trial has ended already, with one around it",
            ));
        };

        self.0.truncate(depth);
        Ok(trial.0)
    }

    /// A copy of the graph commits this, as it is in no trial.
    pub fn outermost(&self) -> Option<hdt::Checkpoint> {
        self.0.first().copied()
    }
}
