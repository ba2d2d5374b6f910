//! JSON: an object with nodes and links, or records in an array or on lines of their own.
//!
//! Values stay unparsed text until they are needed, so a number keeps its spelling and its line.

use super::{Document, ENDS, Text, check_depth};
use crate::edge_list::names_the_ends;
use crate::problem::{Problem, Result};
use hashbrown::HashSet;
use serde::de::{Deserializer as _, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::fmt;

/// Members that hold a graph, and members that hold a node's or an edge's attributes.
const GRAPH_WRAPPERS: [&str; 3] = ["elements", "graph", "data"];
const ATTRIBUTE_WRAPPERS: [&str; 4] = ["data", "attributes", "properties", "metadata"];

/// The members that may be a graph's list of links, a link's two ends, and a node's id.
const LINKS: [&str; 3] = ["links", "edges", "hyperedges"];
const PAIRS: [[&str; 2]; 3] = [ENDS, ["from", "to"], ["src", "dst"]];
const IDS: [&str; 4] = ["id", "key", "name", "label"];

#[derive(Clone, Copy)]
struct Value<'a>(&'a str);

struct Member<'a> {
    name: String,
    /// It lies in one of the attribute wrappers.
    is_wrapped: bool,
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
                is_wrapped: false,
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

    /// A node's or an edge's members, with those of its wrappers in their place.
    fn attributes(self) -> Vec<Member<'a>> {
        let mut attributes = Vec::new();
        for member in self.members() {
            let inner = member.value.members();
            if ATTRIBUTE_WRAPPERS.contains(&member.name.as_str()) && !inner.is_empty() {
                attributes.extend(inner.into_iter().map(|it| Member {
                    is_wrapped: true,
                    ..it
                }));
            } else {
                // A link may hold its whole nodes.
                let value = find(&inner, &IDS[..3]).unwrap_or(member.value);

                // Its own member outranks a wrapped one of that name, whichever comes first.
                attributes.retain(|it: &Member| it.name != member.name);
                attributes.push(Member { value, ..member });
            }
        }
        attributes
    }
}

/// The member with the first of these names that any has. Another letter case is a last resort.
fn find<'a>(members: &[Member<'a>], names: &[&str]) -> Option<Value<'a>> {
    let first = |are_equal: fn(&str, &str) -> bool| {
        let named = |name: &&str| members.iter().find(|member| are_equal(&member.name, name));
        names.iter().find_map(named).map(|member| member.value)
    };
    first(str::eq).or_else(|| first(str::eq_ignore_ascii_case))
}

/// The names of a link's ends, if they are a usual pair.
fn ends_of(link: Value) -> Option<[&'static str; 2]> {
    let members = link.attributes();
    let pair = |is_wrapped| {
        let has = |name: &&str| {
            members
                .iter()
                .any(|it| it.name == *name && it.is_wrapped == is_wrapped)
        };
        PAIRS.into_iter().find(|pair| pair.iter().all(has))
    };
    pair(false).or_else(|| pair(true))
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
            for Member { name, value, .. } in record.attributes() {
                document.edges.push_named(&name, &value.cell());
            }
        } else {
            return Err(Problem::at(line, "an edge must be an object or an array"));
        }
    }
    Ok(())
}

/// What may be a node's id, with the likeliest first. A node is an object or a bare id.
fn ids_of(node: Value) -> Vec<Member> {
    if !node.0.starts_with('{') {
        return vec![Member {
            name: IDS[0].to_owned(),
            is_wrapped: false,
            value: node,
        }];
    }

    let rank = |member: &Member| {
        IDS.iter()
            .position(|id| member.name.eq_ignore_ascii_case(id))
    };
    let mut ids = node.attributes();
    ids.retain(|member| rank(member).is_some());
    ids.sort_by_key(|it| (it.is_wrapped, !IDS.contains(&it.name.as_str()), rank(it)));
    ids
}

/// Links name their nodes by id, or as D3 does, by their places in the list.
fn add_nodes(nodes: &[Value], ends: &[Value], line: u64, document: &mut Document) -> Result<()> {
    let candidates = Vec::from_iter(nodes.iter().map(|&node| ids_of(node)));
    let ids_by = |choice: usize| {
        let id = |ids: &Vec<Member>| Some(ids.get(choice).or(ids.first())?.value.cell());
        Vec::from_iter(candidates.iter().map(id))
    };
    let count_named = |ids: &[Option<String>]| {
        let known = HashSet::<_>::from_iter(ids.iter().flatten());
        ends.iter()
            .filter(|end| known.contains(&end.cell()))
            .count()
    };

    // Of several candidates, the ids are those that the links name.
    let are_places = !ends.is_empty()
        && ends
            .iter()
            .all(|end| end.0.parse().is_ok_and(|it: usize| it < nodes.len()));
    let is_id = |member: &Member| {
        IDS[..2]
            .iter()
            .any(|id| member.name.eq_ignore_ascii_case(id))
    };
    let is_possible = |&choice: &usize| {
        !are_places
            || candidates
                .iter()
                .any(|ids| ids.get(choice).is_some_and(is_id))
    };
    let choices = (0..IDS.len()).filter(is_possible);
    let named = choices
        .map(ids_by)
        .find(|ids| count_named(ids) == ends.len());
    if named.is_some() || !are_places {
        let ids = named.unwrap_or_else(|| ids_by(0));
        return ids
            .iter()
            .try_for_each(|id| document.add_node(id.as_deref(), line));
    }

    let labels = ids_by(0);
    if is_possible(&0) && count_named(&labels) > 0 {
        let cause = "not all links name the ids of nodes, so they are read as places in this list";
        document.warnings.push(Problem::at(line, cause));
    }
    document.labels = labels.into_iter().map(Option::unwrap_or_default).collect();
    (0..nodes.len()).try_for_each(|place| document.add_node(Some(&place.to_string()), line))
}

/// `items` are links. As in Cytoscape's flat list, those with only an id in their `data` are nodes.
fn add_graph(
    nodes: Option<Value>,
    items: Vec<Value>,
    text: &Text,
    document: &mut Document,
) -> Result<()> {
    let is_node = |item: &Value| {
        let members = item.attributes();
        let has_wrapped_id = members.iter().any(|it| it.is_wrapped && it.name == "id");
        match find(&members, &["group"]).map(|group| group.0) {
            Some(group @ (r#""nodes""# | r#""edges""#)) => has_wrapped_id && group == r#""nodes""#,
            _ => has_wrapped_id && find(&members, PAIRS.as_flattened()).is_none(),
        }
    };
    let is_flat = nodes.is_none()
        && items
            .first()
            .is_some_and(|it| find(&it.members(), &["data"]).is_some());
    let is_flat = is_flat && items.iter().any(|item| ends_of(*item).is_some());
    let (mut listed, links): (Vec<_>, Vec<_>) =
        items.into_iter().partition(|it| is_flat && is_node(it));
    listed.extend(nodes.and_then(Value::items).unwrap_or_default());

    // Nodes may also be members that are named by their ids.
    let line = nodes
        .or(listed.first().copied())
        .map_or(1, |nodes| text.line_of(nodes.0));
    for node in nodes.map(Value::members).unwrap_or_default() {
        document.add_node(Some(&node.name), line)?;
    }

    let pair = links.first().and_then(|&link| ends_of(link));
    if !listed.is_empty() {
        let mut ends = Vec::new();
        for link in &links {
            let members = link.attributes();
            let end = |at: usize| {
                find(
                    &members,
                    &pair.map_or(PAIRS, |pair| [pair; 3]).map(|pair| pair[at]),
                )
            };
            ends.extend(
                link.items()
                    .into_iter()
                    .flatten()
                    .take(2)
                    .chain(end(0))
                    .chain(end(1)),
            );
        }
        add_nodes(&listed, &ends, line, document)?;
    }

    if nodes.is_some() && links.first().is_none_or(|link| link.0.starts_with('[')) {
        document.edges.name_columns(ENDS.map(str::to_owned));
    }
    add_records(&links, text, document)?;

    // In a mere table, `from` and `to` may bound an interval.
    if let Some(pair) = pair.filter(|&pair| pair == ENDS || document.has_nodes()) {
        document.edges.set_ends(pair);
    }
    document.graphs += 1;
    Ok(())
}

/// Returns whether the object is a graph or a table, and not one record.
fn add_object(object: Value, text: &Text, document: &mut Document) -> Result<bool> {
    let has_links =
        |members: &[Member<'_>]| find(members, &LINKS[..2]).is_some_and(|it| it.0.starts_with('['));
    let mut members = object.members();
    if !has_links(&members) {
        let mut wrapped = GRAPH_WRAPPERS
            .iter()
            .filter_map(|name| Some(find(&members, &[name])?.members()));
        members = wrapped.find(|inner| has_links(inner)).unwrap_or(members);
    }

    let lists =
        ["links", "edges", "elements", "data", "records"].map(|name| find(&members, &[name]));
    let Some(links) = lists
        .into_iter()
        .flatten()
        .find(|list| list.0.starts_with('['))
    else {
        return Ok(false);
    };
    for other in members
        .iter()
        .filter(|it| LINKS.contains(&it.name.as_str()))
    {
        if !std::ptr::eq(other.value.0, links.0)
            && other.value.items().is_some_and(|it| !it.is_empty())
        {
            document.warn_of_unread(
                text.line_of(other.value.0),
                &format!("the list '{}'", other.name),
            );
        }
    }

    // pandas may write the names of the columns once.
    if let Some(columns) = find(&members, &["columns"]).and_then(Value::items) {
        document
            .edges
            .name_columns(columns.into_iter().map(Value::cell));
    }
    let nodes = find(&members, &["nodes", "vertices"]);
    add_graph(nodes, links.items().unwrap_or_default(), text, document)?;
    Ok(true)
}

pub fn gather(text: &Text, document: &mut Document) -> Result<()> {
    let text = &checked(text)?;
    let mut values = Vec::new();
    for value in serde_json::Deserializer::from_str(&text.text).into_iter::<&RawValue>() {
        let damaged = |error| Problem::new(format!("the JSON is damaged: {error}"));
        values.push(Value(value.map_err(damaged)?.get()));
    }

    // The values may stand in an array, or in a list of graphs.
    let is_nested = |value: &Value| value.0.starts_with(['[', '{']);
    let mut is_alone = false;
    if let [only] = values[..] {
        let items = find(&only.members(), &["graphs"]).unwrap_or(only).items();
        let items = items.filter(|items| items.iter().all(is_nested));
        is_alone = items.is_none();
        values = items.unwrap_or(values);
    }

    let first = values
        .first()
        .map(|value| value.members())
        .unwrap_or_default();
    let has_nodes = find(&first, &["nodes", "vertices"]).is_some()
        && find(&first, &LINKS).is_some_and(|it| is_nested(&it));
    if !is_alone && !has_nodes {
        return add_graph(None, values, text, document);
    }

    // One record must name its ends, or a mapping of any other kind would pass for an edge.
    let names = Vec::from_iter(first.iter().map(|member| member.name.as_str()));
    if names_the_ends(&names) && !first.iter().any(|member| is_nested(&member.value)) {
        return add_graph(None, values, text, document);
    }
    for value in values {
        if !add_object(value, text, document)? {
            let cause = "this JSON has neither 'links' nor 'edges', and is no list of records; \
                         save it with one object for each edge";
            return Err(Problem::at(text.line_of(value.0), cause));
        }
    }
    Ok(())
}
