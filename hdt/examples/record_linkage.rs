//! Record linkage in which matches are retracted. Each cluster keeps its name through that.

use hdt::{KeyError, KeyedGraph, Label, LabelChange};
use std::collections::HashMap;

#[derive(Default)]
struct Clusters {
    matches: KeyedGraph<&'static str>,
    names: HashMap<Label, String>,
}

impl Clusters {
    fn new() -> Self {
        let mut clusters = Self::default();
        clusters.matches.keep_labels();
        clusters
    }

    fn add_record(&mut self, record: &'static str) {
        self.matches.add_vertex(record);
        self.follow_changes(|_| record.to_owned());
    }

    fn confirm(&mut self, a: &'static str, b: &'static str) -> Result<(), KeyError> {
        self.matches.insert_edge(a, b)?;
        self.follow_changes(|_| "unnamed".to_owned());
        Ok(())
    }

    fn retract(&mut self, a: &str, b: &str) -> Result<(), KeyError> {
        self.matches.remove_edge(a, b)?;
        self.follow_changes(|parent| format!("split from {parent}"));
        Ok(())
    }

    /// `new_name` is given the name of the cluster that a new one broke off from, if any.
    fn follow_changes(&mut self, new_name: impl Fn(&str) -> String) {
        for &change in self.matches.label_changes() {
            match change {
                LabelChange::Began { label, from } => {
                    let parent = from.map_or("", |parent| &self.names[&parent]);
                    self.names.insert(label, new_name(parent));
                }
                LabelChange::Ended { label, .. } => _ = self.names.remove(&label),
            }
        }
    }

    fn name_of(&self, record: &str) -> Option<&str> {
        Some(&self.names[&self.matches.label(record)?])
    }
}

fn main() -> Result<(), KeyError> {
    let records = ["Acme Ltd", "ACME Limited", "Acme Ltd.", "Acme Labs"];
    let mut clusters = Clusters::new();
    for record in records {
        clusters.add_record(record);
    }

    clusters.confirm("Acme Ltd", "ACME Limited")?;
    clusters.confirm("Acme Ltd", "Acme Ltd.")?;
    clusters.confirm("ACME Limited", "Acme Ltd.")?;
    clusters.confirm("Acme Labs", "Acme Ltd")?;
    assert_eq!(clusters.name_of("Acme Labs"), Some("Acme Ltd"));

    // The first retraction splits nothing. After the second, the larger side keeps the name.
    clusters.retract("Acme Ltd", "Acme Ltd.")?;
    clusters.retract("Acme Labs", "Acme Ltd")?;

    for record in records {
        println!(
            "{record}: {}",
            clusters.name_of(record).unwrap_or("unknown")
        );
    }
    assert_eq!(clusters.name_of("Acme Ltd."), Some("Acme Ltd"));
    assert_eq!(clusters.name_of("Acme Labs"), Some("split from Acme Ltd"));
    Ok(())
}
