//! The values on the vertices. HDT's forest keeps its own, and a ranked forest has `Totals`.

use super::totals::Totals;
use super::{Engine, Kind};
use alloc::boxed::Box;
use dynamic_forest::support::is_tracked;
use dynamic_forest::{LevelForest, Monoid};

impl<F: LevelForest> Engine<F> {
    #[inline]
    pub fn value(&self, v: u32) -> F::Value {
        match (&self.kind, &self.totals) {
            (Kind::Levels(levels), _) => levels.forest().vertex_value(v as usize),
            (_, Some(totals)) => totals.value(v).clone(),
            (_, None) => F::Value::identity(),
        }
    }

    pub fn values(&self) -> alloc::vec::Vec<F::Value> {
        let vertices = 0..self.vertex_count() as u32;
        vertices.map(|v| self.value(v)).collect()
    }

    #[inline]
    pub fn aggregate(&self, v: u32) -> F::Value {
        match (&self.kind, &self.totals) {
            (Kind::Levels(levels), _) => levels.forest().tree_aggregate(v as usize),
            (Kind::Ranked(forest), Some(totals)) => totals.aggregate(forest, v),
            (_, None) => F::Value::identity(),
        }
    }

    /// A vertex may repeat, and then keeps its last value.
    #[inline]
    pub fn set_values(
        &mut self,
        values: impl IntoIterator<Item = (u32, F::Value)>,
        mut take_former: impl FnMut(u32, F::Value),
    ) {
        match (&mut self.kind, &mut self.totals) {
            (Kind::Ranked(forest), totals) if is_tracked::<F::Value>() => {
                let mut values = values.into_iter();
                let is_needed = |(_, value): &(u32, F::Value)| {
                    totals.is_some() || !value.is_known_to_be_identity()
                };
                let Some(first) = values.find(is_needed) else {
                    return;
                };

                let totals = totals.get_or_insert_with(|| Box::new(Totals::new(forest)));
                totals.replace(forest, core::iter::once(first).chain(values), take_former);
            }
            (Kind::Levels(levels), _) if is_tracked::<F::Value>() => {
                for (vertex, value) in values {
                    let former = levels.forest().vertex_value(vertex as usize);
                    levels.set_value(vertex as usize, value);
                    take_former(vertex, former);
                }
            }
            _ => {}
        }
    }

    /// Tallies a ranked forest that is new, or whose trees were all grown afresh.
    pub(super) fn tally_afresh(&mut self) {
        if let Kind::Ranked(forest) = &mut self.kind
            && is_tracked::<F::Value>()
        {
            self.totals = match self.totals.take() {
                Some(totals) => Some(Box::new(totals.restart(forest))),
                None if F::Value::identity().is_known_to_be_identity() => None,
                None => Some(Box::new(Totals::new(forest))),
            };
        }
    }

    /// Brings the totals up to date after updates of the core.
    #[inline(always)]
    pub(super) fn follow_moves(&mut self) {
        if is_tracked::<F::Value>()
            && let (Kind::Ranked(forest), Some(totals)) = (&mut self.kind, &mut self.totals)
            && !forest.moves().is_empty()
        {
            totals.follow(forest);
        }
    }
}
