//! Contracting the forest's paths between some vertices, and knowing which path holds an edge.
//!
//! This is a copy of the forest in which each edge has a mark for each stage. A path is marked or
//! cleared by one update, so each call here takes O(log n) amortised for each path that it touches.

use super::STAGES;
use super::level::Number;
use alloc::vec::Vec;
use dynamic_forest::{Action, DynamicForest, Max, Monoid};
use hashbrown::HashMap;
use link_cut::EdgeForest;

/// One more than the number of the path that holds an edge.
type Mark = u32;

const UNMARKED: Mark = 0;

/// In an update, the mark that leaves a stage as it is.
const KEEP: Mark = Mark::MAX;

/// By stage. The greatest along a path shows whether any of it is marked.
type Row = [Max<Mark>; STAGES];

/// By stage: the new mark.
#[derive(Clone)]
struct Remark([Mark; STAGES]);

impl Monoid for Remark {
    #[inline]
    fn identity() -> Self {
        Self([KEEP; STAGES])
    }

    #[inline]
    fn combine(&self, next: &Self) -> Self {
        Self(next.apply(&self.0.map(Max), 1).map(|mark| mark.0))
    }
}

impl Action<Row> for Remark {
    #[inline]
    fn apply(&self, row: &Row, _count: usize) -> Row {
        core::array::from_fn(|stage| match self.0[stage] {
            KEEP => row[stage],
            mark => Max(mark),
        })
    }
}

/// The part of the forest that joins some vertices, as paths that meet only at their ends.
#[derive(Default)]
pub struct Skeleton {
    /// The ends of the paths, numbered from 0.
    pub joints: HashMap<u32, u32>,
    /// The lower and the upper end of each path, as vertices of the forest.
    pub paths: Vec<[u32; 2]>,
}

impl Skeleton {
    /// Says whether it is new.
    fn add_joint(&mut self, v: u32) -> bool {
        let count = self.joints.len() as u32;
        *self.joints.entry(v).or_insert(count) == count
    }
}

#[derive(Clone)]
pub struct Marks {
    forest: EdgeForest<Row, Remark>,
}

impl Marks {
    pub fn new(vertex_count: usize, tree: impl Iterator<Item = [u32; 2]>) -> Self {
        let unmarked = tree.map(|[u, v]| (u as usize, v as usize, Row::identity()));
        Self {
            forest: EdgeForest::from_edges(vertex_count, unmarked).expect("a forest"),
        }
    }

    pub fn add_vertex(&mut self) {
        self.forest.add_vertex();
    }

    pub fn link(&mut self, [u, v]: [u32; 2]) {
        self.forest
            .link(u as usize, v as usize)
            .expect("the ends are apart");
    }

    pub fn cut(&mut self, [u, v]: [u32; 2]) {
        self.forest
            .cut(u as usize, v as usize)
            .expect("a tree edge");
    }

    /// By stage: the path that holds a tree edge.
    pub fn paths_through(&self, [u, v]: [u32; 2]) -> [Option<Number>; STAGES] {
        let row = self.forest.edge_value(u as usize, v as usize);
        row.expect("a tree edge").map(|mark| mark.0.checked_sub(1))
    }

    pub fn clear(&mut self, stage: usize, path: [u32; 2]) {
        self.mark(stage, path, UNMARKED);
    }

    fn mark(&mut self, stage: usize, [u, v]: [u32; 2], mark: Mark) {
        let mut remark = Remark::identity();
        remark.0[stage] = mark;
        self.forest
            .update_path(u as usize, v as usize, remark)
            .expect("a path is whole while it is marked");
    }

    /// Marks the paths from k vertices to their roots, for a stage that has no marks. There are at
    /// most 2k paths.
    pub fn contract(&mut self, stage: usize, vertices: impl Iterator<Item = u32>) -> Skeleton {
        let mut skeleton = Skeleton::default();
        for v in vertices {
            if !skeleton.joints.contains_key(&v) {
                self.attach(stage, v, &mut skeleton);
            }
        }
        skeleton
    }

    /// Adds the path from a vertex up to where it meets the skeleton, or else to its root.
    fn attach(&mut self, stage: usize, v: u32, skeleton: &mut Skeleton) {
        let root = self.forest.root(v as usize);
        let is_marked = |row: &Row| row[stage].0 != UNMARKED;
        let first_marked = self.forest.search_path(v as usize, root, is_marked);

        let joint = first_marked.map_or(root, |edge| edge.from) as u32;
        let is_new_joint = skeleton.add_joint(joint);

        // A new joint inside a path parts it. The lower part keeps the number.
        if let Some(edge) = first_marked.filter(|_| is_new_joint) {
            let parted = &mut skeleton.paths[edge.value[stage].0 as usize - 1];
            let upper = core::mem::replace(&mut parted[1], joint);
            self.add_path(stage, [joint, upper], skeleton);
        }

        if skeleton.add_joint(v) {
            self.add_path(stage, [v, joint], skeleton);
        }
    }

    fn add_path(&mut self, stage: usize, path: [u32; 2], skeleton: &mut Skeleton) {
        skeleton.paths.push(path);
        self.mark(stage, path, skeleton.paths.len() as Mark);
    }
}
