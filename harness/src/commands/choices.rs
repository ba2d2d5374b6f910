//! What the command line calls the values of the file reader's enums.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use graph_files::Format;
use graph_files::time::{DateOrder, Unit};

/// Each value with its names. The first name is the one that is shown.
pub struct Choices<T: 'static>(&'static [Choice<T>]);

struct Choice<T> {
    value: T,
    names: &'static [&'static str],
}

const fn choice<T>(value: T, names: &'static [&'static str]) -> Choice<T> {
    Choice { value, names }
}

pub const FORMATS: Choices<Format> = Choices(&[
    choice(Format::Edges, &["edges", "edge-list", "edgelist", "csv"]),
    choice(Format::Konect, &["konect"]),
    choice(Format::MatrixMarket, &["matrix-market", "mtx"]),
    choice(Format::Matrix, &["matrix"]),
    choice(Format::Dimacs, &["dimacs"]),
    choice(Format::Metis, &["metis"]),
    choice(Format::Adjacency, &["adjacency", "adjlist"]),
    choice(Format::Sif, &["sif"]),
    choice(Format::GraphMl, &["graphml"]),
    choice(Format::Gexf, &["gexf"]),
    choice(Format::Gml, &["gml"]),
    choice(Format::Pajek, &["pajek"]),
    choice(Format::Json, &["json"]),
    choice(Format::Seq, &["seq"]),
    choice(Format::Trace, &["trace"]),
]);

pub const DATE_ORDERS: Choices<DateOrder> = Choices(&[
    choice(DateOrder::Dmy, &["dmy"]),
    choice(DateOrder::Mdy, &["mdy"]),
    choice(DateOrder::Ymd, &["ymd"]),
]);

pub const TIME_UNITS: Choices<Unit> = Choices(&[
    choice(Unit::Nanosecond, &["ns", "nanosecond", "nanoseconds"]),
    choice(Unit::Microsecond, &["us", "microsecond", "microseconds"]),
    choice(Unit::Millisecond, &["ms", "millisecond", "milliseconds"]),
    choice(Unit::Second, &["s", "sec", "second", "seconds"]),
    choice(Unit::Minute, &["m", "min", "minute", "minutes"]),
    choice(Unit::Hour, &["h", "hour", "hours"]),
    choice(Unit::Day, &["d", "day", "days"]),
    choice(Unit::Week, &["w", "week", "weeks"]),
    choice(Unit::Month, &["mo", "month", "months"]),
    choice(Unit::Year, &["y", "year", "years"]),
]);

impl<T: Copy + PartialEq + Send + Sync> Choices<T> {
    pub fn parser(self) -> impl TypedValueParser<Value = T> {
        let possible = self
            .0
            .iter()
            .map(|choice| PossibleValue::new(choice.names[0]).aliases(&choice.names[1..]));

        PossibleValuesParser::new(possible).map(move |given| {
            let given = given.to_lowercase();
            let chosen = self.0.iter().find(|choice| choice.names.contains(&&*given));
            chosen.expect("clap lets only these names through").value
        })
    }

    pub fn name(self, value: T) -> String {
        let chosen = self.0.iter().find(|choice| choice.value == value);
        chosen.expect("every value has a name").names[0].to_owned()
    }
}
