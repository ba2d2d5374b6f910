//! A file's vertices, and what it calls them.

use crate::lines::Line;
use crate::names::{NameList, Numbering};
use std::borrow::Cow;

pub use crate::names::Side;

/// A file's vertices. They are numbered from 0, and each keeps the name that the file gives it.
///
/// ```
/// let file = graph_files::read(&b"p edge 3 1\ne 1 3"[..], "", &Default::default())?;
///
/// assert_eq!(file.vertices.len(), 3);
/// assert_eq!(file.vertices.name(0), "1");
/// assert!(file.vertices.are_declared());
/// # Ok::<(), graph_files::Problem>(())
/// ```
#[derive(Clone, Debug)]
pub struct Vertices {
    naming: Naming,
    are_declared: bool,
    is_two_sided: bool,
}

#[derive(Clone, Debug)]
enum Naming {
    /// `left` vertices and then `right` more. The file numbers each run from `first`.
    Numbered {
        first: u32,
        left: u32,
        right: u32,
    },
    Named(NameList),
}

impl Vertices {
    pub(crate) fn numbered(count: u32, first: u32) -> Self {
        Self {
            naming: Naming::Numbered {
                first,
                left: count,
                right: 0,
            },
            are_declared: true,
            is_two_sided: false,
        }
    }

    pub(crate) fn rows_and_columns(rows: u32, columns: u32) -> Self {
        Self {
            naming: Naming::Numbered {
                first: 1,
                left: rows,
                right: columns,
            },
            are_declared: true,
            is_two_sided: true,
        }
    }

    pub(crate) fn named(names: NameList, is_two_sided: bool) -> Self {
        Self {
            naming: Naming::Named(names),
            are_declared: false,
            is_two_sided,
        }
    }

    /// Names the vertices by their labels, if each has one of its own.
    pub(crate) fn label(&mut self, labels: &[String]) {
        let mut names = Numbering::new(labels.len());
        let distinct = labels.iter().filter(|label| !label.is_empty());
        let vertices =
            distinct.map_while(|label| names.vertex(label, Side::Left, &Line::default()).ok());
        if labels.len() == self.len() && vertices.eq(0..self.len() as u32) {
            self.naming = Naming::Named(names.finish());
        }
    }

    /// For a format that lists its isolated vertices too.
    pub(crate) fn declared(mut self) -> Self {
        self.are_declared = true;
        self
    }

    pub(crate) fn names(&self) -> Option<&NameList> {
        match &self.naming {
            Naming::Named(names) => Some(names),
            Naming::Numbered { .. } => None,
        }
    }

    /// How many there are, in O(1).
    pub fn len(&self) -> usize {
        match &self.naming {
            Naming::Numbered { left, right, .. } => (left + right) as usize,
            Naming::Named(names) => names.len(),
        }
    }

    /// Whether there are none, in O(1).
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether they all exist from the start. Otherwise each exists from its first event.
    pub fn are_declared(&self) -> bool {
        self.are_declared
    }

    /// Whether sources and targets are separate sets, so that a name may stand in both.
    pub fn is_two_sided(&self) -> bool {
        self.is_two_sided
    }

    /// A vertex's name as the file has it, in O(1).
    ///
    /// # Panics
    ///
    /// If there is no such vertex.
    pub fn name(&self, vertex: u32) -> Cow<'_, str> {
        match &self.naming {
            Naming::Named(names) => names.get(vertex).text.into(),
            Naming::Numbered { first, left, .. } => {
                let index = match self.side(vertex) {
                    Side::Left => vertex,
                    Side::Right => vertex - left,
                };
                (first + index).to_string().into()
            }
        }
    }

    /// A vertex's side, in O(1). Unless the file is two-sided, every vertex is on the left.
    ///
    /// # Panics
    ///
    /// If there is no such vertex.
    pub fn side(&self, vertex: u32) -> Side {
        assert!(
            (vertex as usize) < self.len(),
            "there is no vertex {vertex}"
        );

        match &self.naming {
            Naming::Named(names) => names.get(vertex).side,
            Naming::Numbered { left, .. } if vertex < *left => Side::Left,
            Naming::Numbered { .. } => Side::Right,
        }
    }
}
