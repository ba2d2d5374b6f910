//! JSON: an object with nodes and links, or records in an array or on lines of their own.
//!
//! Values stay unparsed text until they are needed, so a number keeps its spelling and its line.

use super::{Document, ENDS, Text};
use crate::edge_list::names_the_ends;
use crate::problem::{Problem, Result};
use hashbrown::{DefaultHashBuilder, HashSet};
use indexmap::IndexMap;
use serde_json::value::RawValue;

/// Members that hold a graph, and members that hold a node's or an edge's attributes.
const GRAPH_WRAPPERS: [&str; 3] = ["elements", "graph", "data"];
const ATTRIBUTE_WRAPPERS: [&str; 4] = ["data", "attributes", "properties", "metadata"];

/// The names of a graph's lists, of a link's two ends, and of a node's id, with the likeliest first.
const NODES: [&str; 2] = ["nodes", "vertices"];
const LINKS: [&str; 2] = ["links", "edges"];
const PAIRS: [[&str; 2]; 3] = [ENDS, ["from", "to"], ["src", "dst"]];
const IDS: [&str; 4] = ["id", "key", "name", "label"];

type Value<'a> = &'a RawValue;
type Members<'a> = IndexMap<String, Value<'a>, DefaultHashBuilder>;

fn is_nested(value: &Value) -> bool {
    value.get().starts_with(['[', '{'])
}

/// None, unless it is an object.
fn members(value: Value) -> Members {
    let text = Some(value.get()).filter(|text| text.starts_with('{'));
    text.and_then(|text| serde_json::from_str(text).ok())
        .unwrap_or_default()
}

fn items(value: Value) -> Option<Vec<Value>> {
    let text = Some(value.get()).filter(|text| text.starts_with('['));
    serde_json::from_str(text?).ok()
}

/// As a table's cell. A list, such as a node's coordinates, is its text without the layout.
fn cell(value: Value) -> String {
    let text = value.get();
    match text.as_bytes() {
        b"null" => String::new(),
        [b'"', ..] => serde_json::from_str(text).unwrap_or_else(|_| text.to_owned()),
        _ => text.split_whitespace().collect(),
    }
}

/// A node's or an edge's own members, and any others that its wrappers have.
fn attributes(value: Value) -> Members {
    let own = members(value);
    if !own.values().any(is_nested) {
        return own;
    }

    let mut attributes = Members::default();
    for (name, value) in own {
        let inner = members(value);
        if ATTRIBUTE_WRAPPERS.contains(&name.as_str()) && !inner.is_empty() {
            for (name, value) in inner {
                attributes.entry(name).or_insert(value);
            }
        } else {
            // A link may hold its whole nodes.
            attributes.insert(name, find(&inner, &IDS).unwrap_or(value));
        }
    }
    attributes
}

/// The member with the first of these names that any has. Another letter case is a last resort.
fn find<'a>(members: &Members<'a>, names: &[&str]) -> Option<Value<'a>> {
    let in_any_case = |name: &&str| members.keys().find(|key| key.eq_ignore_ascii_case(name));
    let exact = names.iter().find_map(|name| members.get(*name));
    exact
        .or_else(|| members.get(names.iter().find_map(in_any_case)?))
        .copied()
}

/// The names of a link's ends, if they are a usual pair.
fn ends_of(link: Value) -> Option<[&'static str; 2]> {
    let pair_in = |members: Members| {
        let is_there = |pair: &[&str; 2]| pair.iter().all(|end| members.contains_key(*end));
        PAIRS.into_iter().find(is_there)
    };
    pair_in(members(link)).or_else(|| pair_in(attributes(link)))
}

/// Turns the `NaN` and `Infinity` that Python writes into `null`.
fn mended(text: &str) -> Text {
    const WORDS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];

    let mut mended = String::with_capacity(text.len());
    let mut copied = 0;
    let mut is_in_string = false;
    let mut bytes = text.bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'"' => is_in_string = !is_in_string,
            b'N' | b'I' | b'-' if !is_in_string && offset >= copied => {
                if let Some(word) = WORDS.iter().find(|it| text[offset..].starts_with(*it)) {
                    mended.extend([&text[copied..offset], "null"]);
                    copied = offset + word.len();
                }
            }
            _ => {}
        }
    }
    Text::new(mended + &text[copied..])
}

fn add_records(records: &[Value], text: &Text, document: &mut Document) -> Result<()> {
    let table = &mut document.edges;
    for (index, record) in records.iter().enumerate() {
        let line = text.line_of(record.get());
        if let Some(items) = items(record) {
            let cells = Vec::from_iter(items.into_iter().map(cell));
            if index == 0 && names_the_ends(&Vec::from_iter(cells.iter().map(String::as_str))) {
                table.name_columns(cells);
                continue;
            }

            table.start_row(line);
            for (column, cell) in cells.iter().enumerate() {
                table.push(column, cell);
            }
        } else if is_nested(record) {
            table.start_row(line);
            for (name, value) in attributes(record) {
                table.push_named(&name, &cell(value));
            }
        } else {
            return Err(Problem::at(line, "an edge must be an object or an array"));
        }
    }
    Ok(())
}

/// A node is an object or a bare id. The `ends` of links name them by id, or as D3 does, by place.
fn add_nodes(nodes: &[Value], ends: &[String], line: u64, document: &mut Document) -> Result<()> {
    let ids_in = |field: &str| {
        let id_of = |&node: &Value| match attributes(node) {
            members if members.is_empty() => Some(cell(node)),
            members => find(&members, &[field])
                .or_else(|| find(&members, &IDS))
                .map(cell),
        };
        Vec::from_iter(nodes.iter().map(id_of))
    };
    let count_ends = |ids: &[Option<String>]| {
        let known = HashSet::<_>::from_iter(ids.iter().flatten());
        ends.iter().filter(|end| known.contains(end)).count()
    };

    let rank = |name: &str| IDS.iter().position(|id| name.eq_ignore_ascii_case(id));
    let own = members(nodes[0]);
    let mut fields = Vec::from_iter(
        attributes(nodes[0])
            .into_keys()
            .filter(|it| rank(it).is_some()),
    );
    fields.sort_by_key(|it| (!own.contains_key(it), !IDS.contains(&it.as_str()), rank(it)));
    fields.resize(fields.len().max(1), IDS[0].to_owned());

    // The ids are in the first field that has all the ends. A name that looks like a place is none.
    let is_place = |end: &String| end.parse().is_ok_and(|place: usize| place < nodes.len());
    let are_places = !ends.is_empty() && ends.iter().all(is_place);
    let may_hold_ids = |field: &&String| !are_places || rank(field) < rank("name");
    let mut candidates = fields
        .iter()
        .filter(may_hold_ids)
        .map(|field| ids_in(field));
    let named = candidates.find(|ids| count_ends(ids) == ends.len());

    let goes_by_place = named.is_none() && are_places;
    let mut ids = named.unwrap_or_else(|| ids_in(&fields[0]));
    if goes_by_place {
        if may_hold_ids(&&fields[0]) && count_ends(&ids) > 0 {
            let cause =
                "not all links name the ids of nodes, so they are read as places in this list";
            document.warnings.push(Problem::at(line, cause));
        }
        document.labels = ids.into_iter().map(Option::unwrap_or_default).collect();
        ids = Vec::from_iter((0..nodes.len()).map(|place| Some(place.to_string())));
    }
    ids.iter()
        .try_for_each(|id| document.add_node(id.as_deref(), line))
}

/// Whether an item of Cytoscape's flat list is a node: it says so, or its `data` has no ends.
fn is_node(item: &Value) -> bool {
    let own = members(item);
    let data = own
        .get("data")
        .map(|data| members(data))
        .unwrap_or_default();
    let has_ends = || find(&attributes(item), PAIRS.as_flattened()).is_some();
    data.contains_key("id")
        && own
            .get("group")
            .map_or_else(|| !has_ends(), |it| cell(it) == "nodes")
}

fn add_graph(
    nodes: Option<Value>,
    mut links: Vec<Value>,
    text: &Text,
    document: &mut Document,
) -> Result<()> {
    let mut listed = nodes.and_then(items).unwrap_or_default();
    let is_flat = nodes.is_none()
        && links
            .first()
            .is_some_and(|it| members(it).contains_key("data"));
    if is_flat && links.iter().any(|link| ends_of(link).is_some()) {
        (listed, links) = links.into_iter().partition(is_node);
    }

    if nodes.is_some() && links.first().is_none_or(|link| members(link).is_empty()) {
        document.edges.name_columns(ENDS.map(str::to_owned));
    }
    add_records(&links, text, document)?;
    document.graphs += 1;

    let pair = links.first().and_then(|link| ends_of(link));
    if let Some(first) = listed.first() {
        let is_end = |name: &str| match pair {
            Some(pair) => pair.contains(&name),
            None => PAIRS.as_flattened().contains(&name.to_lowercase().as_str()),
        };
        let ends = document.edges.latest_cells(links.len(), is_end);
        add_nodes(&listed, &ends, text.line_of(first.get()), document)?;
    }

    // Nodes may also be members that are named by their ids.
    for (id, node) in nodes.map(members).unwrap_or_default() {
        document.add_node(Some(&id), text.line_of(node.get()))?;
    }

    // In a mere table, `from` and `to` may bound an interval.
    if let Some(pair) = pair.filter(|&pair| pair == ENDS || document.has_nodes()) {
        document.edges.set_ends(pair);
    }
    Ok(())
}

/// The object is a graph, or a table that wraps its records.
fn add_object(object: Value, text: &Text, document: &mut Document) -> Result<()> {
    let outer = members(object);
    let wrapped = GRAPH_WRAPPERS
        .iter()
        .filter_map(|name| find(&outer, &[name]).map(members));
    let has_links =
        |members: &Members| find(members, &LINKS).is_some_and(|it| it.get().starts_with('['));
    let graph = [outer.clone()].into_iter().chain(wrapped).find(has_links);
    let graph = graph.unwrap_or(outer);

    let list = |name: &&str| find(&graph, &[name]).and_then(items);
    let mut lists = LINKS.iter().filter_map(list);
    let links = lists
        .next()
        .or_else(|| ["elements", "data", "records"].iter().find_map(list));
    let line = text.line_of(object.get());
    let Some(links) = links else {
        let cause = "this JSON has neither 'links' nor 'edges', and is no list of records; \
                     save it with one object for each edge";
        return Err(Problem::at(line, cause));
    };
    if lists
        .chain(list(&"hyperedges"))
        .any(|other| !other.is_empty())
    {
        document.warn_of_unread(line, "a second list, of edges or hyperedges,");
    }

    // pandas may write the names of the columns once.
    if let Some(columns) = list(&"columns") {
        document.edges.name_columns(columns.into_iter().map(cell));
    }
    add_graph(find(&graph, &NODES), links, text, document)
}

pub fn gather(text: &Text, document: &mut Document) -> Result<()> {
    let text = &mended(&text.text);
    let values = serde_json::Deserializer::from_str(&text.text).into_iter();
    let values = values.collect::<Result<Vec<Value>, _>>();
    let values = values.map_err(|error| Problem::new(format!("the JSON is damaged: {error}")))?;

    // Records or graphs may stand on lines of their own, in an array, or in a list of graphs.
    let is_list = |items: &Vec<Value>| items.iter().all(is_nested);
    let list = match values[..] {
        [only] => items(find(&members(only), &["graphs"]).unwrap_or(only)).filter(is_list),
        _ => Some(values.clone()),
    };
    let is_alone = list.is_none();
    let values = list.unwrap_or(values);

    // One record must name its ends, or a mapping of any other kind would pass for an edge.
    let first = values
        .first()
        .map(|value| members(value))
        .unwrap_or_default();
    let are_records = if is_alone {
        names_the_ends(&Vec::from_iter(first.keys().map(String::as_str)))
            && !first.values().any(is_nested)
    } else {
        !find(&first, &LINKS).is_some_and(|links| is_nested(&links))
            || find(&first, &NODES).is_none()
    };
    if are_records {
        return add_graph(None, values, text, document);
    }
    values
        .into_iter()
        .try_for_each(|graph| add_object(graph, text, document))
}
