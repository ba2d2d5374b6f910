//! Which vertices are in use, and in what order.
//!
//! A vertex that is removed stays in the engine, isolated and *free*, until a new one takes its
//! number. So does one whose adding is undone. Ties follow the order in which the vertices came.
//! Going by numbers would make labels depend on which vertices are free, and those are not saved.

use crate::rings::Rings;
use crate::subset::Subset;
use alloc::vec::Vec;
use dynamic_forest::support::push_lean;
use either::Either;

/// In the ring, this stands before the first vertex and after the last, and v stands as v + 1.
const ENDS: u32 = 0;

/// A change to the vertices, with what it takes to undo it.
#[derive(Clone, Copy)]
pub enum VertexStep {
    Added(u32),
    Removed {
        vertex: u32,
        /// What it came after in the ring.
        previous: u32,
        turn: u64,
    },
    /// The journal keeps the former graph whole.
    Cleared,
}

/// The ring lists the vertices in use, and their turns rise along it, so that two compare in O(1).
#[derive(Clone)]
struct Order {
    ring: Rings,
    /// By vertex.
    turns: Vec<u64>,
    next_turn: u64,
}

#[derive(Clone, Default)]
pub struct Vertices {
    /// With those in `free`. The engine may have more, which are free too.
    count: u32,
    /// The last is the next to be taken.
    free: Vec<u32>,
    /// Until the first removal, it is the order of the numbers.
    order: Option<Order>,
}

impl Vertices {
    pub fn new(count: usize) -> Self {
        Self {
            count: count as u32,
            ..Self::default()
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.count as usize - self.free.len()
    }

    /// All numbers that are in use or free lie below this.
    #[inline]
    pub fn limit(&self) -> usize {
        self.count as usize
    }

    #[inline]
    pub fn follow_numbers(&self) -> bool {
        self.order.is_none()
    }

    /// Those in use, in their order.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        match &self.order {
            Some(order) => Either::Left(order.ring.ring(ENDS).skip(1).map(|at| at - 1)),
            None => Either::Right(0..self.count),
        }
    }

    /// Those in use, so that work on the whole graph costs nothing for the others.
    pub fn subset(&self) -> Subset {
        Subset::new(self.iter().collect(), self.count as usize)
    }

    /// It is lower for a vertex that came earlier.
    #[inline]
    pub fn turn(&self, v: u32) -> u64 {
        let order = self.order.as_ref();
        order.map_or(v.into(), |order| order.turns[v as usize])
    }

    /// The number that a new vertex gets if so many others are added first.
    #[inline]
    pub fn upcoming(&self, others: usize) -> u32 {
        let free = self.free.iter().nth_back(others).copied();
        free.unwrap_or_else(|| self.count + (others - self.free.len()) as u32)
    }

    #[inline]
    pub fn add(&mut self) -> u32 {
        let vertex = self.upcoming(0);
        self.count += u32::from(self.free.pop().is_none());

        if let Some(order) = &mut self.order {
            if vertex as usize == order.turns.len() {
                order.ring.add_vertex();
                push_lean(&mut order.turns, 0);
            }
            order.ring.join(order.ring.previous(ENDS), vertex + 1);
            order.turns[vertex as usize] = order.next_turn;
            order.next_turn += 1;
        }
        vertex
    }

    /// The first call takes O(n).
    pub fn remove(&mut self, vertex: u32) -> VertexStep {
        let order = self.order.get_or_insert_with(|| Order {
            ring: Rings::one(self.count + 1),
            turns: (0..self.count.into()).collect(),
            next_turn: self.count.into(),
        });

        let previous = order.ring.previous(vertex + 1);
        debug_assert_ne!(previous, vertex + 1, "the vertex is in use");
        order.ring.split(&[vertex + 1]);
        self.free.push(vertex);

        VertexStep::Removed {
            vertex,
            previous,
            turn: order.turns[vertex as usize],
        }
    }

    /// It must be the latest step that has not been undone.
    pub fn undo(&mut self, step: VertexStep) {
        match (step, &mut self.order) {
            (VertexStep::Added(_), None) => self.count -= 1,
            (VertexStep::Added(vertex), Some(_)) => _ = self.remove(vertex),
            (
                VertexStep::Removed {
                    vertex,
                    previous,
                    turn,
                },
                Some(order),
            ) => {
                let freed_last = self.free.pop();
                debug_assert_eq!(freed_last, Some(vertex));
                order.ring.join(previous, vertex + 1);
                order.turns[vertex as usize] = turn;
            }
            _ => unreachable!("a removal leaves an order, and clearing leaves other vertices"),
        }
    }
}
