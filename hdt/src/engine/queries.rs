//! Everything that reads the engine.

use super::either::Either;
use super::{Core, Counters, Engine, Mode, on_core};
use crate::ComponentId;
use crate::multiedge::Multiedge;
use dynamic_forest::{LevelForest, Monoid};

/// As `on_core`, for a call that returns an iterator.
macro_rules! list_on_core {
    ($core:expr, $name:ident => $call:expr) => {
        match $core {
            Core::Ranked($name) => Either::Left($call),
            Core::Levels($name) => Either::Right($call),
        }
    };
}

impl<F: LevelForest> Engine<F> {
    #[cfg(feature = "serde")]
    pub fn policy(&self) -> crate::Policy {
        self.policy
    }

    pub fn counters(&self) -> Counters {
        match &self.core {
            Core::Ranked(forest) => Counters {
                mode: Mode::RankedForest,
                levels: 1,
                steps: self.work.steps + forest.all_steps(),
                ..self.work
            },
            Core::Levels(levels) => Counters {
                mode: Mode::Hdt,
                levels: levels.levels_in_use(),
                peak_levels: self.work.peak_levels.max(levels.peak_levels()),
                probes: self.work.probes + levels.probes(),
                promotions: self.work.promotions + levels.promotions(),
                ..self.work
            },
        }
    }

    #[inline]
    pub fn vertex_count(&self) -> usize {
        on_core!(&self.core, core => core.vertex_count())
    }

    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    pub fn distinct_edges(&self) -> usize {
        on_core!(&self.core, core => core.distinct_edges())
    }

    /// The vertices and distinct edges, which is what a rebuild costs.
    pub(super) fn size(&self) -> usize {
        self.vertex_count() + self.distinct_edges()
    }

    pub fn component_count(&self) -> usize {
        on_core!(&self.core, core => core.component_count())
    }

    #[inline(always)]
    pub fn connected(&self, u: u32, v: u32) -> bool {
        on_core!(&self.core, core => core.connected(u, v))
    }

    pub fn connected_many(&self, pairs: &[(usize, usize)], answers: &mut Vec<bool>) {
        match &self.core {
            Core::Ranked(forest) => {
                answers.extend(
                    pairs
                        .iter()
                        .map(|&(u, v)| forest.connected(u as u32, v as u32)),
                );
            }
            Core::Levels(levels) => answers.append(&mut levels.forest().connected_many(pairs)),
        }
    }

    #[inline(always)]
    pub fn component_id(&self, v: u32) -> ComponentId {
        on_core!(&self.core, core => core.component_id(v))
    }

    #[inline]
    pub fn component_size(&self, v: u32) -> u32 {
        on_core!(&self.core, core => core.component_size(v))
    }

    pub fn members(&self, v: u32) -> impl Iterator<Item = u32> {
        list_on_core!(&self.core, core => core.members(v))
    }

    /// The ends must be connected.
    pub fn path(&self, u: u32, v: u32) -> Vec<u32> {
        on_core!(&self.core, core => core.path(u, v))
    }

    pub fn value(&self, v: u32) -> F::Value {
        match &self.core {
            Core::Ranked(_) => F::Value::identity(),
            Core::Levels(levels) => levels.forest().vertex_value(v as usize),
        }
    }

    pub fn aggregate(&self, v: u32) -> F::Value {
        match &self.core {
            Core::Ranked(_) => F::Value::identity(),
            Core::Levels(levels) => levels.forest().tree_aggregate(v as usize),
        }
    }

    pub fn multiplicity(&self, u: u32, v: u32) -> u32 {
        on_core!(&self.core, core => core.multiplicity(u, v))
    }

    pub fn neighbors(&self, v: u32) -> impl Iterator<Item = u32> {
        list_on_core!(&self.core, core => core.neighbors(v))
    }

    pub fn edges(&self) -> impl Iterator<Item = Multiedge> {
        list_on_core!(&self.core, core => core.edges())
    }

    /// The same as collecting `edges`, but faster, and with no slack.
    pub fn edge_list(&self) -> Vec<Multiedge> {
        let mut list = Vec::with_capacity(self.distinct_edges());
        // Nested iterators run as plain loops under `for_each`, which they do not under `extend`.
        self.edges().for_each(|edge| list.push(edge));
        list
    }

    pub fn spanning_forest(&self) -> impl Iterator<Item = (usize, usize)> {
        list_on_core!(&self.core, core => core.spanning_forest())
    }
}
