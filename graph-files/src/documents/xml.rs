//! Walking through XML. No entity is expanded but the five that XML itself defines, so a file can
//! neither reach outside itself nor grow.

use super::{Attribute, Text, check_depth, value_in};
use crate::problem::{Problem, Result};
use crate::text::quote;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::fmt::Display;

pub struct Element {
    /// Without its namespace.
    pub name: String,
    pub line: u64,
    /// Its own, and then any that the elements inside it have added.
    pub attributes: Vec<Attribute>,
    pub text: String,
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
        })
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        value_in(&self.attributes, name)
    }
}

/// Calls `visit` at the end of each element, with the ones that it lies in. The root is the first.
pub fn walk(
    text: &Text,
    mut visit: impl FnMut(Element, &mut [Element]) -> Result<()>,
) -> Result<()> {
    let mut reader = Reader::from_str(&text.text);
    reader.config_mut().expand_empty_elements = true;

    let mut open: Vec<Element> = Vec::new();
    loop {
        let line = text.line_at(reader.buffer_position() as usize);
        let content = match reader.read_event().map_err(|error| damaged(line, error))? {
            Event::Start(start) => {
                open.push(Element::new(&start, line)?);
                check_depth(open.len(), line)?;
                continue;
            }
            Event::End(_) => {
                let element = open.pop().expect("the parser pairs ends with starts");
                visit(element, &mut open)?;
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
