//! GEXF. An edge is live during its spells, as far as both of its nodes are.

use super::xml::{self, Element};
use super::{Attribute, Document, Text};
use crate::problem::{Problem, Result};
use crate::text::quote;
use crate::time::lifetime::Lifetime;
use crate::time::spells::{Spell, bound};
use crate::time::zones;
use hashbrown::HashMap;
use jiff::tz::TimeZone;

/// The XML attributes that give a node or an edge its times.
const TIME_ATTRIBUTES: [&str; 7] = [
    "start",
    "startopen",
    "end",
    "endopen",
    "timestamp",
    "timestamps",
    "intervals",
];

/// The times that an element's own attributes give.
fn spells_of(element: &Element) -> Result<Vec<Spell<'_>>> {
    let bound_in = |closed, open| match element.get(closed) {
        Some(time) => Some(bound(time, false)),
        None => element.get(open).map(|time| bound(time, true)),
    };

    let mut spells = Vec::new();
    let start = bound_in("start", "startopen");
    let end = bound_in("end", "endopen");
    if start.is_some() || end.is_some() {
        spells.push(Spell {
            start: start.flatten(),
            end: end.flatten(),
        });
    }

    if let Some(list) = element.get("timestamp").or(element.get("timestamps")) {
        let instants = list.trim_matches(['<', '[', ']', '>']).split(',');
        spells.extend(instants.map(|time| Spell::closed(time, time)));
    }
    if let Some(text) = element.get("intervals") {
        let cause = || format!("{} is no list of intervals", quote(text));
        spells.extend(Spell::parse_all(text).ok_or_else(|| Problem::at(element.line, cause()))?);
    }
    Ok(spells)
}

/// The zone of a graph's dates.
fn zone_of(graph: &Element) -> Result<TimeZone> {
    let name = graph.get("timezone").unwrap_or("UTC");
    let zone = zones::zone(&name.to_lowercase()).or_else(|| TimeZone::get(name).ok());
    zone.ok_or_else(|| Problem::at(graph.line, format!("{} is no time zone", quote(name))))
}

/// Of a node or an edge, if it has any times.
fn lifetime_of(element: &Element, graph: &Element) -> Result<Option<Lifetime>> {
    // GEXF 1.1 calls them slices.
    let mut spells = Vec::new();
    for spell in element.grandchildren(&["spell", "slice"]) {
        match &spells_of(spell)?[..] {
            [] => spells.push(Spell::default()),
            own => spells.extend(own),
        }
    }

    if spells.is_empty() {
        spells = spells_of(element)?;
    }
    if spells.is_empty() {
        return Ok(None);
    }
    Lifetime::new(&spells, &zone_of(graph)?, element.line).map(Some)
}

#[derive(Default)]
struct Gatherer {
    titles: HashMap<String, String>,
    /// Of the nodes that have any.
    lifetimes: HashMap<String, Lifetime>,
    /// The edges that came before their nodes were complete.
    waiting: Vec<Element>,
}

impl Gatherer {
    fn add_edge(&self, mut edge: Element, graph: &Element, document: &mut Document) -> Result<()> {
        let mut lifetime = lifetime_of(&edge, graph)?;
        for of_node in ["source", "target"]
            .iter()
            .filter_map(|end| self.lifetimes.get(edge.get(end)?))
        {
            lifetime = Some(lifetime.map_or_else(|| of_node.clone(), |it| it.within(of_node)));
        }

        let cell = lifetime.map(|it| Attribute::new("timeset", it.to_cell()));
        edge.attributes
            .retain(|it| !TIME_ATTRIBUTES.contains(&it.name.as_str()));
        edge.attributes.splice(..0, cell);
        document.add_edge(&edge.attributes, edge.line)?;

        for value in edge.grandchildren(&["attvalue"]) {
            let id = value.get("for").or(value.get("id")).unwrap_or_default();
            let title = self.titles.get(id).map_or(id, String::as_str);
            document
                .edges
                .push_named(title, value.get("value").unwrap_or_default());

            if document.changing.is_none() && !spells_of(value)?.is_empty() {
                let cause = format!(
                    "{} changes over time, and a filter sees only its first value",
                    quote(title)
                );
                document.changing = Some(Problem::at(value.line, cause));
            }
        }
        Ok(())
    }

    fn visit(
        &mut self,
        element: Element,
        outer: &[Element],
        document: &mut Document,
    ) -> Result<Option<Element>> {
        let is_in = |name| outer.iter().find(|it| it.name == name);
        match (element.name.as_str(), is_in("graph")) {
            ("graph", None) => {
                document.graphs += 1;
                for edge in std::mem::take(&mut self.waiting) {
                    self.add_edge(edge, &element, document)?;
                }
            }
            ("edge", Some(graph)) => {
                if is_in("node").is_some() || !document.has_nodes() || !self.waiting.is_empty() {
                    self.waiting.push(element);
                } else {
                    self.add_edge(element, graph, document)?;
                }
            }
            ("node", Some(graph)) => {
                let id = element.get("id");
                document.add_node(id, element.line)?;
                self.lifetimes.extend(
                    id.zip(lifetime_of(&element, graph)?)
                        .map(|(id, it)| (id.to_owned(), it)),
                );
            }
            ("attributes", _) if element.get("class") == Some("edge") => {
                for attribute in element.children("attribute") {
                    let id = attribute.get("id").unwrap_or_default();
                    let title = attribute.get("title").unwrap_or(id);
                    self.titles.insert(id.to_owned(), title.to_owned());
                    if let Some(default) = attribute.children("default").next() {
                        document.edges.set_default(title, &default.text);
                    }
                }
            }
            _ => return Ok(Some(element)),
        }
        Ok(None)
    }
}

pub fn gather(text: &Text, document: &mut Document) -> Result<()> {
    let mut gatherer = Gatherer::default();
    xml::walk(text, "gexf", document, |element, outer, document| {
        gatherer.visit(element, outer, document)
    })
}
