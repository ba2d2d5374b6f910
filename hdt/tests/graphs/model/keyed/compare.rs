//! Every query of a keyed graph, against the numbered one.

use super::{KEYS, Pair, numbers};
use crate::model::{Forest, size_counts};
use std::collections::BTreeSet;

impl<F: Forest> Pair<F> {
    pub(super) fn compare_vertices(&self, u: usize, v: usize) {
        let Self {
            keyed,
            model,
            present,
            ..
        } = self;
        let a = &u.to_string();
        let b = &v.to_string();

        let known = present.contains(&u);
        let members = BTreeSet::from_iter(model.component(u).filter(|_| known));
        assert_eq!(
            (keyed.contains_vertex(a), keyed.connected(a, b)),
            (known, model.connected(u, v))
        );
        assert_eq!(
            keyed.connected_many([(a, a), (a, b), (b, b)]),
            [true, model.connected(u, v), true]
        );
        assert_eq!(
            (keyed.has_edge(a, b), keyed.multiplicity(a, b)),
            (model.has_edge(u, v), model.multiplicity(u, v))
        );
        assert_eq!(
            (keyed.component_size(a), numbers(keyed.component(a))),
            (members.len(), members)
        );
        assert_eq!(
            keyed
                .component_id(a)
                .is_some_and(|id| keyed.component_id(b) == Some(id)),
            known && model.connected(u, v)
        );
        assert_eq!(
            keyed.path(a, b).map(|path| [path[0], path[path.len() - 1]]),
            (known && model.connected(u, v)).then_some([a, b])
        );
        if self.keeps_labels && known {
            assert_eq!(keyed.label(a) == keyed.label(b), model.connected(u, v));

            let member = keyed.member_of(keyed.label(a).unwrap());
            assert!(keyed.connected(a, member.unwrap()));
        }
        assert_eq!(
            [
                keyed.degree(a),
                keyed.component_edges(a).count(),
                keyed.component_bridges(a).len()
            ],
            [
                model.degree(u),
                model.component_edges(u).count(),
                model.component_bridges(u).len()
            ]
        );
        assert_eq!(
            numbers(keyed.component_cut_vertices(a)),
            BTreeSet::from_iter(model.component_cut_vertices(u))
        );
        assert_eq!(
            (keyed.is_disabled(a), keyed.two_edge_connected(a, b)),
            (model.is_disabled(u), model.two_edge_connected(u, v))
        );
        assert_eq!(numbers(keyed.neighbors(a)), model.neighbors(u).collect());
        assert_eq!(
            keyed.value(a).zip(keyed.component_aggregate(a)),
            known.then(|| (model.value(u), model.component_aggregate(u)))
        );
    }

    pub(super) fn compare_graphs(&self) {
        let Self {
            keyed,
            model,
            present,
            ..
        } = self;
        assert_eq!(
            (keyed.vertex_count(), &numbers(keyed.vertices())),
            (present.len(), present)
        );

        assert_eq!(
            (keyed.bridge_count(), keyed.two_edge_cuts().concat().len()),
            (model.bridge_count(), model.two_edge_cuts().concat().len())
        );
        let bridges = keyed.bridges().into_iter().map(|(a, b)| numbers([a, b]));
        let expected = model.bridges().into_iter().map(|(u, v)| [u, v].into());
        assert_eq!(BTreeSet::from_iter(bridges), expected.collect());
        assert_eq!(
            numbers(keyed.cut_vertices()),
            BTreeSet::from_iter(model.cut_vertices())
        );

        let components: BTreeSet<BTreeSet<_>> = present
            .iter()
            .map(|&v| model.component(v).collect())
            .collect();

        let listed = Vec::from_iter(keyed.components());
        let numbered = keyed.component_numbers();
        assert_eq!(numbered.len(), present.len());
        assert!(
            numbered
                .iter()
                .all(|(key, number)| listed[*number].contains(key))
        );

        let absent = KEYS - present.len();
        assert_eq!(keyed.isolated_count() + absent, model.isolated_count());
        assert_eq!(
            keyed.two_edge_connected_components().len() + absent,
            model.two_edge_connected_components().len()
        );

        let sizes = || components.iter().map(BTreeSet::len);
        assert_eq!(keyed.size_counts(), size_counts(sizes()));
        assert_eq!(keyed.largest_component_size(), sizes().max().unwrap_or(0));

        assert_eq!(
            (keyed.component_count(), keyed.spanning_forest().count()),
            (components.len(), present.len() - components.len())
        );
        assert_eq!(
            keyed.components().map(numbers).collect::<BTreeSet<_>>(),
            components
        );
        assert_eq!(
            (
                keyed.edge_count(),
                keyed
                    .edges()
                    .filter(|(a, b)| keyed.has_edge(*a, *b))
                    .count()
            ),
            (model.edge_count(), model.edge_count())
        );
    }
}
