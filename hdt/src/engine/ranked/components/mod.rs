//! The patches and the components: their ids, sizes, members, seams and tallies of values.
//!
//! Most components are one patch, and go by its id. One of several patches has an id of its own,
//! which no vertex holds. `joining.rs` keeps those up to date.

mod joining;
mod seams;
mod tallies;
mod tally;

pub use seams::Exit;

use super::shape::Shape;
use super::work::Work;
use crate::ComponentId;
use crate::rings::Rings;
use alloc::vec::Vec;
use dynamic_forest::Monoid;
use dynamic_forest::support::{prefetch, push_lean};
use seams::{Listed, SeamGraph};
use tallies::{Patch, Results, Tallies};

/// Adding up so many values takes about as long as keeping their tally would.
const TINY_PATCH: u32 = 16;

#[derive(Clone, Copy)]
struct Record {
    /// The vertices of the patch or the component.
    size: u32,
    /// The record's own id, unless it is that of a patch with seams.
    component: u32,
}

impl Record {
    #[inline]
    fn whole(id: u32, size: u32) -> Self {
        Self {
            size,
            component: id,
        }
    }
}

/// There are as many ids as vertices, and a patch with seams has three vertices or more.
/// So a component that can split finds the free ids that it needs.
#[derive(Clone)]
pub struct Components {
    /// The id of each vertex's patch. It is an array of its own, so that queries touch little memory.
    ids: Vec<u32>,
    /// By id. Those of free ids mean nothing.
    records: Vec<Record>,
    free_ids: Vec<u32>,
    /// One for each patch, so that listing its members looks at no edge.
    members: Rings,
    seams: SeamGraph,
    tallies: Tallies,
}

impl Components {
    pub fn new(vertex_count: usize, shape: Shape) -> Self {
        let ids = 0..vertex_count as u32;
        Self {
            ids: ids.clone().collect(),
            records: ids.map(|id| Record::whole(id, 1)).collect(),
            free_ids: Vec::new(),
            members: Rings::new(vertex_count),
            seams: SeamGraph::default(),
            // A patch with seams is never tiny.
            tallies: Tallies::new(TINY_PATCH.min(shape.large_patch - 1)),
        }
    }

    /// Makes one patch of each component, given the least vertex of each vertex's.
    pub(super) fn reset(&mut self, roots: Vec<u32>) {
        self.ids = roots;
        self.records.clear();
        self.free_ids.clear();
        self.members.reset();
        self.seams = SeamGraph::default();

        for (v, &root) in (0..).zip(&self.ids) {
            self.records.push(Record::whole(v, 1));
            if root != v {
                self.records[root as usize].size += 1;
                self.members.join(root, v);
                self.free_ids.push(v);
            }
        }

        for v in self.tallies.restart() {
            self.tallies.insert(self.describe(self.patch(v)), [v]);
        }
    }

    pub(super) fn add_vertex(&mut self) {
        let id = self.ids.len() as u32;
        push_lean(&mut self.ids, id);
        push_lean(&mut self.records, Record::whole(id, 1));
        self.members.add_vertex();
    }

    pub(super) fn reserve(&mut self, vertices: usize) {
        self.ids.reserve(vertices);
        self.records.reserve(vertices);
        self.members.reserve(vertices);

        // Each merge leaves one more id free.
        let ids_in_use = self.records.len() - self.free_ids.len();
        self.free_ids.reserve(ids_in_use + vertices);
    }

    /// Makes a patch of some vertices of one. `exits` has all edges that leave them.
    #[inline(always)]
    pub(super) fn split(&mut self, leaving: &[u32], exits: &[Exit], work: &mut Work) {
        let former = self.patch(leaving[0]);
        let size = leaving.len() as u32;
        debug_assert!(size < self.size(former));

        let id = self.take_id(size);
        self.resize(former, |former| former - size);
        self.move_to(id, leaving);
        self.members.split(leaving);

        if self.tallies.are_kept() {
            let [former, new] = [former, id].map(|patch| self.describe(patch));
            self.tallies.split(former, new, leaving);
        }
        if !exits.is_empty() {
            self.make_seams_of(exits, former, work);
        }
    }

    /// Adds all the vertices of one patch to that of `host`. If it has seams, one leads there.
    #[inline(always)]
    pub(super) fn merge(&mut self, host: u32, guests: &[u32], work: &mut Work) {
        let kept = self.patch(host);
        let ended = self.patch(guests[0]);
        debug_assert!(kept != ended && self.size(ended) as usize == guests.len());

        if self.has_seams(ended) {
            self.hand_over_seams(ended, kept, work);
        }
        self.resize(kept, |former| former + guests.len() as u32);
        self.move_to(kept, guests);
        self.free_ids.push(ended);

        if self.tallies.are_kept() {
            let [kept, ended] = [kept, ended].map(|patch| self.describe(patch));
            self.tallies
                .merge(kept, self.members.ring(host), ended, guests);
        }
        self.members.join(host, guests[0]);
    }

    #[inline]
    fn move_to(&mut self, patch: u32, vertices: &[u32]) {
        for &v in vertices {
            self.ids[v as usize] = patch;
        }
    }

    /// Changes the size of a patch, and that of its component.
    #[inline]
    fn resize(&mut self, patch: u32, change: impl Fn(u32) -> u32) {
        // The two may be one record, so both are read before either is written.
        let Record { size, component } = self.records[patch as usize];
        let component_size = self.size(component);
        self.records[patch as usize].size = change(size);
        self.records[component as usize].size = change(component_size);
    }

    #[inline]
    fn take_id(&mut self, size: u32) -> u32 {
        let id = self.free_ids.pop().expect("there are enough ids");
        self.records[id as usize] = Record::whole(id, size);
        id
    }

    #[inline]
    fn describe(&self, id: u32) -> Patch {
        let Record { size, component } = self.records[id as usize];
        Patch {
            id,
            size,
            component,
        }
    }

    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.ids.len()
    }

    pub fn component_count(&self) -> usize {
        self.records.len() - self.free_ids.len() - self.seams.patch_count()
    }

    #[inline]
    pub fn patch(&self, v: u32) -> u32 {
        self.ids[v as usize]
    }

    /// The size of the patch of `v`.
    #[inline]
    pub fn patch_size(&self, v: u32) -> u32 {
        self.size(self.patch(v))
    }

    #[inline]
    fn size(&self, id: u32) -> u32 {
        self.records[id as usize].size
    }

    /// The id of a patch's component.
    #[inline]
    fn component(&self, patch: u32) -> u32 {
        // Most graphs have no seams, and their queries are spared a cache miss.
        if self.seams.is_empty() {
            return patch;
        }
        self.records[patch as usize].component
    }

    #[inline]
    pub fn component_id(&self, v: u32) -> ComponentId {
        ComponentId(self.component(self.patch(v)) as usize)
    }

    #[inline]
    pub fn component_size(&self, v: u32) -> u32 {
        self.size(self.records[self.patch(v) as usize].component)
    }

    #[inline]
    pub fn connected(&self, u: u32, v: u32) -> bool {
        let [of_u, of_v] = [self.patch(u), self.patch(v)];
        self.component(of_u) == self.component(of_v)
    }

    #[inline]
    pub fn has_seams(&self, patch: u32) -> bool {
        self.component(patch) != patch
    }

    /// Whether two connected vertices lie in different patches, as the ends of a seam do.
    #[inline]
    pub fn is_seam(&self, u: u32, v: u32) -> bool {
        !self.seams.is_empty() && self.patch(u) != self.patch(v)
    }

    /// Those of the patch of `v`, with the latest last.
    #[inline]
    pub fn seams_at(&self, v: u32) -> &[Listed] {
        match self.patch(v) {
            patch if self.has_seams(patch) => self.seams.of(patch),
            _ => &[],
        }
    }

    /// The seams of a path between two connected vertices, in order. It counts those that it looks at.
    #[inline]
    pub fn seams_between(&self, u: u32, v: u32, searched: &mut usize) -> Vec<Exit> {
        self.seams.route(self.patch(u), self.patch(v), searched)
    }

    /// The seams of a spanning tree for each component that holds one of these vertices.
    pub fn spanning_seams(&self, vertices: impl Iterator<Item = u32>) -> Vec<Exit> {
        let patches = vertices.map(|v| self.patch(v));
        self.seams
            .spanning_seams(patches.filter(|&patch| self.has_seams(patch)))
    }

    /// The vertices in the component of `v`.
    pub fn members(&self, v: u32) -> impl Iterator<Item = u32> {
        let patch = Some(self.patch(v)).filter(|&patch| self.has_seams(patch));
        let others = patch.map(|patch| self.seams.vertices_of_others(patch));
        let of_others = others.into_iter().flatten();
        let members = |start| self.members.ring(start);
        members(v).chain(of_others.flat_map(members))
    }
}

/// Each starts to load something of a vertex.
impl Components {
    #[inline]
    pub fn prefetch_id(&self, v: u32) {
        prefetch(&self.ids, v);
    }

    /// It reads the id.
    #[inline]
    pub fn prefetch_record(&self, v: u32) {
        prefetch(&self.records, self.patch(v));
    }

    /// Where it stands in its ring of members, and in its tally.
    #[inline]
    pub fn prefetch_places(&self, v: u32) {
        self.members.prefetch(v);
        self.tallies.prefetch(v);
    }

    /// The links of the members beside it in that ring. It reads its own.
    #[inline]
    pub fn prefetch_beside(&self, v: u32) {
        self.members.prefetch_beside(v);
    }

    /// What a query reads after the id. With values, a total is likely to be asked for.
    #[inline]
    pub fn prefetch_for_query(&self, v: u32) {
        if !self.seams.is_empty() || self.tallies.are_kept() {
            self.prefetch_record(v);
        }
    }
}

/// The caller keeps the values and the results, and renews those after each change.
impl Components {
    /// The vertices that there is room for, which the list of values can follow.
    pub fn capacity(&self) -> usize {
        self.ids.capacity()
    }

    /// Whether so many values are about to change that all count as changed.
    pub fn expect_values(&mut self, count: usize) -> bool {
        self.tallies.expect_values(count, self.ids.capacity())
    }

    /// Notes that the value of `v` has changed, unless it has had one and all count as changed.
    #[inline]
    pub fn note_value(&mut self, v: u32, are_all_stale: bool) {
        if !(are_all_stale && self.tallies.is_set(v)) {
            self.tallies.note_value(self.describe(self.patch(v)), v);
        }
    }

    #[inline]
    pub fn has_stale_tallies(&self) -> bool {
        self.tallies.are_stale()
    }

    pub fn renew<A: Monoid>(&mut self, values: &[A], results: [&mut Results<A>; 2]) {
        let component_of = |patch: u32| self.records[patch as usize].component;
        self.tallies.renew(values, results, component_of);
    }

    /// The combined values in the component of `v`. A vertex past their end has the identity.
    #[inline]
    pub fn total<A: Monoid>(&self, v: u32, values: &[A], results: [&Results<A>; 2]) -> A {
        let patch = self.describe(self.patch(v));
        self.tallies.total(patch, results).unwrap_or_else(|| {
            // Starting from the lowest, all members get a float sum that is rounded alike.
            let lowest = self.members.ring(v).fold(v, u32::min);
            let of_members = self
                .members
                .ring(lowest)
                .filter_map(|u| values.get(u as usize));
            of_members.fold(A::identity(), |sum, value| sum.combine(value))
        })
    }
}

#[cfg(feature = "invariants")]
impl Components {
    /// Checks everything against a vertex of each patch, and the seams from both of their ends.
    pub fn check_against(&self, roots: &[u32], seams: &[Exit]) {
        dynamic_forest::CheckInvariants::check_invariants(&self.members);
        self.seams.check_against(seams, |v| self.patch(v));

        let patches = roots
            .iter()
            .map(|&root| (self.describe(self.patch(root)), root));
        self.tallies
            .check_against(patches.map(|(patch, root)| (patch, self.members.ring(root))));

        for &root in roots {
            let ring = || self.members.ring(root);
            assert!(
                ring().all(|v| self.patch(v) == self.patch(root)),
                "a ring holds one id"
            );
            assert_eq!(
                ring().count() as u32,
                self.patch_size(root),
                "a patch knows its size"
            );

            let size = self.component_size(root);
            assert!(self.members(root).all(|v| self.connected(root, v)));
            assert_eq!(
                self.members(root).count() as u32,
                size,
                "so does a component"
            );
        }

        let in_rings: u32 = roots.iter().map(|&root| self.patch_size(root)).sum();
        assert_eq!(
            in_rings as usize,
            self.ids.len(),
            "every vertex is in a ring"
        );

        let joined = seams
            .iter()
            .map(|seam| self.component(self.patch(seam.inner)));
        let mut ids = Vec::from_iter(hashbrown::HashSet::<u32>::from_iter(joined));
        ids.extend(roots.iter().map(|&root| self.patch(root)));
        ids.extend(&self.free_ids);
        ids.sort_unstable();
        assert!(
            ids.into_iter().eq(0..self.ids.len() as u32),
            "each id has one use"
        );
    }
}
