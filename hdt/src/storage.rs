//! The only two ways in which a graph holds values outside its spanning forest.
//!
//! `Hdt<F>` is `Send` whenever its forests are, and generic programs rely on that without a bound on
//! `F::Value`. A field that named that type would break them. So both of these lie inside an `F`.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut, Range};
use dynamic_forest::LevelForest;

/// Plain lists of values, which an empty forest lends. Only the default forest has them.
#[derive(Clone)]
pub struct Lists<F>(F);

impl<F: LevelForest> Lists<F> {
    pub fn new(count: usize) -> Self {
        let mut lists = Self(F::with_vertices(0));
        lists.resize_with(count, Vec::new);
        lists
    }
}

impl<F: LevelForest> Deref for Lists<F> {
    type Target = Vec<Vec<F::Value>>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        self.0.lent_lists()
    }
}

impl<F: LevelForest> DerefMut for Lists<F> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.0.lent_lists_mut()
    }
}

/// A stack of values on the isolated vertices of any forest, whose oldest can be dropped.
#[derive(Clone)]
pub struct Stack<F> {
    forest: Option<Box<F>>,
    /// The vertices that hold them.
    kept: Range<usize>,
}

impl<F: LevelForest> Stack<F> {
    /// So many vertices beyond twice the values are never worth freeing.
    const SLACK: usize = 64;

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
        let forest = self.forest.as_ref().expect("a value was pushed");
        forest.vertex_value(self.kept.end)
    }

    pub fn forget_oldest(&mut self, count: usize) {
        self.kept.start += count;
    }

    /// Frees the memory of the values that are gone, once they outnumber the others.
    pub fn trim(&mut self) {
        let is_sparse =
            |forest: &mut Box<F>| forest.vertex_count() > 2 * self.kept.len() + Self::SLACK;
        if let Some(former) = self.forest.take_if(is_sparse) {
            for at in core::mem::take(&mut self.kept) {
                self.push(former.vertex_value(at));
            }
        }
    }
}
