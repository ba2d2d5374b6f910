//! KONECT: `% FORMAT WEIGHTS`, then `u v [weight [time]]`.

use super::preamble::find_header;
use crate::event::{Action, Event};
use crate::lines::Lines;
use crate::names::{Numbering, Side};
use crate::problem::Result;
use crate::rows::Direction;
use crate::rows::Rows;
use crate::text::quote;
use crate::time::TimeReader;
use crate::words::{data_words, is_digits, is_separator, words};
use crate::{Options, Vertices};

pub fn is_banner(text: &str) -> bool {
    Banner::parse(text).is_some()
}

struct Banner {
    bipartite: bool,
    directed: bool,
    /// Only then does the third column add and remove.
    dynamic: bool,
}

impl Banner {
    pub fn parse(text: &str) -> Option<Self> {
        let mut words =
            words(text.trim_start_matches(is_separator).strip_prefix('%')?).map(str::to_lowercase);
        let kind = words
            .next()
            .filter(|kind| ["sym", "asym", "bip"].contains(&kind.as_str()))?;
        Some(Self {
            bipartite: kind == "bip",
            directed: kind == "asym",
            dynamic: words.next().is_some_and(|weights| weights == "dynamic"),
        })
    }
}

pub fn read(lines: &mut Lines, options: &Options) -> Result<Rows> {
    let mut line = find_header(
        lines,
        |text| Banner::parse(text).is_some(),
        "'% sym', '% asym' or '% bip'",
    )?;
    let Banner {
        bipartite,
        directed,
        dynamic,
    } = Banner::parse(&line.text).expect("the header is a banner");
    let mut columns = options
        .columns
        .as_ref()
        .map(|columns| columns.resolve(None))
        .transpose()?;
    let (mut names, mut times) = (
        Numbering::new(options.max_vertices),
        TimeReader::new(options.date_order, options.time_unit),
    );
    let mut rows = Rows::without_vertices();
    while lines.read(&mut line)? {
        let mut words = data_words(&line.text);
        let fields: [_; 8] = std::array::from_fn(|_| words.next());
        if fields[0].is_none() {
            continue;
        }
        let field =
            |column: usize, what: &str| {
                fields.get(column).copied().flatten().ok_or_else(|| {
                    line.error(format!("{what} in column {} is missing", column + 1))
                })
            };
        let (ends, time) = *columns.get_or_insert(([0, 1], fields[3].map(|_| 3)));
        let mut end = |side: usize| match field(ends[side], "the vertex")? {
            name if is_digits(name) => names.vertex(
                name,
                if bipartite && side == 1 {
                    Side::Right
                } else {
                    Side::Left
                },
                &line,
            ),
            name => Err(line.error(format!(
                "a KONECT vertex is a whole number, not {}",
                quote(name)
            ))),
        };
        let (u, v) = (end(0)?, end(1)?);
        let action = match dynamic
            .then(|| field(2, "the +1 or -1"))
            .transpose()?
            .map(|sign| (sign.parse::<f64>(), sign))
        {
            None | Some((Ok(1.0), _)) => Action::Insert,
            Some((Ok(-1.0), _)) => Action::Remove,
            Some((_, other)) => {
                return Err(line.error(format!(
                    "in a dynamic file column 3 is +1 or -1, not {}",
                    quote(other)
                )));
            }
        };
        match time {
            Some(column) => times.push(field(column, "the time")?, &line)?,
            None if options.columns.is_none() && fields[3].is_some() => {
                return Err(line
                    .error("this row has a time, and the first row has none")
                    .remedy("columns", "1,2", "ignores times"));
            }
            None => {}
        }
        rows.push(
            Event {
                action,
                source: u,
                target: v,
            },
            line.number,
        );
    }
    let ([source, target], time) = columns.unwrap_or(([0, 1], None));
    let time = time.map_or(String::new(), |time| format!(", time {}", time + 1));
    let traits = [
        (bipartite, "bipartite"),
        (dynamic, "column 3 adds and removes"),
    ];
    rows.notes.push(format!(
        "columns: source {}, target {}{time}",
        source + 1,
        target + 1
    ));
    rows.notes.extend(
        traits
            .into_iter()
            .filter(|&(holds, _)| holds)
            .map(|(_, note)| note.to_owned()),
    );
    rows.vertices = Vertices::named(names.finish(), bipartite);
    rows.times = times.finish(&mut rows.warnings)?;
    if directed {
        rows.direction = Direction::Matters;
    }
    Ok(rows)
}
