//! The values on the vertices. HDT's forest keeps its own, and those of a ranked forest lie beside it.

use super::ranked::RankedForest;
use super::{Engine, Kind};
use crate::storage::Lists;
use alloc::boxed::Box;
use alloc::vec::Vec;
use dynamic_forest::support::is_tracked;
use dynamic_forest::{LevelForest, Monoid};

/// A ranked forest's values, and the results of its tallies.
#[derive(Clone)]
pub struct Values<F> {
    /// One list, by vertex. A vertex past its end has the identity.
    own: Lists<F>,
    of_patches: Lists<F>,
    of_components: Lists<F>,
}

impl<F: LevelForest> Values<F> {
    fn new() -> Self {
        Self {
            own: Lists::new(1),
            of_patches: Lists::new(0),
            of_components: Lists::new(0),
        }
    }

    #[inline]
    fn replace(
        &mut self,
        forest: &mut RankedForest,
        values: impl Iterator<Item = (u32, F::Value)>,
        mut take_former: impl FnMut(u32, F::Value),
    ) {
        let components = forest.components_mut();
        let own = &mut self.own[0];
        if own.len() < components.vertex_count() {
            own.reserve_exact(components.capacity() - own.len());
            own.resize(components.capacity(), Monoid::identity());
        }

        let are_all_stale = components.expect_values(values.size_hint().0);
        for (v, value) in values {
            components.note_value(v, are_all_stale);
            take_former(v, core::mem::replace(&mut own[v as usize], value));
        }
        self.renew(forest);
    }

    #[inline(never)]
    fn renew(&mut self, forest: &mut RankedForest) {
        let results = [&mut *self.of_patches, &mut *self.of_components];
        forest.components_mut().renew(&self.own[0], results);
    }
}

impl<F: LevelForest> Engine<F> {
    #[inline]
    pub fn value(&self, v: u32) -> F::Value {
        if let Kind::Levels(levels) = &self.kind {
            return levels.forest().vertex_value(v as usize);
        }
        let value = self
            .values
            .as_ref()
            .and_then(|it| it.own[0].get(v as usize));
        value.map_or_else(Monoid::identity, Clone::clone)
    }

    pub fn values(&self) -> Vec<F::Value> {
        let vertices = 0..self.vertex_count() as u32;
        vertices.map(|v| self.value(v)).collect()
    }

    #[inline]
    pub fn aggregate(&self, v: u32) -> F::Value {
        match (&self.kind, &self.values) {
            (Kind::Levels(levels), _) => levels.forest().tree_aggregate(v as usize),
            (Kind::Ranked(forest), Some(values)) => {
                let results = [&*values.of_patches, &*values.of_components];
                forest.components().total(v, &values.own[0], results)
            }
            (_, None) => F::Value::identity(),
        }
    }

    /// Passes on each former value. A vertex may repeat, and then keeps its last.
    #[inline]
    pub fn set_values(
        &mut self,
        values: impl IntoIterator<Item = (u32, F::Value)>,
        mut take_former: impl FnMut(u32, F::Value),
    ) {
        let mut values = values.into_iter().peekable();
        match &mut self.kind {
            _ if !is_tracked::<F::Value>() => {}
            Kind::Ranked(forest) => {
                // Nothing is kept until a value needs it.
                let is_needless = |(_, value): &(u32, F::Value)| value.is_known_to_be_identity();
                while self.values.is_none() && values.next_if(is_needless).is_some() {}

                if values.peek().is_some() {
                    let kept = self.values.get_or_insert_with(|| Box::new(Values::new()));
                    kept.replace(forest, values, take_former);
                }
            }
            Kind::Levels(levels) => {
                for (vertex, value) in values {
                    let former = levels.forest().vertex_value(vertex as usize);
                    levels.set_value(vertex as usize, value);
                    take_former(vertex, former);
                }
            }
        }
    }

    /// Brings the totals up to date after updates of edges.
    #[inline]
    pub(super) fn renew_totals(&mut self) {
        if is_tracked::<F::Value>()
            && let (Kind::Ranked(forest), Some(values)) = (&mut self.kind, &mut self.values)
            && forest.components().has_stale_tallies()
        {
            values.renew(forest);
        }
    }
}
