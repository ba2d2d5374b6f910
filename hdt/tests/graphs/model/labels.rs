//! Lasting labels, worked out from the components before and after each call.

use super::{Checked, Forest, sorted};
use hdt::{Label, LabelChange};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// A [`LabelChange`] in a form that a test can make.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum News {
    Began(u64, Option<u64>),
    Ended(u64, Option<u64>),
}

impl From<&LabelChange> for News {
    fn from(change: &LabelChange) -> Self {
        let number = |label: Option<Label>| label.map(u64::from);
        match *change {
            LabelChange::Began { label, from } => Self::Began(label.into(), number(from)),
            LabelChange::Ended { label, into } => Self::Ended(label.into(), number(into)),
        }
    }
}

#[derive(Clone, Default)]
pub struct Labels {
    pub by_vertex: Vec<u64>,
    pub issued: u64,
}

impl Labels {
    fn issue(&mut self) -> u64 {
        self.issued += 1;
        self.issued - 1
    }

    fn set(&mut self, members: &[usize], label: u64) {
        for &v in members {
            self.by_vertex[v] = label;
        }
    }

    /// Each new vertex gets a label.
    fn follow_additions(&mut self, vertex_count: usize, news: &mut Vec<News>) {
        while self.by_vertex.len() < vertex_count {
            let label = self.issue();
            self.by_vertex.push(label);
            news.push(News::Began(label, None));
        }
    }

    /// Each component keeps the commonest label among its vertices.
    fn follow_merges(&mut self, components: &[Vec<usize>], news: &mut Vec<News>) {
        for members in components {
            let labels = Vec::from_iter(members.iter().map(|&v| self.by_vertex[v]));
            let count = |label| labels.iter().filter(|&&other| other == label).count();

            let mut ended = BTreeSet::from_iter(labels.iter().copied());
            let kept = *ended
                .iter()
                .max_by_key(|&&label| (count(label), Reverse(label)))
                .unwrap();
            ended.remove(&kept);

            news.extend(
                ended
                    .into_iter()
                    .map(|label| News::Ended(label, Some(kept))),
            );
            self.set(members, kept);
        }
    }

    /// The components are in the order that settles ties.
    fn follow_splits(&mut self, components: &[Vec<usize>], news: &mut Vec<News>) {
        let former = self.by_vertex.clone();
        for members in components {
            let label = former[members[0]];
            let siblings = components.iter().filter(|other| former[other[0]] == label);
            let heir = siblings.min_by_key(|other| Reverse(other.len())).unwrap();

            if heir != members {
                let fresh = self.issue();
                self.set(members, fresh);
                news.push(News::Began(fresh, Some(label)));
            }
        }
    }
}

impl<F: Forest> Checked<F> {
    fn components(&self) -> Vec<Vec<usize>> {
        let roots = self.roots(&self.edges);
        let members_of = |root| Vec::from_iter((0..roots.len()).filter(|&v| roots[v] == root));
        sorted(
            BTreeSet::from_iter(roots.iter().copied())
                .into_iter()
                .map(members_of),
        )
    }

    pub(super) fn keep_labels(&mut self) {
        let Some(keep_labels) = self.keep_labels else {
            return;
        };
        keep_labels(&mut self.graph);
        if self.labels.is_some() {
            return;
        }

        let mut labels = Labels {
            by_vertex: vec![0; self.values.len()],
            issued: 0,
        };
        for members in self.components() {
            let label = labels.issue();
            labels.set(&members, label);
        }
        self.labels = Some(labels);
    }

    /// Brings the model's labels up to date after an update, and compares what both report.
    pub(super) fn follow_labels(&mut self) {
        let order = std::mem::take(&mut self.tie_order);
        let Some(mut labels) = self.labels.take() else {
            return assert_eq!(self.graph.label_changes(), []);
        };

        let mut components = self.components();
        components.sort_by_key(|members| order.iter().position(|v| members.contains(v)));

        let mut news = Vec::new();
        labels.follow_additions(self.values.len(), &mut news);
        labels.follow_merges(&components, &mut news);
        labels.follow_splits(&components, &mut news);
        self.labels = Some(labels);

        let actual = self.graph.label_changes().iter().map(News::from);
        assert_eq!(sorted(actual), sorted(news));
    }

    pub(super) fn compare_labels(&self) {
        if let Some(labels) = &self.labels {
            let actual = (0..self.values.len()).map(|v| u64::from(self.graph.label(v)));
            assert_eq!(Vec::from_iter(actual), labels.by_vertex);
        }
        if self.asks_for_members {
            self.compare_members();
        }
    }

    /// Both the labels in use and those that the latest call ended.
    fn compare_members(&self) {
        let graph = &self.graph;
        let vertices = (0..self.values.len()).filter(|_| self.labels.is_some());
        let in_use = BTreeSet::from_iter(vertices.map(|v| graph.label(v)));

        let changed = graph.label_changes().iter().map(|change| match *change {
            LabelChange::Began { label, .. } | LabelChange::Ended { label, .. } => label,
        });
        for label in changed.chain(in_use.iter().copied()) {
            let found = graph.member_of(label).map(|v| graph.label(v));
            assert_eq!(found.as_ref(), in_use.get(&label));
        }
    }
}
