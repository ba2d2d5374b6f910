//! Walking through XML. No entity is expanded but the five that XML itself defines, so a file can
//! neither reach outside itself nor grow.

use super::{Attribute, Document, ENDS, Text, check_depth, value_in};
use crate::problem::{Problem, Result};
use crate::text::quote;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{Namespace, ResolveResult};
use quick_xml::{NsReader, XmlVersion};
use std::fmt::Display;

pub struct Element {
    /// Without its namespace.
    pub name: String,
    pub line: u64,
    pub attributes: Vec<Attribute>,
    pub text: String,
    children: Vec<Element>,
}

fn damaged(line: u64, cause: impl Display) -> Problem {
    Problem::at(line, format!("the XML is damaged: {cause}"))
}

fn unknown_entity(line: u64, text: &str) -> Problem {
    let cause = format!(
        "{} has an entity other than XML's own, and no others are read",
        quote(text)
    );
    Problem::at(line, cause)
}

impl Element {
    fn new(start: &BytesStart, line: u64) -> Result<Self> {
        let mut attributes = Vec::new();
        for attribute in start.attributes() {
            let attribute = attribute.map_err(|error| damaged(line, error))?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            let value = value.map_err(|_| unknown_entity(line, &attribute.value))?;
            attributes.push(Attribute::new(attribute.key.0, value));
        }

        Ok(Self {
            name: start.local_name().into_inner().to_owned(),
            line,
            attributes,
            text: String::new(),
            children: Vec::new(),
        })
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        value_in(&self.attributes, name)
    }

    pub fn children(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub fn grandchildren(&self, names: &[&str]) -> impl Iterator<Item = &Self> {
        let all = self.children.iter().flat_map(|child| &child.children);
        all.filter(|it| names.contains(&it.name.as_str()))
    }
}

/// Calls `visit` at the end of each element, with the ones that it lies in, the outermost first.
/// What it gives back becomes a child of the innermost. Elements outside the namespace of the one
/// named `root` are skipped, with all that is in them.
pub fn walk(
    text: &Text,
    root: &str,
    document: &mut Document,
    mut visit: impl FnMut(Element, &[Element], &mut Document) -> Result<Option<Element>>,
) -> Result<()> {
    const INCLUDES: &str = "http://www.w3.org/2001/XInclude";

    document.edges.set_ends(ENDS);
    let mut reader = NsReader::from_str(&text.text);
    reader.config_mut().expand_empty_elements = true;

    let mut own_namespace = None;
    let mut open: Vec<Element> = Vec::new();
    loop {
        let line = text.line_at(reader.buffer_position() as usize);
        let content = match reader.read_event().map_err(|error| damaged(line, error))? {
            Event::Start(start) => {
                let (namespace, name) = reader.resolver().resolve_element(start.name());
                if let ResolveResult::Bound(Namespace(namespace)) = namespace {
                    if name.into_inner() == root {
                        own_namespace.get_or_insert_with(|| namespace.to_owned());
                    }
                    if namespace == INCLUDES {
                        document.warn_of_unread(line, "a part in another file");
                    }
                    if own_namespace.as_ref().is_some_and(|own| own != namespace) {
                        reader
                            .read_to_end(start.name())
                            .map_err(|error| damaged(line, error))?;
                        continue;
                    }
                }

                open.push(Element::new(&start, line)?);
                check_depth(open.len(), line)?;
                continue;
            }
            Event::End(_) => {
                let element = open.pop().expect("the parser pairs ends with starts");
                let child = visit(element, &open, document)?;
                if let Some(parent) = open.last_mut() {
                    parent.children.extend(child);
                }
                continue;
            }
            Event::Text(content) => content.xml10_content(),
            Event::CData(content) => content.xml10_content(),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &*name);
                let content = unescape(&reference).map_err(|_| unknown_entity(line, &reference))?;
                content.into_owned().into()
            }
            Event::Eof => match open.last() {
                Some(element) => {
                    return Err(damaged(line, format!("it ends inside <{}>", element.name)));
                }
                None => return Ok(()),
            },
            _ => continue,
        };

        if let Some(element) = open.last_mut().filter(|_| !content.trim().is_empty()) {
            element.text.push_str(&content);
        }
    }
}
