//! Rows of rankings that each sum up many runs: over workloads, sizes or structures.

use super::axis::Notation;
use super::figure::Panel;
use super::palette::look_of;
use super::panels::sorted;
use super::ranking::Entry;
use crate::results::Row;
use crate::results::speed_ups::LOOKING_AHEAD;
use crate::results::summary::{Metric, Outcome, Rows, TOTAL_TIME, geometric_mean};
use crate::text::{counted, factor, listed};

/// The structures of one family, by how far they are behind the fastest.
pub fn standings(rows: &Rows) -> Panel {
    // A structure that skips some workloads has no mean to set beside the others.
    let workloads = rows.by_workload();
    let runs_all = |name: &&str| {
        let runs = |(_, rows): &(&str, Rows)| rows.structures().contains(name);
        workloads.iter().all(runs)
    };
    let (ranked, left_out): (Vec<_>, Vec<_>) = rows.structures().into_iter().partition(runs_all);
    let rows = rows.filter(|row| ranked.contains(&row.structure.as_str()));

    let mut title = format!("Over {}", counted(workloads.len(), "workload"));
    if !left_out.is_empty() {
        title += &format!(", without {}, which ran only some", listed(&left_out));
    }
    sorted(
        title,
        ranked.iter().map(|name| standing(&rows, name)).collect(),
        "time, over that of the fastest on each workload",
        Notation::Factor,
    )
}

/// How far a structure is behind the fastest on each workload.
fn standing(rows: &Rows, structure: &str) -> Entry {
    let time_or_limit = |rows: &Rows| {
        let limit_ns = rows.longest_limit_s() * 1e9;
        rows.median(TOTAL_TIME).unwrap_or(limit_ns)
    };

    let mut lags = Vec::new();
    let mut time_outs = 0;
    for (workload, rows) in rows.by_workload() {
        let all = rows.by_structure();
        let times = all.iter().map(|(_, rows)| time_or_limit(rows));
        let fastest = times.fold(f64::INFINITY, f64::min);

        let own = rows.of(structure, workload);
        lags.push(time_or_limit(&own) / fastest);
        time_outs += usize::from(own.outcome(TOTAL_TIME) == Some(Outcome::TimedOut));
    }

    let mut label = structure.to_owned();
    if LOOKING_AHEAD.contains(&structure) {
        label += " (knows what comes)";
    }
    if time_outs > 0 {
        label += &format!(" (times out on {time_outs})");
    }

    let mean = geometric_mean(lags.iter().copied().map(Some)).expect("it ran a workload");
    Entry {
        label,
        look: look_of(structure),
        outcome: Outcome::Measured {
            low: lags.iter().copied().fold(mean, f64::min),
            median: mean,
            high: lags.iter().copied().fold(mean, f64::max),
        },
    }
}

/// A structure's cost at its largest size, with a whisker from that at its smallest.
pub fn growth(structure: &str, rows: &Rows, metric: Metric) -> Option<Entry> {
    let mut sizes = rows.group(|row| row.vertices);
    sizes.sort_by_key(|&(size, _)| size);
    let smallest = sizes.first()?.1.outcome(metric)?;
    let largest = sizes.last()?.1.outcome(metric)?;

    let (label, outcome) = match smallest.median().zip(largest.median()) {
        Some((first, last)) => (
            format!("{structure} ({})", factor(last / first)),
            Outcome::Measured {
                low: first.min(last),
                median: last,
                high: first.max(last),
            },
        ),
        None => (structure.to_owned(), largest),
    };
    Some(Entry {
        label,
        look: look_of(structure),
        outcome,
    })
}

/// The fastest structure at one share of queries, and its lead.
pub fn winner((percent, rows): &(f64, Rows)) -> Option<Entry> {
    let timed = |(name, rows): (_, Rows)| Some((name, rows.median(Row::ns_after_setup)?));
    let mut times = Vec::from_iter(rows.by_structure().into_iter().filter_map(timed));
    times.sort_by(|(_, a), (_, b)| a.total_cmp(b));

    let &(name, time) = times.first()?;
    let lead = times.get(1).map_or(String::new(), |(second, its_time)| {
        format!(", {} as fast as {second}", factor(its_time / time))
    });
    Some(Entry {
        label: format!("{percent}% queries: {name}{lead}"),
        look: look_of(name),
        outcome: rows
            .filter(|row| row.structure == name)
            .outcome(Row::ns_after_setup)?,
    })
}

#[cfg(test)]
mod tests {
    use super::super::figure::Content;
    use super::*;

    /// Rows of 100 operations with a limit of a millisecond. A time of `None` is a time-out.
    fn rows(runs: &[(&str, &str, Option<u32>)]) -> Vec<Row> {
        let sample = include_str!("../../tests/data/results-format-1.csv");
        let mut text = sample.lines().next().unwrap().to_owned();
        for (structure, workload, time) in runs {
            let outcome = time.map_or("timeout,,1000000".to_owned(), |time| {
                format!("ok,{time},{time}00")
            });
            text += &format!(
                "\n{structure},{workload},50,1,{outcome},0,,100,0,100,1,1,,,,,,,,,,,,graph,compare,0.5,1,,0.001,,,0.1.0,1"
            );
        }

        let mut reader = csv::Reader::from_reader(text.as_bytes());
        reader.deserialize().map(Result::unwrap).collect()
    }

    #[test]
    fn neither_a_time_out_nor_a_skipped_workload_wins_a_place() {
        let rows = rows(&[
            ("labels", "a", Some(5)),
            ("labels", "b", None),
            ("adaptive", "a", Some(20)),
            ("adaptive", "b", Some(100)),
            ("union-find", "a", Some(1)),
        ]);
        let panel = standings(&Rows(rows.iter().collect()));
        assert!(panel.title.contains("without union-find"));

        let Content::Ranking(ranking) = panel.content else {
            unreachable!()
        };
        let shown =
            |entry: &Entry| format!("{}: {:.1}", entry.label, entry.outcome.median().unwrap());
        assert_eq!(
            Vec::from_iter(ranking.entries.iter().map(shown)),
            ["adaptive: 2.0", "labels (times out on 1): 10.0"]
        );
    }
}
