//! A stream of edges that expire.

mod components;

use crate::{Census, DynamicGraph, Operation, census};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use components::Components;
use core::fmt;
use dynamic_forest::Error;
use dynamic_forest::support::{check_vertex, expect_room, pair_key, push_lean, trim};
use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

#[derive(Clone)]
struct Arrival<T> {
    time: T,
    ends: [u32; 2],
}

/// The components of a stream of edges, each of which lasts until its latest arrival expires.
///
/// Times are of any ordered type. An arrival and its expiry take O(log² n) amortised, and a
/// [`census`](Self::census) O(log n) amortised. Where many edges change between two censuses, the
/// components are counted afresh instead, which is faster. Memory is O(n), and O(1) for each arrival
/// that has not expired.
///
/// ```
/// let calls = [(0, 1, 1), (1, 2, 3), (0, 1, 4), (3, 4, 9)];
/// let mut window = hdt::SlidingWindow::new(5);
///
/// let mut largest = Vec::new();
/// for (u, v, day) in calls {
///     window.insert_edge(u, v, day)?;
///     window.expire(day - 6, |_, _| {});
///     largest.push(window.census().largest);
/// }
/// assert_eq!(largest, [2, 3, 3, 2]);
/// # Ok::<(), hdt::Error>(())
/// ```
#[derive(Clone)]
pub struct SlidingWindow<T> {
    /// Oldest first.
    arrivals: VecDeque<Arrival<T>>,
    /// How many have left that queue.
    expired: u64,
    /// For each live pair: how many arrivals came before its latest. Reading them takes as long as
    /// the map has room.
    live: HashMap<u64, u64>,
    is_seen: Vec<bool>,
    seen_count: usize,
    components: Components,
}

impl<T: PartialOrd> SlidingWindow<T> {
    /// A window over so many vertices, none of which has been seen, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](crate::MAX_VERTICES).
    #[track_caller]
    pub fn new(vertex_count: usize) -> Self {
        expect_room(vertex_count);
        Self {
            arrivals: VecDeque::new(),
            expired: 0,
            live: HashMap::new(),
            is_seen: vec![false; vertex_count],
            seen_count: 0,
            components: Components::default(),
        }
    }

    /// Adds a vertex that has not been seen and returns it, in O(1) amortised.
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](crate::MAX_VERTICES).
    #[track_caller]
    pub fn add_vertex(&mut self) -> usize {
        let v = self.is_seen.len();
        expect_room(v + 1);
        push_lean(&mut self.is_seen, false);
        self.components.add_vertex();
        v
    }

    /// Counts a vertex from now on, as an edge at it would, in O(1).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn see(&mut self, v: usize) -> Result<(), Error> {
        let [v, _] = self.checked(v, v)?;
        self.mark_seen(v);
        Ok(())
    }

    /// Notes an arrival, and says whether its edge is new to the window. A loop is no edge, but its
    /// vertex is seen.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], or [`Error::OutOfOrder`] if the time is NaN or before that of an
    /// edge's arrival that has not expired.
    ///
    /// # Panics
    /// Past the limit on a graph's distinct edges, here or in a later call.
    #[inline]
    pub fn insert_edge(&mut self, u: usize, v: usize, time: T) -> Result<bool, Error> {
        let ends = self.checked(u, v)?;
        let latest = self.arrivals.back().map_or(&time, |latest| &latest.time);
        if !latest.le(&time) {
            return Err(Error::OutOfOrder { u, v });
        }

        ends.into_iter().for_each(|end| self.mark_seen(end));
        if u == v {
            return Ok(false);
        }

        let place = self.expired + self.arrivals.len() as u64;
        self.arrivals.push_back(Arrival { time, ends });

        let is_new = self
            .live
            .insert(pair_key(ends[0], ends[1]), place)
            .is_none();
        if is_new {
            self.components.follow(self.size(), Operation::Insert(u, v));
        }
        Ok(is_new)
    }

    /// Ends an edge before it expires, however often it has arrived. Says whether it was live.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn remove_edge(&mut self, u: usize, v: usize) -> Result<bool, Error> {
        let [x, y] = self.checked(u, v)?;

        let was_live = self.live.remove(&pair_key(x, y)).is_some();
        if was_live {
            trim!(self.live);
            self.components.follow(self.size(), Operation::Remove(u, v));
        }
        Ok(was_live)
    }

    /// Lets all arrivals up to and including this time expire. `gone` is told of each edge that goes.
    #[inline]
    pub fn expire(&mut self, through: T, mut gone: impl FnMut(usize, usize)) {
        while let Some(arrival) = self.arrivals.pop_front_if(|oldest| oldest.time <= through) {
            let [x, y] = arrival.ends;
            let place = self.expired;
            self.expired += 1;

            if let Entry::Occupied(latest) = self.live.entry(pair_key(x, y))
                && *latest.get() == place
            {
                latest.remove();
                let (u, v) = (x as usize, y as usize);
                self.components.follow(self.size(), Operation::Remove(u, v));
                gone(u, v);
            }
        }
        trim!(self.arrivals);
        trim!(self.live);
    }

    /// The counts as they are now.
    pub fn census(&mut self) -> Census {
        let size = self.size();
        let of_all = self
            .components
            .count(self.is_seen.len(), size, self.live.keys());
        of_all.of_seen(self.seen_count)
    }

    /// The live edges as a graph of all vertices, seen or not, for any other question. It is built if
    /// need be, in O(n + m) that earlier changes pay for.
    pub fn graph(&mut self) -> &DynamicGraph {
        self.components.graph(self.is_seen.len(), self.live.keys())
    }

    #[inline]
    fn size(&self) -> usize {
        census::size(self.is_seen.len(), self.live.len())
    }

    #[inline]
    fn checked(&self, u: usize, v: usize) -> Result<[u32; 2], Error> {
        let vertex_count = self.is_seen.len();
        Ok([
            check_vertex(u, vertex_count)?,
            check_vertex(v, vertex_count)?,
        ])
    }

    #[inline]
    fn mark_seen(&mut self, v: u32) {
        let was_seen = core::mem::replace(&mut self.is_seen[v as usize], true);
        self.seen_count += usize::from(!was_seen);
    }
}

impl<T> fmt::Debug for SlidingWindow<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SlidingWindow")
            .field("vertex_count", &self.is_seen.len())
            .field("edge_count", &self.live.len())
            .finish_non_exhaustive()
    }
}
