//! What the engine reports of each change.

use super::Engine;
use crate::ComponentId;
use crate::multiedge::{Action, Multiedge};
use alloc::boxed::Box;
use dynamic_forest::LevelForest;

pub trait Observer<F: LevelForest> {
    /// Whether it reads parts and renumberings. They take time to work out, so others get none.
    fn follows_components(&self) -> bool;

    fn notice(&mut self, event: Event<'_, F>);

    /// The order in which a batch's parts and pieces are to be named and listed.
    fn turns(&self) -> Turns<'_> {
        Turns(&[])
    }
}

/// For each vertex, a number that gives its place in an order. If it is empty, each has its own.
#[derive(Clone, Copy)]
pub struct Turns<'a>(pub &'a [u64]);

impl Turns<'_> {
    pub fn follow_numbers(self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    pub fn of(self, v: u32) -> u64 {
        self.0.get(v as usize).map_or(v.into(), |&turn| turn)
    }
}

/// With this observer, an update compiles to the core's own code.
impl<F: LevelForest> Observer<F> for () {
    #[inline(always)]
    fn follows_components(&self) -> bool {
        false
    }

    #[inline(always)]
    fn notice(&mut self, _: Event<'_, F>) {}
}

pub enum Event<'a, F: LevelForest> {
    Regrouped(Regrouping<'a>),
    /// The graph is as it was, but for its ids.
    Renumbered(Renumbering<'a>),
    AddedVertex {
        vertex: u32,
        id: ComponentId,
    },
    ReplacedValue {
        vertex: u32,
        former: F::Value,
    },
    /// The graph is empty, and this is what it was.
    Cleared(Box<Engine<F>>),
}

/// Edges were inserted, and so *parts* became *wholes*. Or they were removed, and wholes became
/// parts. A whole that a batch only touched has one part.
#[derive(Clone, Copy)]
pub struct Regrouping<'a> {
    pub action: Action,
    pub edges: &'a [Multiedge],
    /// Those of a batch are in the order of their vertices, with the isolated ones last.
    pub parts: &'a [Part],
    pub whole_sizes: &'a [u32],
    /// It holds for all components but these.
    pub renumbering: Renumbering<'a>,
}

impl<'a> Regrouping<'a> {
    /// Edges that changed no component.
    #[inline(always)]
    pub(super) fn of_edges(action: Action, edges: &'a [Multiedge]) -> Self {
        Self {
            action,
            edges,
            parts: &[],
            whole_sizes: &[],
            renumbering: Renumbering::None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Part {
    /// The first of its vertices that the change touched.
    pub vertex: u32,
    pub size: u32,
    pub id: NewId,
    pub fate: Fate,
}

impl Part {
    #[inline(always)]
    pub(super) fn touched(vertex: u32, size: u32, before: ComponentId, after: ComponentId) -> Self {
        Self {
            vertex,
            size,
            id: NewId { before, after },
            fate: Fate::Touched,
        }
    }
}

/// What a change was meant to do to a vertex, from the most to the least.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    /// To isolate it, and then put it out of use.
    Dropped,
    Isolated,
    Touched,
}

/// The ids that some vertices' component had before a change, and has after it.
#[derive(Clone, Copy)]
pub struct NewId {
    pub before: ComponentId,
    pub after: ComponentId,
}

/// The components that got other ids, though they kept their vertices.
#[derive(Clone, Copy)]
pub enum Renumbering<'a> {
    None,
    One(NewId),
    /// There is one entry for each vertex.
    All(&'a [NewId]),
}
