//! The values that a rollback may bring back, oldest first.

use alloc::boxed::Box;
use core::ops::Range;
use dynamic_forest::LevelForest;

/// They stand on isolated vertices. A `Vec` of them would make `Hdt<F>` need `F::Value: Send` to be
/// `Send`, and generic programs that lack that bound would break.
#[derive(Clone)]
pub struct FormerValues<F> {
    forest: Option<Box<F>>,
    /// The vertices that hold them.
    kept: Range<usize>,
}

impl<F: LevelForest> FormerValues<F> {
    pub fn new() -> Self {
        Self {
            forest: None,
            kept: 0..0,
        }
    }

    pub fn push(&mut self, value: F::Value) {
        let forest = self
            .forest
            .get_or_insert_with(|| Box::new(F::with_vertices(0)));
        if self.kept.end == forest.vertex_count() {
            forest.add_vertex();
        }

        forest.set_vertex_value(self.kept.end, value);
        self.kept.end += 1;
    }

    pub fn pop(&mut self) -> F::Value {
        self.kept.end -= 1;
        self.get(self.kept.end)
    }

    /// Their memory is freed once they outnumber the others.
    pub fn forget_oldest(&mut self, count: usize) {
        self.kept.start += count;
        if self.kept.start > self.kept.len() {
            let former = core::mem::replace(self, Self::new());
            for at in former.kept.clone() {
                self.push(former.get(at));
            }
        }
    }

    fn get(&self, at: usize) -> F::Value {
        let forest = self.forest.as_ref().expect("a value was pushed");
        forest.vertex_value(at)
    }
}
