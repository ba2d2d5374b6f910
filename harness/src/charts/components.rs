//! The charts of `harness components`: a series through time, or the sizes in a static graph.

use super::axis::{Notation, Scale};
use super::figure::{Content, Figure, Panel};
use super::palette::look_of;
use super::plot::{Dimension, Plot, Series};
use super::ranking::{Entry, Ranking};
use crate::results::summary::Outcome;
use crate::text::{counted, figure};
use graph_files::time::{Clock, ONE, Ticks, Unit};
use hdt::Census;
use std::collections::BTreeMap;
use std::iter;
use std::ops::RangeInclusive;

/// How many of the largest components are shown one by one.
const LARGEST_SHOWN: usize = 10;

pub struct Moment {
    pub time: Ticks,
    pub census: Census,
}

/// `clock` is `None` for a file without times.
pub fn series(title: String, note: String, clock: Option<Clock>, moments: &[Moment]) -> Figure {
    let place = |time: Ticks| {
        let seconds = clock.and_then(|clock| clock.unix_seconds(time));
        seconds.unwrap_or(time as f64 / ONE as f64)
    };

    let line = |name: &str, count: fn(&Census) -> usize| {
        let point = |moment: &Moment| {
            let height = Outcome::exactly(count(&moment.census) as f64);
            (place(moment.time), height)
        };
        Series {
            name: name.to_owned(),
            points: moments.iter().map(point).collect(),
        }
    };

    // Under a window nearly every component is an isolated vertex, so those are drawn apart.
    let components = line("components", |census| census.components - census.isolated);
    let vertices = vec![
        line("vertices", |census| census.vertices),
        line("isolated", |census| census.isolated),
        line("largest", |census| census.largest),
    ];
    let edges = line("edges", |census| census.edges);

    let x = time_axis(clock);
    Figure {
        title,
        notes: vec![note],
        columns: 1,
        panels: vec![
            plot(
                "Components of two or more vertices",
                x,
                "components",
                vec![components],
            ),
            plot(
                "All vertices, the isolated ones, and those in the largest component",
                x,
                "vertices",
                vertices,
            ),
            plot("Live edges", x, "distinct pairs", vec![edges]),
        ],
    }
}

fn time_axis(clock: Option<Clock>) -> Dimension {
    let title = match clock {
        Some(clock) if clock.unix_seconds(0).is_some() => {
            return Dimension {
                title: "date (UTC)",
                scale: Scale::Dates,
            };
        }
        Some(Clock::Counted(Unit::Year)) => "year",
        Some(_) => "time, in the file's unit",
        None => "update number",
    };
    Dimension {
        title,
        scale: Scale::Linear,
    }
}

fn plot(title: &str, x: Dimension, unit: &'static str, series: Vec<Series>) -> Panel {
    let y = Dimension {
        title: unit,
        scale: Scale::FromZero,
    };

    Panel {
        title: title.to_owned(),
        content: Content::Plot(Plot {
            x,
            y,
            series,
            guides: Vec::new(),
            also_shown: Vec::new(),
        }),
    }
}

/// `counts` tells how many components there are of each size.
pub fn sizes(title: String, census: Census, counts: &BTreeMap<usize, usize>) -> Figure {
    let note = format!(
        "{} and {} form {}.",
        counted(figure(census.vertices as f64), "vertex"),
        counted(figure(census.edges as f64), "edge"),
        counted(figure(census.components as f64), "component")
    );

    Figure {
        title,
        notes: vec![note],
        columns: 1,
        panels: vec![
            ranking("The largest components", "vertices", largest(counts)),
            ranking(
                "All components, by their number of vertices",
                "components",
                by_size(counts),
            ),
        ],
    }
}

fn largest(counts: &BTreeMap<usize, usize>) -> Vec<Entry> {
    let descending = counts.iter().rev();
    let sizes = descending.flat_map(|(&size, &count)| iter::repeat_n(size, count));

    let ranked = (1..=LARGEST_SHOWN).zip(sizes);
    ranked
        .map(|(rank, size)| entry(format!("no. {rank}"), "largest", size))
        .collect()
}

/// Sizes are grouped by their number of digits, except for those of one and two vertices.
fn class_of(size: usize) -> RangeInclusive<usize> {
    if size <= 2 {
        return size..=size;
    }

    let power = 10usize.pow(size.ilog10());
    power.max(3)..=10 * power - 1
}

fn by_size(counts: &BTreeMap<usize, usize>) -> Vec<Entry> {
    let mut classes = Vec::from_iter(counts.keys().copied().map(class_of));
    classes.dedup();

    let entry_of = |class: RangeInclusive<usize>| {
        let least = figure(*class.start() as f64);
        let most = figure(*class.end() as f64);
        let label = if least == most {
            least
        } else {
            format!("{least} to {most}")
        };

        let count = counts.range(class).map(|(_, count)| count).sum();
        entry(label, "components", count)
    };
    classes.into_iter().map(entry_of).collect()
}

fn entry(label: String, series: &str, count: usize) -> Entry {
    Entry {
        label,
        look: look_of(series),
        outcome: Outcome::exactly(count as f64),
    }
}

fn ranking(title: &str, unit: &'static str, entries: Vec<Entry>) -> Panel {
    Panel {
        title: title.to_owned(),
        content: Content::Ranking(Ranking {
            unit,
            notation: Notation::Full,
            entries,
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(entries: &[Entry]) -> Vec<String> {
        let write = |entry: &Entry| format!("{}: {}", entry.label, entry.outcome.median().unwrap());
        entries.iter().map(write).collect()
    }

    #[test]
    fn sizes_are_ranked_and_grouped() {
        let counts = BTreeMap::from([(1, 40), (3, 1), (9, 2), (1000, 1)]);

        assert_eq!(
            written(&by_size(&counts)),
            ["1: 40", "3 to 9: 3", "1,000 to 9,999: 1"]
        );

        let largest = written(&largest(&counts));
        assert_eq!(largest.len(), LARGEST_SHOWN);
        assert_eq!(largest[..3], ["no. 1: 1000", "no. 2: 9", "no. 3: 9"]);
    }

    #[test]
    fn the_top_panel_leaves_out_isolated_vertices() {
        let mut census = Census::default();
        census.vertices = 100;
        census.edges = 3;
        census.components = 97;
        census.isolated = 95;
        census.largest = 3;

        let figure = series(
            String::new(),
            String::new(),
            None,
            &[Moment { time: ONE, census }],
        );

        let Content::Plot(plot) = &figure.panels[0].content else {
            panic!("the top panel is no plot");
        };
        assert_eq!(plot.series.len(), 1);
        assert_eq!(plot.series[0].points[0].1.median(), Some(2.0));
    }
}
