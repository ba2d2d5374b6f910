//! Updates to paths and subtrees follow a model that changes each value in turn.

#![no_main]

use dynamic_forest::conformance::ModelForest;
use dynamic_forest::conformance::affine::Affine;
use dynamic_forest::{CheckInvariants, DynamicForest, Sum};
use ett::LazyTourForest;
use link_cut::{EdgeForest, PathForest};

const VERTICES: usize = 40;

/// So narrow that a few vertices make a B-tree of several levels.
const WIDTH: usize = 5;

/// Three forests of one shape, each beside the values that it should have.
struct Forests {
    model: ModelForest,
    tours: LazyTourForest<Sum<u64>, Affine, WIDTH>,
    in_tours: [u64; VERTICES],
    paths: PathForest<Sum<u64>, Affine>,
    in_paths: [u64; VERTICES],
    edges: EdgeForest<Sum<u64>, Affine>,
    /// By the two ends, the lesser first.
    on_edges: [[u64; VERTICES]; VERTICES],
}

fn total(values: impl Iterator<Item = u64>) -> Sum<u64> {
    Sum(values.fold(0, u64::wrapping_add))
}

impl Forests {
    fn new() -> Self {
        Self {
            model: ModelForest::new(VERTICES),
            tours: LazyTourForest::new(VERTICES),
            in_tours: [0; VERTICES],
            paths: PathForest::<Sum<u64>>::new(VERTICES).with_updates(),
            in_paths: [0; VERTICES],
            edges: EdgeForest::new(VERTICES),
            on_edges: [[0; VERTICES]; VERTICES],
        }
    }

    fn on_edge(&mut self, u: usize, v: usize) -> &mut u64 {
        &mut self.on_edges[u.min(v)][u.max(v)]
    }

    fn link(&mut self, u: usize, v: usize, value: u64) {
        let expected = self.model.link(u, v);
        assert_eq!(self.tours.link(u, v), expected);
        assert_eq!(self.paths.link(u, v), expected);
        assert_eq!(self.edges.link_with(u, v, Sum(value)), expected);

        if expected.is_ok() {
            *self.on_edge(u, v) = value;
        }
    }

    fn cut(&mut self, u: usize, v: usize) {
        let expected = self.model.cut(u, v);
        assert_eq!(self.tours.cut(u, v), expected);
        assert_eq!(self.paths.cut(u, v), expected);
        assert_eq!(self.edges.cut(u, v), expected);
    }

    fn set_value(&mut self, v: usize, value: u64) {
        self.tours.set_value(v, Sum(value)).unwrap();
        self.paths.set_value(v, Sum(value)).unwrap();
        self.in_tours[v] = value;
        self.in_paths[v] = value;
    }

    /// The vertices on u's side of an edge.
    fn side(&mut self, u: usize, v: usize) -> Option<Vec<usize>> {
        self.model.cut(u, v).ok()?;
        let side = self.model.tree(u);
        self.model.link(u, v).unwrap();
        Some(side)
    }

    /// Updates u's side of an edge, or its whole tree if there is no such edge.
    fn update_subtree(&mut self, u: usize, v: usize, update: Affine) {
        let side = self.side(u, v);
        assert_eq!(
            self.tours.update_side(u, v, update.clone()).is_ok(),
            side.is_some()
        );
        if side.is_none() {
            self.tours.update_tree(u, update.clone()).unwrap();
        }

        for member in side.unwrap_or_else(|| self.model.tree(u)) {
            self.in_tours[member] = update.of(self.in_tours[member]);
        }
    }

    fn update_path(&mut self, u: usize, v: usize, update: Affine) {
        let path = self.model.path(u, v);
        assert_eq!(
            self.paths.update_path(u, v, update.clone()).is_ok(),
            path.is_some()
        );
        assert_eq!(
            self.edges.update_path(u, v, update.clone()).is_ok(),
            path.is_some()
        );

        let path = path.unwrap_or_default();
        for &at in &path {
            self.in_paths[at] = update.of(self.in_paths[at]);
        }
        for &[from, to] in path.array_windows() {
            let value = self.on_edge(from, to);
            *value = update.of(*value);
        }
    }

    /// `next` follows u on the way to v.
    fn compare(&mut self, u: usize, v: usize, next: usize) {
        let in_tours = self.in_tours;
        let of_members = |members: Vec<usize>| total(members.iter().map(|&at| in_tours[at]));
        assert_eq!(self.tours.aggregate(u), of_members(self.model.tree(u)));
        assert_eq!(
            self.tours.side_aggregate(u, next),
            self.side(u, next).map(of_members)
        );

        let path = self.model.path(u, v);
        let of_vertices = |path: &Vec<usize>| total(path.iter().map(|&at| self.in_paths[at]));
        assert_eq!(
            self.paths.path_aggregate(u, v),
            path.as_ref().map(of_vertices)
        );

        let of_edges = |path: Vec<usize>| {
            total(
                path.array_windows()
                    .map(|&[from, to]| *self.on_edge(from, to)),
            )
        };
        let expected = path.map(of_edges);
        assert_eq!(self.edges.path_aggregate(u, v), expected);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut forests = Forests::new();
    for &[kind, a, b] in bytes.as_chunks().0 {
        let u = usize::from(a) % VERTICES;
        let v = usize::from(b) % VERTICES;
        let path = forests.model.path(u, v).unwrap_or_default();
        let next = path.get(1).copied().unwrap_or(v);

        // An odd scale loses no bits, so every earlier fault stays in view.
        let number = u64::from(kind / 8);
        let update = Affine {
            scale: 2 * number + 1,
            shift: number + 1,
        };

        // Queries push updates down, so they come only now and then.
        match kind % 8 {
            0 | 1 => forests.link(u, v, number),
            2 => forests.cut(u, next),
            3 => forests.set_value(u, number),
            4 => forests.update_subtree(u, next, update),
            5 => forests.update_path(u, v, update),
            6 => assert!(forests.paths.reroot(u).is_ok() && forests.edges.reroot(v).is_ok()),
            _ => forests.compare(u, v, next),
        }

        forests.tours.check_invariants();
        forests.paths.check_invariants();
        forests.edges.check_invariants();
    }
});
