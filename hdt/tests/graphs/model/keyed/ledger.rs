//! Follows a keyed graph's labels as a user would, and checks who keeps them.

use hdt::{KeyedGraph, Label, LabelChange, LevelForest};
use std::collections::{BTreeMap, BTreeSet};

pub type Labelling = BTreeMap<String, Label>;

pub fn labelling<F: LevelForest>(graph: &KeyedGraph<String, F>) -> Labelling {
    let with_label = |key: &String| (key.clone(), graph.label(key).unwrap());
    graph.vertices().map(with_label).collect()
}

/// The changes must lead from the labels that were in use to those that are.
pub fn check_changes(before: &Labelling, changes: &[LabelChange], after: &Labelling) {
    let mut in_use = BTreeSet::from_iter(before.values());
    for change in changes {
        match change {
            LabelChange::Began { label, .. } => assert!(in_use.insert(label)),
            LabelChange::Ended { label, .. } => assert!(in_use.remove(label)),
        }
    }
    assert_eq!(in_use, BTreeSet::from_iter(after.values()));
}

/// Each label must stay with the most of its keys, unless a part at least as large took them in.
pub fn check_heirs(before: &Labelling, after: &Labelling) {
    let mut moved = BTreeMap::<(Label, Label), usize>::new();
    for (key, &old) in before {
        if let Some(&new) = after.get(key) {
            *moved.entry((old, new)).or_default() += 1;
        }
    }

    let kept = |label| moved.get(&(label, label)).copied().unwrap_or(0);
    for (&(old, new), &count) in &moved {
        assert!(kept(old).max(kept(new)) >= count, "{before:?} to {after:?}");
    }
}
