//! GEXF. An edge is live during its spells, as far as both of its nodes are.

use super::xml::{self, Element};
use super::{Attribute, Document, Text};
use crate::problem::{Problem, Result};
use crate::text::quote;
use crate::time::dates::{self, Reading};
use crate::time::spells::Spell;
use crate::time::{Intervals, Ticks, parse_number};
use hashbrown::HashMap;

/// The attributes that give a node or an edge its times.
const TIME_ATTRIBUTES: [&str; 7] = [
    "start",
    "startopen",
    "end",
    "endopen",
    "timestamp",
    "timestamps",
    "intervals",
];

/// One end of a spell. The fields are in the order of their weight.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Bound {
    ticks: Ticks,
    is_closed: bool,
    /// `None` if there is no bound.
    text: Option<String>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Period {
    start: Bound,
    end: Bound,
}

impl Period {
    fn new(spell: Spell, line: u64) -> Result<Self> {
        let bound = |text: Option<&str>, unbounded: Ticks, is_closed: bool| {
            let ticks = match text {
                None => unbounded,
                Some(text) => match (parse_number(text), dates::parse(text)) {
                    (Some(ticks), _) | (_, Some(Reading::Certain(ticks))) => ticks,
                    _ => {
                        return Err(Problem::at(
                            line,
                            format!("the time {} is neither a number nor a date", quote(text)),
                        ));
                    }
                },
            };
            Ok(Bound {
                ticks,
                is_closed,
                text: text.map(str::to_owned),
            })
        };

        Ok(Self {
            start: bound(spell.start, Ticks::MIN, true)?,
            end: bound(spell.end, Ticks::MAX, spell.kind == Intervals::Closed)?,
        })
    }

    fn spell(&self) -> Spell<'_> {
        Spell {
            start: self.start.text.as_deref(),
            end: self.end.text.as_deref(),
            kind: if self.end.is_closed {
                Intervals::Closed
            } else {
                Intervals::HalfOpen
            },
        }
    }
}

/// The times that an element's own attributes give.
fn periods_of(element: &Element) -> Result<Vec<Period>> {
    let mut spells = Vec::new();
    let start = element.get("start").or(element.get("startopen"));
    match (start, element.get("end"), element.get("endopen")) {
        (None, None, None) => {}
        (_, None, Some(end)) => spells.push(Spell::new(
            start.unwrap_or_default(),
            end,
            Intervals::HalfOpen,
        )),
        (_, end, _) => spells.push(Spell::new(
            start.unwrap_or_default(),
            end.unwrap_or_default(),
            Intervals::Closed,
        )),
    }

    let instants = element.get("timestamp").or(element.get("timestamps"));
    let instants = instants
        .into_iter()
        .flat_map(|list| list.trim_matches(['<', '[', ']', '>']).split(','));
    spells.extend(instants.map(|time| Spell::new(time, time, Intervals::Closed)));

    if let Some(text) = element.get("intervals") {
        let refusal = || {
            Problem::at(
                element.line,
                format!("{} is no list of intervals", quote(text)),
            )
        };
        spells.extend(Spell::parse_all(text).ok_or_else(refusal)?);
    }
    spells
        .into_iter()
        .map(|spell| Period::new(spell, element.line))
        .collect()
}

/// The times that two sorted lists have in common.
fn common(ones: &[Period], others: &[Period]) -> Vec<Period> {
    let mut periods = Vec::new();
    let mut ones = ones.iter().peekable();
    let mut others = others.iter().peekable();
    while let (Some(&one), Some(&other)) = (ones.peek(), others.peek()) {
        let start = (&one.start).max(&other.start);
        let end = (&one.end).min(&other.end);
        if start.ticks < end.ticks || (start.ticks == end.ticks && end.is_closed) {
            periods.push(Period {
                start: start.clone(),
                end: end.clone(),
            });
        }

        if one.end < other.end {
            ones.next()
        } else {
            others.next()
        };
    }
    periods
}

#[derive(Default)]
struct Gatherer {
    titles: HashMap<String, String>,
    /// Of the nodes that have any.
    periods: HashMap<String, Vec<Period>>,
    /// Those that were met in `spells`, each with the depth of its node or edge, as nodes may nest.
    spells: Vec<(usize, Period)>,
}

impl Gatherer {
    /// The sorted times of a node or an edge that lies in `depth` other elements.
    fn take_periods(&mut self, element: &Element, depth: usize) -> Result<Vec<Period>> {
        let own = self.spells.partition_point(|&(owner, _)| owner < depth);
        let mut periods = Vec::from_iter(self.spells.drain(own..).map(|(_, period)| period));
        if periods.is_empty() {
            periods = periods_of(element)?;
        }

        periods.sort();
        Ok(periods)
    }

    fn add_edge(&mut self, mut edge: Element, depth: usize, document: &mut Document) -> Result<()> {
        let own = self.take_periods(&edge, depth)?;
        let mut periods = (!own.is_empty()).then_some(own);
        for of_node in ["source", "target"]
            .iter()
            .filter_map(|end| self.periods.get(edge.get(end)?))
        {
            periods =
                Some(periods.map_or_else(|| of_node.clone(), |periods| common(&periods, of_node)));
        }

        edge.attributes
            .retain(|attribute| !TIME_ATTRIBUTES.contains(&attribute.name.as_str()));
        if let Some(periods) = periods {
            let spells = Vec::from_iter(periods.iter().map(Period::spell));
            edge.attributes
                .insert(0, Attribute::new("timeset", Spell::write_all(&spells)));
        }
        document.add_edge(&edge.attributes, edge.line)
    }

    fn visit(
        &mut self,
        element: Element,
        outer: &mut [Element],
        document: &mut Document,
    ) -> Result<()> {
        let depth = outer.len();
        match (element.name.as_str(), outer) {
            ("graph", [_]) => document.graphs += 1,
            ("edge", _) => self.add_edge(element, depth, document)?,
            ("node", _) => {
                document.add_node(element.get("id"), element.line)?;
                let periods = self.take_periods(&element, depth)?;
                if !periods.is_empty() {
                    self.periods
                        .insert(element.get("id").unwrap_or_default().to_owned(), periods);
                }
            }

            // GEXF 1.1 calls them slices.
            ("spell" | "slice", [.., owner, _])
                if matches!(owner.name.as_str(), "node" | "edge") =>
            {
                let mut periods = periods_of(&element)?;
                if periods.is_empty() {
                    periods.push(Period::new(Spell::ALWAYS, element.line)?);
                }
                self.spells
                    .extend(periods.into_iter().map(|period| (depth - 2, period)));
            }

            ("default", [.., parent]) => parent
                .attributes
                .push(Attribute::new("default", element.text)),
            ("attribute", [.., parent]) if parent.get("class") == Some("edge") => {
                let id = element.get("id").unwrap_or_default();
                let title = element.get("title").unwrap_or(id);
                self.titles.insert(id.to_owned(), title.to_owned());
                if let Some(default) = element.get("default") {
                    document.edges.set_default(title, default);
                }
            }
            ("attvalue", [.., owner, _]) if owner.name == "edge" => {
                let id = element.get("for").or(element.get("id")).unwrap_or_default();
                let title = self.titles.get(id).map_or(id, String::as_str);
                owner.attributes.push(Attribute::new(
                    title,
                    element.get("value").unwrap_or_default(),
                ));
            }
            _ => {}
        }
        Ok(())
    }
}

pub fn gather(text: &Text, document: &mut Document) -> Result<()> {
    document.name_the_ends();
    let mut gatherer = Gatherer::default();
    xml::walk(text, |element, outer| {
        gatherer.visit(element, outer, document)
    })
}
