//! GraphML. The nodes and edges of nested graphs count with all others.

use super::{Attribute, Document, Text, xml};
use crate::problem::{Problem, Result};
use hashbrown::HashMap;

pub fn gather(text: &Text, document: &mut Document) -> Result<()> {
    document.name_the_ends();
    let mut names_of_keys = HashMap::<String, String>::new();

    xml::walk(text, |element, outer| {
        let Some(parent) = outer.last_mut() else {
            return Ok(());
        };

        match (parent.name.as_str(), element.name.as_str()) {
            ("graphml", "graph") => document.graphs += 1,
            ("graph", "node") => document.add_node(element.get("id"), element.line)?,
            ("graph", "edge") => document.add_edge(&element.attributes, element.line)?,
            ("graph", "hyperedge") => {
                return Err(Problem::at(
                    element.line,
                    "a hyperedge is not read, as an edge has two ends",
                ));
            }

            ("key", "default") => parent
                .attributes
                .push(Attribute::new("default", element.text)),
            ("graphml", "key") if matches!(element.get("for"), None | Some("edge" | "all")) => {
                let id = element.get("id").unwrap_or_default();
                let name = element.get("attr.name").unwrap_or(id);
                names_of_keys.insert(id.to_owned(), name.to_owned());
                if let Some(default) = element.get("default") {
                    document.edges.set_default(name, default);
                }
            }
            ("edge", "data") => {
                let key = element.get("key").unwrap_or_default();
                let name = names_of_keys.get(key).map_or(key, String::as_str);
                parent.attributes.push(Attribute::new(name, &element.text));
            }
            _ => {}
        }
        Ok(())
    })
}
