//! Letting threads take turns with a graph.

use crate::node::comparing;
use parking_lot::{ReentrantMutex, ReentrantMutexGuard};
use pyo3::PyTraverseError;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::sync::MutexExt;
use std::cell::RefCell;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

/// Work on fewer items keeps the GIL, as getting it back can take longer than the work does.
const LARGE_BATCH: usize = 2048;

static FORKS: AtomicUsize = AtomicUsize::new(0);

/// How many forks have led to this process.
#[inline]
pub fn forks() -> usize {
    FORKS.load(SeqCst)
}

/// The package has it called in each child.
#[pyfunction]
pub fn count_fork() {
    FORKS.fetch_add(1, SeqCst);
}

/// The lock makes other threads wait. The cell refuses a call from inside another on this thread,
/// unless both only read.
pub struct Shared<T> {
    state: ReentrantMutex<RefCell<T>>,
    /// The threads that wait for the lock. They may take it at any moment, even while the garbage
    /// collector runs.
    waiting: AtomicUsize,
    /// The forks that had been when it was last found sound.
    forks: AtomicUsize,
}

fn inside_another_call<E>(_: E) -> PyErr {
    PyRuntimeError::new_err("the graph was called from inside another of its calls")
}

impl<T> Shared<T> {
    pub fn new(state: T) -> Self {
        Self {
            state: ReentrantMutex::new(RefCell::new(state)),
            waiting: AtomicUsize::new(0),
            forks: AtomicUsize::new(forks()),
        }
    }

    #[inline]
    fn lock(&self, py: Python<'_>) -> PyResult<ReentrantMutexGuard<'_, RefCell<T>>> {
        if self.forks.load(SeqCst) != forks() {
            self.check_after_fork()?;
        }

        Ok(self.state.try_lock().unwrap_or_else(|| {
            self.waiting.fetch_add(1, SeqCst);
            let guard = self.state.lock_py_attached(py);
            self.waiting.fetch_sub(1, SeqCst);
            guard
        }))
    }

    /// Only the thread that forked lives on in a child. Any other that held the lock, or may be handed
    /// it, will never let go.
    #[cold]
    fn check_after_fork(&self) -> PyResult<()> {
        let is_held = self.state.is_locked() && !self.state.is_owned_by_current_thread();
        let is_in_use = is_held || self.waiting.load(SeqCst) > 0;

        // A thread of this process may have passed this check meanwhile.
        if is_in_use && self.forks.load(SeqCst) != forks() {
            return Err(PyRuntimeError::new_err(
                "another thread was inside a call of this graph when the process forked",
            ));
        }
        self.forks.store(forks(), SeqCst);
        Ok(())
    }

    /// The work may compare nodes.
    #[inline]
    pub fn read<R>(&self, py: Python<'_>, work: impl FnOnce(&T) -> R) -> PyResult<R> {
        let guard = self.lock(py)?;
        let state = guard.try_borrow().map_err(inside_another_call)?;
        comparing(|| work(&state))
    }

    /// The work may compare nodes, before it changes anything.
    #[inline]
    pub fn write<R>(&self, py: Python<'_>, work: impl FnOnce(&mut T) -> R) -> PyResult<R> {
        let guard = self.lock(py)?;
        let mut state = guard.try_borrow_mut().map_err(inside_another_call)?;
        comparing(|| work(&mut state))
    }

    /// The former state is dropped once the lock is free, as that may run any Python code.
    pub fn replace(&self, py: Python<'_>, state: T) -> PyResult<()> {
        self.write(py, |former| std::mem::replace(former, state))
            .map(drop)
    }

    /// Shows the garbage collector nothing of a graph that is in use, which keeps its nodes alive. The
    /// collector asks twice, and must get the same answer.
    pub fn traverse(
        &self,
        visit: impl FnOnce(&T) -> Result<(), PyTraverseError>,
    ) -> Result<(), PyTraverseError> {
        if self.waiting.load(SeqCst) == 0
            && let Some(guard) = self.state.try_lock()
            && let Ok(state) = guard.try_borrow()
        {
            return visit(&state);
        }
        Ok(())
    }
}

/// Lets other threads run, if there are enough items.
pub fn working_on<T: Send>(py: Python<'_>, items: usize, work: impl FnOnce() -> T + Send) -> T {
    if items >= LARGE_BATCH {
        py.detach(work)
    } else {
        work()
    }
}
