//! What each study runs where no flag says otherwise.

use crate::results::{Family, Study};
use crate::workloads::Parameters;

/// One study on one family of workloads.
pub struct Design {
    /// Their exact names, or none for all. A peer that this build lacks is passed over.
    pub structures: &'static [&'static str],
    pub workloads: &'static [&'static str],
    pub sizes: &'static [usize],
    /// `None` for four per vertex.
    pub operations: Option<usize>,
    pub query_shares: &'static [f64],
    pub reaches: &'static [usize],
    pub repeats: usize,
    /// `None` for a limit that grows with the trace.
    pub time_limit_s: Option<u64>,
}

const FORESTS: &[&str] = &["ett", "ett-splay", "link-cut", "lctree", "parent-pointers"];
const GRAPHS: &[&str] = &["adaptive", "hdt-ett", "dndtree", "labels"];
const CHURN: &[&str] = &["random-churn", "path-churn"];

const UP_TO_A_MILLION: &[usize] = &[100, 1000, 10_000, 100_000, 1_000_000];

/// What the studies share: one size, and one point on every other axis.
const BASE: Design = Design {
    structures: &[],
    workloads: &[],
    sizes: &[100_000],
    operations: None,
    query_shares: &[Parameters::DEFAULT_QUERY_SHARE],
    reaches: &[Parameters::DEFAULT_REACH],
    repeats: 3,
    time_limit_s: Some(10),
};

impl Design {
    /// Files are run as graphs are.
    pub fn of(study: Study, family: Family) -> Self {
        if family == Family::Forest {
            Self::on_forests(study)
        } else {
            Self::on_graphs(study)
        }
    }

    /// What both families share, so that all structures in one chart have one time limit.
    fn common(study: Study) -> Self {
        match study {
            Study::Compare => Self {
                sizes: &[1000, 10_000, 100_000],
                time_limit_s: None,
                ..BASE
            },
            Study::Costs => Self {
                sizes: UP_TO_A_MILLION,
                operations: Some(20_000),
                time_limit_s: Some(8),
                ..BASE
            },
            Study::Queries => Self {
                operations: Some(100_000),
                time_limit_s: Some(3),
                query_shares: &[0.0, 0.25, 0.5, 0.75, 0.9, 0.99],
                ..BASE
            },
            Study::Diameter => Self {
                reaches: &[100_000, 10_000, 1000, 100, 10, 1],
                time_limit_s: Some(4),
                ..BASE
            },
            // The heap does not vary from run to run.
            Study::Memory => Self {
                sizes: &[1_000_000],
                operations: Some(20_000),
                repeats: 1,
                time_limit_s: Some(60),
                ..BASE
            },
            Study::Theory => Self {
                sizes: &[100, 1000, 10_000, 100_000],
                time_limit_s: Some(30),
                ..BASE
            },
            Study::Scale => Self {
                operations: Some(1_000_000),
                time_limit_s: Some(120),
                ..BASE
            },
            Study::Spanning => Self {
                operations: Some(200_000),
                query_shares: &[0.1],
                time_limit_s: Some(3),
                ..BASE
            },
            Study::Latency => Self {
                operations: Some(100_000),
                repeats: 5,
                time_limit_s: Some(5),
                ..BASE
            },
            Study::Race => BASE,
        }
    }

    fn on_forests(study: Study) -> Self {
        let common = Self::common(study);
        match study {
            Study::Compare => Self {
                workloads: &["forests"],
                ..common
            },
            Study::Costs | Study::Memory => Self {
                structures: FORESTS,
                workloads: &["random-churn"],
                ..common
            },
            Study::Queries => Self {
                structures: FORESTS,
                workloads: CHURN,
                ..common
            },
            Study::Latency => Self {
                structures: FORESTS,
                workloads: &["random-churn", "in-order"],
                ..common
            },
            Study::Diameter => Self {
                structures: FORESTS,
                workloads: &["deep"],
                ..common
            },
            Study::Theory => Self {
                structures: &["ett", "ett-splay", "ett-red-black", "link-cut"],
                workloads: CHURN,
                sizes: UP_TO_A_MILLION,
                operations: Some(200_000),
                query_shares: &[1.0],
                ..common
            },
            Study::Scale => Self {
                structures: &["ett", "link-cut", "lctree"],
                workloads: &["random-churn"],
                sizes: &[1000, 10_000, 100_000, 1_000_000],
                ..common
            },
            Study::Race => Self {
                structures: &["ett", "link-cut", "lctree", "parent-pointers"],
                workloads: &["forests"],
                ..common
            },
            Study::Spanning => common,
        }
    }

    fn on_graphs(study: Study) -> Self {
        let common = Self::common(study);
        match study {
            Study::Compare => Self {
                workloads: &["graphs"],
                ..common
            },
            Study::Costs => Self {
                structures: GRAPHS,
                workloads: &["road"],
                ..common
            },
            Study::Queries => Self {
                structures: GRAPHS,
                workloads: &["sparse", "road"],
                ..common
            },
            Study::Diameter | Study::Spanning => common,
            Study::Latency => Self {
                structures: GRAPHS,
                workloads: &["sparse", "ring", "barbell"],
                ..common
            },
            Study::Memory => Self {
                structures: &[
                    "adaptive",
                    "adaptive-values",
                    "hdt-ett",
                    "dndtree",
                    "labels",
                ],
                workloads: &["sparse", "window", "dense"],
                ..common
            },
            Study::Theory => Self {
                structures: &["hdt-ett", "textbook-ett"],
                workloads: &["sparse", "ladder"],
                ..common
            },
            Study::Scale => Self {
                structures: &["adaptive", "hdt-ett"],
                workloads: &["moderate"],
                sizes: &[1000, 10_000, 100_000, 1_000_000, 10_000_000],
                ..common
            },
            Study::Race => Self {
                structures: &["adaptive", "dndtree", "labels"],
                workloads: &["graphs"],
                ..common
            },
        }
    }
}
