//! GraphML. The nodes and edges of nested graphs count with all others.

use super::{Document, Text, xml};
use crate::problem::{Problem, Result};
use hashbrown::HashMap;

pub fn gather(text: &Text, document: &mut Document) -> Result<()> {
    let mut names_of_keys = HashMap::<String, String>::new();

    xml::walk(text, "graphml", document, |element, outer, document| {
        // An attribute's value may be any XML.
        if outer
            .iter()
            .any(|it| it.name == "data" || it.name == "default")
        {
            return Ok(None);
        }

        let parent = outer.last().map_or("", |parent| &parent.name);
        let line = element.line;
        match (parent, element.name.as_str()) {
            ("graphml", "graph") => document.graphs += 1,
            ("graph", "node") => document.add_node(element.get("id"), line)?,
            ("graph", "edge") => {
                document.add_edge(&element.attributes, line)?;
                for data in element.children("data") {
                    let key = data.get("key").unwrap_or_default();
                    let name = names_of_keys.get(key).map_or(key, String::as_str);
                    document.edges.push_named(name, &data.text);
                }
            }
            ("graph", "hyperedge") => {
                return Err(Problem::at(
                    line,
                    "a hyperedge is not read, as an edge has two ends",
                ));
            }
            (_, "locator") => document.warn_of_unread(line, "a graph in another file"),
            ("graphml", "key") if matches!(element.get("for"), None | Some("edge" | "all")) => {
                let id = element.get("id").unwrap_or_default();
                let name = element.get("attr.name").unwrap_or(id);
                names_of_keys.insert(id.to_owned(), name.to_owned());
                if let Some(default) = element.children("default").next() {
                    document.edges.set_default(name, &default.text);
                }
            }
            _ => return Ok(Some(element)),
        }
        Ok(None)
    })
}
