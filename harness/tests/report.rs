//! What `report` makes of stored results.

mod desk;

use desk::{Desk, line_starting};
use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

const FORMAT_1: &str = include_str!("data/results-format-1.csv");

fn in_project(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .join(path)
}

/// A results file of graph workloads, from each row's structure, workload and time. `None` is a time-out.
fn results(rows: &[(&str, &str, Option<u32>)]) -> String {
    let mut text = FORMAT_1.lines().next().unwrap().to_owned();
    for (structure, workload, time) in rows {
        let outcome = time.map_or("timeout,,1000000000".to_owned(), |time| {
            format!("ok,{time},{}", time * 100)
        });
        text += &format!(
            "\n{structure},{workload},50,1,{outcome},0,,100,0,100,1,1,,,,,,,,,,,,graph,compare,0.5,1,,1,,,0.1.0,1"
        );
    }
    text
}

#[test]
fn the_published_pages_show_the_published_results() {
    let desk = Desk::new();
    let pages = ["README.md", "reports/README.md"]
        .map(|path| fs::read_to_string(in_project(path)).unwrap());
    let without_tables = |page: &str| {
        page.lines()
            .filter(|line| !line.contains("× on "))
            .collect::<Vec<_>>()
            .join("\n")
            + "\n"
    };

    desk.write("front.md", &without_tables(&pages[0]));
    desk.write("report.md", &without_tables(&pages[1]));
    assert!(desk.read("front.md") != pages[0]);

    let results = fs::read_to_string(in_project("reports/results.csv")).unwrap();
    assert_eq!(
        desk.warnings("report - --page front.md --page report.md", &results),
        [""; 0]
    );
    assert!(
        [desk.read("front.md"), desk.read("report.md")] == pages,
        "a page's tables are stale"
    );

    let linked = BTreeSet::from_iter(
        pages[1]
            .split(['(', ')'])
            .filter(|link| link.ends_with(".png")),
    );
    assert_eq!(Vec::from_iter(linked), desk.charts("."));
}

#[test]
fn results_of_format_1_still_open() {
    let desk = Desk::new();
    assert_eq!(
        line_starting(&desk.ok("report -", FORMAT_1), &["ring"]),
        ["ring", "5,000", "217", "time-out"]
    );

    // A whole report, with every study.
    fs::copy(
        in_project("harness/tests/results/format-1.csv.gz"),
        desk.0.path().join("whole.csv.gz"),
    )
    .unwrap();

    let out = desk.ok("report whole.csv.gz", "");
    assert_eq!(
        line_starting(&out, &["link-cut", "lctree"])[3..5],
        ["5.2×", "1.1× on sweep"]
    );
    assert_eq!(desk.charts(".").len(), 12);
}

#[test]
fn a_headline_takes_the_best_rival_on_each_workload() {
    let mut rows = vec![
        ("adaptive", "a", Some(10)),
        ("labels", "a", Some(20)),
        ("dndtree", "a", Some(90)),
        ("offline", "a", Some(1)),
        ("adaptive", "b", Some(10)),
        ("labels", "b", None),
        ("dndtree", "b", Some(80)),
        ("adaptive", "c", Some(10)),
        ("labels", "c", None),
        ("dndtree", "c", None),
    ];
    let out = Desk::new().ok("report -", &results(&rows));
    let line = line_starting(&out, &["adaptive", "the best rival"]);

    assert_eq!(
        line[2..],
        ["graphs of 50 vertices: 2 of 3", "4.0×", "2.0× on a", "c"]
    );

    rows.extend([("adaptive", "d", None), ("labels", "d", Some(5))]);
    let out = Desk::new().ok("report -", &results(&rows));
    assert_eq!(
        line_starting(&out, &["adaptive", "the best rival"])[3..5],
        ["", "adaptive timed out on d"]
    );
}

/// What `report` makes of one workload, from our time and a rival's on each seed.
fn report_on_seeds(times: &[[u64; 2]]) -> String {
    let seeds = times.len();
    let mut text = FORMAT_1.lines().next().unwrap().to_owned() + ",seeds";
    for (seed, pair) in times.iter().enumerate() {
        for (structure, time) in ["adaptive", "labels"].iter().zip(pair) {
            text += &format!(
                "\n{structure},a,50,1,ok,{time},{time}00,0,,100,0,100,1,1,,,,,,,,,,,,graph,compare,0.5,{seed},,1,,,0.1.0,1,{seeds}"
            );
        }
    }
    Desk::new().ok("report -", &text)
}

#[test]
fn several_seeds_give_a_speed_up_from_neighbouring_runs_with_an_interval() {
    // The machine slows tenfold from seed to seed, and the ratios are 1.1, 2.2, 4.4, 8.8 and 17.6.
    let times = [0, 1, 2, 3, 4].map(|seed| {
        let slowness = 10u64.pow(seed);
        [10 * slowness, (11 * slowness) << seed]
    });

    let out = report_on_seeds(&times);
    assert_eq!(
        line_starting(&out, &["adaptive", "the best rival"])[3],
        "4.40× (1.13 to 17.2)"
    );
    assert!(out.contains("5 seeds") && !out.contains("Set 1"), "{out}");
}

#[test]
fn a_speed_up_is_not_rounded_out_of_its_interval() {
    let out = report_on_seeds(&[[100, 135], [100, 136], [100, 137]]);
    assert_eq!(
        line_starting(&out, &["adaptive", "the best rival"])[3],
        "1.36× (1.34 to 1.39)"
    );
}
