//! GML: keys with values, which are words, quoted text or lists of more keys.

use super::{Attribute, Document, ENDS, Text, check_depth, value_in};
use crate::problem::{Problem, Result};
use crate::text::quote;
use quick_xml::escape::unescape;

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

fn unquoted(value: &str) -> String {
    let text = value.trim_matches('"');
    unescape(text).unwrap_or(text.into()).into_owned()
}

/// `outer` are the lists that this one lies in.
fn close(list: &List, outer: &[List], line: u64, document: &mut Document) -> Result<()> {
    let is = |list: &List, key| list.key.eq_ignore_ascii_case(key);
    match outer {
        [] if is(list, "graph") => document.graphs += 1,
        [graph] if is(graph, "graph") && is(list, "edge") => {
            document.add_edge(&list.attributes, line)?
        }
        [graph] if is(graph, "graph") && is(list, "node") => {
            let label = value_in(&list.attributes, "label").or(value_in(&list.attributes, "name"));
            document.add_node(value_in(&list.attributes, "id"), line)?;
            document.labels.push(label.unwrap_or_default().to_owned());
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
            (Some(value), Some(list)) => list.attributes.push(Attribute::new(key, unquoted(value))),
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
