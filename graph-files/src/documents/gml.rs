//! GML: keys with values, which are words, quoted text or lists of more keys.

use super::{Attribute, Document, ENDS, Text, check_depth, value_in};
use crate::problem::{Problem, Result};
use crate::text::quote;
use html_escape::decode_html_entities;

struct Tokens<'a> {
    text: &'a Text,
    rest: &'a str,
}

impl<'a> Tokens<'a> {
    /// A bracket, a word, or text with its quotes.
    fn next(&mut self) -> Result<Option<&'a str>> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.trim_start_matches(|c| c != '\n').trim_start();
        }

        let length = match self.rest.chars().next() {
            None => return Ok(None),
            Some('[' | ']') => 1,
            Some('"') => match self.rest[1..].find('"') {
                Some(inside) => inside + 2,
                None => return Err(self.error(self.rest, "a quote is never closed")),
            },
            Some(_) => {
                let is_past_word = |c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"');
                self.rest.find(is_past_word).unwrap_or(self.rest.len())
            }
        };

        let (token, rest) = self.rest.split_at(length);
        self.rest = rest;
        Ok(Some(token))
    }

    fn error(&self, token: &str, cause: &str) -> Problem {
        Problem::at(
            self.text.line_of(token),
            format!("the GML is damaged: {cause}"),
        )
    }
}

/// A list that is not yet closed.
struct List<'a> {
    key: &'a str,
    attributes: Vec<Attribute>,
}

/// Text loses its quotes and its entities, which are HTML's. An id such as `+01` is the number 1.
fn value_of(key: &str, token: &str) -> String {
    match token.parse::<i128>() {
        Ok(id)
            if ["id", "source", "target"]
                .iter()
                .any(|it| key.eq_ignore_ascii_case(it)) =>
        {
            id.to_string()
        }
        _ => decode_html_entities(token.trim_matches('"')).into_owned(),
    }
}

/// Whether a key is like GraphStream's `-edge` or `add-node`, which change a graph step by step.
fn is_change(key: &str) -> bool {
    let key = key.to_lowercase();
    let verb = key.strip_suffix("edge").or(key.strip_suffix("node"));
    verb.is_some_and(|verb| verb.ends_with(['-', '+']) || ["add", "del"].contains(&verb))
}

/// `outer` are the lists that this one lies in.
fn close(list: &List, outer: &[List], line: u64, document: &mut Document) -> Result<()> {
    let is = |list: &List, key| list.key.eq_ignore_ascii_case(key);
    let get = |key| value_in(&list.attributes, key);
    match outer {
        [] if is(list, "graph") => document.graphs += 1,
        [graph] if is(graph, "graph") && is(list, "edge") => {
            document.add_edge(&list.attributes, line)?
        }
        [graph] if is(graph, "graph") && is(list, "node") => {
            document.add_node(get("id"), line)?;
            document
                .labels
                .push(get("label").or(get("name")).unwrap_or_default().to_owned());
        }
        _ if (is(list, "node") || is(list, "edge")) && get("id").or(get("source")).is_some() => {
            document.warn_of_unread(line, "a node or an edge outside the graph's own list");
        }
        _ => {}
    }
    Ok(())
}

pub fn gather(text: &Text, document: &mut Document) -> Result<()> {
    document.edges.set_ends(ENDS);
    let mut tokens = Tokens {
        text,
        rest: &text.text,
    };
    let mut open: Vec<List> = Vec::new();

    while let Some(key) = tokens.next()? {
        if key == "]" {
            let list = open
                .pop()
                .ok_or_else(|| tokens.error(key, "a bracket closes no list"))?;
            close(&list, &open, text.line_of(list.key), document)?;
            continue;
        }
        if key.starts_with(['[', '"']) {
            return Err(tokens.error(key, &format!("expected a key, not {}", quote(key))));
        }
        if open.len() <= 1 && is_change(key) {
            document.warn_of_unread(text.line_of(key), &format!("the change {}", quote(key)));
        }

        match (tokens.next()?, open.last_mut()) {
            (None | Some("]"), _) => {
                return Err(tokens.error(key, &format!("{} has no value", quote(key))));
            }
            (Some("["), _) => {
                open.push(List {
                    key,
                    attributes: Vec::new(),
                });
                check_depth(open.len(), text.line_of(key))?;
            }
            (Some(value), Some(list)) => list
                .attributes
                .push(Attribute::new(key, value_of(key, value))),
            (Some(_), None) => {}
        }
    }

    match open.last() {
        Some(list) => Err(tokens.error(
            list.key,
            &format!("the list {} is never closed", quote(list.key)),
        )),
        None => Ok(()),
    }
}
