//! Moving an adaptive graph from one engine to the other.

use crate::engine::Engine;
use crate::engine::levels::Levels;
use crate::engine::ranked::{RankedForest, Shape};
use crate::engine::schedule::{Schedule, Terms};
use crate::{DefaultForest, Hdt, Policy};
use dynamic_forest::LevelForest;

/// Whether a graph over this forest starts as a ranked forest.
pub fn adapts<F: LevelForest>(policy: Policy) -> bool {
    // The standard `TypeId` would need `F: 'static`, which `Hdt` does not ask for.
    policy == Policy::Adaptive && typeid::of::<F>() == typeid::of::<DefaultForest>()
}

/// What only an adaptive graph uses.
#[derive(Clone)]
pub struct Adaptation {
    pub schedule: Schedule,
    pub shape: Shape,
}

impl Adaptation {
    pub fn standard() -> Self {
        Self {
            schedule: Schedule::new(Terms::STANDARD),
            shape: Shape::STANDARD,
        }
    }
}

impl<F: LevelForest> Hdt<F> {
    /// Counts the update that was just made, and switches engines if it is time.
    #[inline(always)]
    pub(crate) fn count_update(&mut self) {
        let schedule = &mut self.adaptation.schedule;
        let is_due = match &mut self.engine {
            Engine::Ranked(forest) => {
                if !schedule.count_ranked_update(forest.unsettled_steps()) {
                    return;
                }
                let size = forest.vertex_count() + forest.distinct_edges();
                schedule.settle(forest.settle_steps(), size as u64)
            }
            Engine::Levels(_) => adapts::<F>(self.policy) && schedule.count_hdt_update(),
        };

        if is_due {
            self.switch();
        }
    }

    /// Counts a batch's updates together, so that it causes one switch at most.
    pub(crate) fn count_updates(&mut self, count: usize) {
        if count > 0 {
            self.adaptation.schedule.count_more(count as u64 - 1);
            self.count_update();
        }
    }

    /// Builds the other engine from the edges, in O(n + m α(n)).
    #[cold]
    #[inline(never)]
    pub(crate) fn switch(&mut self) {
        self.carrying_labels(Self::build_other_engine);
    }

    fn build_other_engine(&mut self) {
        self.work = self.counters();
        self.work.switches += 1;

        let vertex_count = self.engine.vertex_count();
        let edges = self.engine.distinct_edges();
        let size = (vertex_count + edges.len()) as u64;

        // The old engine goes before the new one is built, so that the two never share the memory.
        let was_ranked = matches!(self.engine, Engine::Ranked(_));
        self.engine = Engine::Levels(Levels::new(0, 0));

        let Adaptation { schedule, shape } = &mut self.adaptation;
        if was_ranked {
            schedule.begin_hdt(size);
            self.engine = Engine::Levels(Levels::take_over(
                vertex_count,
                edges,
                self.policy.probing_credit(),
            ));
        } else {
            schedule.begin_ranked();
            let forest = RankedForest::from_edges(vertex_count, edges.into_iter().map(Ok), *shape);
            self.engine = Engine::Ranked(forest.expect("both engines have the same limits"));
        }
    }
}
