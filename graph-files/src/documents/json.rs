//! JSON: an object with nodes and links, or records in an array or on lines of their own.
//!
//! Values stay unparsed text until they are needed, so a number keeps its spelling and its line.

use super::{Attribute, Document, Text, check_depth, value_in};
use crate::edge_list::names_the_ends;
use crate::problem::{Problem, Result};
use hashbrown::HashSet;
use serde::de::{Deserializer as _, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::fmt;

/// Members that hold a graph, and members that hold a node's or an edge's attributes.
const GRAPH_WRAPPERS: [&str; 3] = ["elements", "graph", "data"];
const ATTRIBUTE_WRAPPERS: [&str; 4] = ["data", "attributes", "properties", "metadata"];
const ENDS: [&str; 6] = ["source", "target", "from", "to", "src", "dst"];

#[derive(Clone, Copy)]
struct Value<'a>(&'a str);

struct Member<'a> {
    name: String,
    value: Value<'a>,
}

/// Unlike a map, this keeps an object's order.
struct MembersInOrder;

impl<'a> Visitor<'a> for MembersInOrder {
    type Value = Vec<Member<'a>>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some((name, value)) = map.next_entry::<String, &RawValue>()? {
            members.push(Member {
                name,
                value: Value(value.get()),
            });
        }
        Ok(members)
    }
}

impl<'a> Value<'a> {
    /// None, unless it is an object.
    fn members(self) -> Vec<Member<'a>> {
        if !self.0.starts_with('{') {
            return Vec::new();
        }
        serde_json::Deserializer::from_str(self.0)
            .deserialize_map(MembersInOrder)
            .unwrap_or_default()
    }

    fn items(self) -> Option<Vec<Self>> {
        let items: Vec<&RawValue> = self
            .0
            .starts_with('[')
            .then(|| serde_json::from_str(self.0).ok())??;
        Some(items.into_iter().map(|item| Self(item.get())).collect())
    }

    /// As a table's cell. A list, such as a node's coordinates, is its text without the layout.
    fn cell(self) -> String {
        match self.0.as_bytes() {
            b"null" => String::new(),
            [b'"', ..] => serde_json::from_str(self.0).unwrap_or_else(|_| self.0.to_owned()),
            _ => self.0.split_whitespace().collect(),
        }
    }

    fn attributes(self) -> Vec<Attribute> {
        let mut attributes = Vec::new();
        for Member { name, value } in self.members() {
            let inner = value.members();
            if ATTRIBUTE_WRAPPERS.contains(&name.as_str()) && !inner.is_empty() {
                attributes.extend(
                    inner
                        .into_iter()
                        .map(|it| Attribute::new(it.name, it.value.cell())),
                );
            } else {
                // A link may hold its whole nodes.
                let value = find(&inner, &["id", "name"]).unwrap_or(value);
                attributes.push(Attribute::new(name, value.cell()));
            }
        }
        attributes
    }
}

/// The member with the first of these names that any has.
fn find<'a>(members: &[Member<'a>], names: &[&str]) -> Option<Value<'a>> {
    let named = |name: &&str| {
        members
            .iter()
            .find(|member| member.name.eq_ignore_ascii_case(name))
    };
    names.iter().find_map(named).map(|member| member.value)
}

/// Refuses deep nesting, which the parser passes over uncounted, and turns the `NaN` and `Infinity`
/// that Python writes into `null`.
fn checked(text: &Text) -> Result<Text> {
    let mut mended = String::with_capacity(text.text.len());
    let mut copied = 0;
    let mut depth = 0_usize;
    let mut is_in_string = false;

    let mut bytes = text.text.bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'"' => is_in_string = !is_in_string,
            _ if is_in_string || offset < copied => {}
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'[' | b'{' => {
                depth += 1;
                check_depth(depth, text.line_at(offset))?;
            }
            b'N' | b'I' | b'-' => {
                let starts_here = |word: &&str| text.text[offset..].starts_with(word);
                if let Some(word) = ["NaN", "Infinity", "-Infinity"]
                    .into_iter()
                    .find(starts_here)
                {
                    mended.extend([&text.text[copied..offset], "null"]);
                    copied = offset + word.len();
                }
            }
            _ => {}
        }
    }
    Ok(Text::new(mended + &text.text[copied..]))
}

fn add_records(records: &[Value], text: &Text, document: &mut Document) -> Result<()> {
    for (index, record) in records.iter().enumerate() {
        let line = text.line_of(record.0);
        if let Some(items) = record.items() {
            let cells = Vec::from_iter(items.into_iter().map(Value::cell));
            if index == 0 && names_the_ends(&Vec::from_iter(cells.iter().map(String::as_str))) {
                document.edges.name_columns(cells);
                continue;
            }

            document.edges.start_row(line);
            for (column, cell) in cells.iter().enumerate() {
                document.edges.push(column, cell);
            }
        } else if record.0.starts_with('{') {
            document.edges.start_row(line);
            for Attribute { name, value } in record.attributes() {
                document.edges.push_named(&name, &value);
            }
        } else {
            return Err(Problem::at(line, "an edge must be an object or an array"));
        }
    }
    Ok(())
}

/// A node is an object in an array, a bare id, or a member that is named by its id.
fn node_attributes(nodes: Value) -> Vec<Vec<Attribute>> {
    let with_id = |id: String| vec![Attribute::new("id", id)];
    match nodes.items() {
        Some(items) => {
            let attributes = |node: Value| {
                if node.0.starts_with('{') {
                    node.attributes()
                } else {
                    with_id(node.cell())
                }
            };
            items.into_iter().map(attributes).collect()
        }
        None => nodes
            .members()
            .into_iter()
            .map(|node| with_id(node.name))
            .collect(),
    }
}

/// Links name their nodes by id, or as D3 does, by their places in the list.
fn add_nodes(nodes: Value, links: &[Value], text: &Text, document: &mut Document) -> Result<()> {
    let line = text.line_of(nodes.0);
    let nodes = node_attributes(nodes);
    let first_of = |names: &[&str], node| names.iter().find_map(|name| value_in(node, name));
    let ids = Vec::from_iter(
        nodes
            .iter()
            .map(|node| first_of(&["id", "key", "name", "label"], node)),
    );
    let has_ids = nodes
        .iter()
        .any(|node| first_of(&["id", "key"], node).is_some());

    let known = HashSet::<_>::from_iter(ids.iter().flatten().copied());
    let mut are_places = true;
    let mut are_ids = true;
    let mut has_an_id = false;
    for link in links {
        let ends = match link.items() {
            Some(items) => Vec::from_iter(items.into_iter().take(2)),
            None => Vec::from_iter(
                link.members()
                    .into_iter()
                    .filter(|it| ENDS.contains(&it.name.to_lowercase().as_str()))
                    .map(|it| it.value),
            ),
        };
        are_places &= !ends.is_empty();
        for end in ends {
            let is_id = known.contains(end.cell().as_str());
            are_places &= end.0.parse().is_ok_and(|place: usize| place < nodes.len());
            are_ids &= is_id;
            has_an_id |= is_id;
        }
    }

    if !are_places || (has_ids && are_ids) {
        return ids
            .into_iter()
            .try_for_each(|id| document.add_node(id, line));
    }
    if has_ids && has_an_id {
        document.warnings.push(Problem::at(
            line,
            "not all links name the ids of nodes, so they are read as places in this list",
        ));
    }
    document.labels = ids
        .iter()
        .map(|id| id.unwrap_or_default().to_owned())
        .collect();
    (0..nodes.len()).try_for_each(|place| document.add_node(Some(&place.to_string()), line))
}

/// Returns whether the object is a graph or a table, and not one record.
fn add_object(object: Value, text: &Text, document: &mut Document) -> Result<bool> {
    let links_in = |members: &[Member<'_>]| {
        find(members, &["links", "edges"]).is_some_and(|it| it.0.starts_with('['))
    };
    let mut members = object.members();
    if !links_in(&members) {
        let mut wrapped = GRAPH_WRAPPERS
            .iter()
            .filter_map(|name| Some(find(&members, &[name])?.members()));
        members = wrapped.find(|inner| links_in(inner)).unwrap_or(members);
    }

    let nodes = find(&members, &["nodes", "vertices"]);
    let Some(links) = find(&members, &["links", "edges", "data", "records"]).and_then(Value::items)
    else {
        return Ok(false);
    };

    // pandas may write the names of the columns once.
    if let Some(columns) = find(&members, &["columns"]).and_then(Value::items) {
        document
            .edges
            .name_columns(columns.into_iter().map(Value::cell));
    }
    if let Some(nodes) = nodes {
        if links.first().is_none_or(|link| link.0.starts_with('[')) {
            document.edges.set_ends(super::ENDS);
        }
        add_nodes(nodes, &links, text, document)?;
    }

    add_records(&links, text, document)?;
    Ok(true)
}

pub fn gather(text: &Text, document: &mut Document) -> Result<()> {
    let text = &checked(text)?;
    let mut values = Vec::new();
    for value in serde_json::Deserializer::from_str(&text.text).into_iter::<&RawValue>() {
        let damaged = |error| Problem::new(format!("the JSON is damaged: {error}"));
        values.push(Value(value.map_err(damaged)?.get()));
    }
    document.graphs = values.len().min(1);

    let is_nested = |value: &Value| value.0.starts_with(['[', '{']);
    let [only] = values[..] else {
        return add_records(&values, text, document);
    };
    if let Some(records) = only.items().filter(|items| items.iter().all(is_nested)) {
        return add_records(&records, text, document);
    }
    if add_object(only, text, document)? {
        return Ok(());
    }

    // One record must name its ends, or a mapping of any other kind would pass for an edge.
    let members = only.members();
    let names = Vec::from_iter(members.iter().map(|member| member.name.as_str()));
    if names_the_ends(&names) && !members.iter().any(|member| is_nested(&member.value)) {
        return add_records(&values, text, document);
    }
    let cause = "this JSON has neither 'links' nor 'edges', and is no list of records; \
                 save it with one object for each edge";
    Err(Problem::at(text.line_of(only.0), cause))
}
