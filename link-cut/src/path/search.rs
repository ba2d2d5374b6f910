//! Finding one value on a path, by walking down its splay trees.
//!
//! Only some nodes hold a value, and the highest node of the path must hold none. Floats round
//! differently as updates are pushed down, so a total need not equal that of its parts. Each step
//! therefore picks among the parts as they are then, and never relies on an earlier result.

use super::node::Stretch;
use super::paths::Paths;
use super::route::Route;
use crate::sides::opposite;
use dynamic_forest::support::Counted;
use dynamic_forest::{Action, Monoid};

/// A node that holds a value.
pub(super) struct Found {
    pub node: u32,
    /// Whether the path passes it on the way towards the root.
    pub is_on_way_up: bool,
}

/// The parts that hold values, each with its place.
fn filled<'a, A>(parts: &[&'a Counted<A>]) -> impl Iterator<Item = (usize, &'a A)> {
    let places = parts.iter().enumerate().filter(|(_, part)| part.count > 0);
    places.map(|(place, part)| (place, &part.total))
}

impl<A: Monoid, U: Action<Counted<A>>> Paths<Counted<A>, U> {
    /// The first value from `u` to `v` that makes the running total enough.
    pub fn first_enough(
        &mut self,
        u: u32,
        v: u32,
        mut is_enough: impl FnMut(&A) -> bool,
    ) -> Option<Found> {
        let route = self.summarised_route(u, v)?;
        let whole = self.total(route.up).combine(self.total(route.down));
        if whole.count == 0 || !is_enough(&whole.total) {
            return None;
        }

        let mut before = A::identity();
        self.descend(&route, |parts| {
            // The answer is in one of the parts, so the last needs no test.
            let (last, _) = filled(parts).last()?;
            for (place, total) in filled(&parts[..last]) {
                let through = before.combine(total);
                if is_enough(&through) {
                    return Some(place);
                }
                before = through;
            }
            Some(last)
        })
    }

    /// The first value from `u` to `v` that no other beats. Each total must be its best value.
    pub fn first_best(&mut self, u: u32, v: u32, beats: impl Fn(&A, &A) -> bool) -> Option<Found> {
        let route = self.summarised_route(u, v)?;

        self.descend(&route, |parts| {
            let mut parts = filled(parts);
            let (mut best_place, first) = parts.next()?;

            // A single value may be NaN, which nothing beats until the monoid has dropped it.
            let first = A::identity().combine(first);
            let mut best = &first;

            for (place, total) in parts {
                if beats(total, best) {
                    best_place = place;
                    best = total;
                }
            }
            Some(best_place)
        })
    }

    /// `choose` gives the place of one of some consecutive parts, which must hold a value.
    fn descend(
        &mut self,
        route: &Route,
        mut choose: impl FnMut(&[&Counted<A>]) -> Option<usize>,
    ) -> Option<Found> {
        const EARLIER: usize = 0;
        const OWN: usize = 1;

        let is_on_way_up = choose(&[self.total(route.up), self.total(route.down)])? == EARLIER;
        let mut stretch = if is_on_way_up { route.up } else { route.down };

        loop {
            let at = stretch.top;
            self.values.push(&self.nodes, at);

            let node = *self.node(at);
            let reverse = stretch.reverse ^ node.flip;
            let part = |side| Stretch {
                top: node.child(side),
                reverse,
            };
            let earlier = part(reverse);
            let later = part(opposite(reverse));

            let parts = [self.total(earlier), self.values.own(at), self.total(later)];
            stretch = match choose(&parts)? {
                EARLIER => earlier,
                OWN => {
                    // Pays for the walk down.
                    self.splay(at);
                    return Some(Found {
                        node: at,
                        is_on_way_up,
                    });
                }
                _ => later,
            };
        }
    }
}
