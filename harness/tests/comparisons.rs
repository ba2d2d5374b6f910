//! What a comparison prints and draws.

mod desk;

use desk::{Desk, line_starting};
use std::collections::BTreeSet;
use std::fs;

#[test]
fn a_comparison_interleaves_its_repeats_and_can_be_redrawn() {
    let desk = Desk::new();
    let flags = "--structure ett,link-cut --workload sweep,ring --vertices 100,200 --repeats 2 --time-limit 60";
    let out = desk.ok(&format!("{flags} --out run"), "");
    assert!(
        out.contains("| sweep") && out.ends_with("5 charts to run\n"),
        "{out}"
    );

    let structures = desk.column("run/results.csv", "structure");
    assert_eq!(structures[..4], ["ett", "link-cut", "ett", "link-cut"]);
    assert_eq!(
        structures[8..12],
        ["hdt-ett", "hdt-link-cut", "hdt-ett", "hdt-link-cut"]
    );

    desk.ok("report run/results.csv --out again", "");
    assert!(desk.png("run/graphs-by-size.png") == desk.png("again/graphs-by-size.png"));
}

#[test]
fn one_structure_gets_one_panel_and_a_next_step() {
    let desk = Desk::new();
    let out = desk.ok(
        "--structure ett --vertices 100 --repeats 1 --time-limit 60 --out .",
        "",
    );

    assert!(
        out.ends_with("run: cargo run -p harness -- --structure ett,link-cut\n"),
        "{out}"
    );

    // A row for each workload, and not a panel.
    let png = desk.png("forests.png");
    let height = png::Decoder::new(std::io::Cursor::new(png))
        .read_info()
        .unwrap()
        .info()
        .height;
    assert!(height < 600, "{height}");
}

#[test]
fn seeds_count_up_and_a_time_out_ends_them() {
    let desk = Desk::new();
    let flags = "--structure adaptive --workload ring,sparse --vertices 100 --repeats 1 --seed 7 --seeds 2 --out .";

    desk.ok(&format!("{flags} --time-limit 60"), "");
    assert_eq!(desk.column("results.csv", "seed"), ["7", "8", "7", "8"]);
    desk.ok(&format!("{flags} --time-limit 1e-9"), "");
    assert_eq!(desk.column("results.csv", "seed"), ["7", "7"]);
}

#[test]
fn sizes_stand_side_by_side() {
    let flags =
        "--structure ett --workload path --vertices 100,200 --repeats 1 --time-limit 60 --out .";
    let out = Desk::new().ok(flags, "");

    assert_eq!(
        line_starting(&out, &["workload"]),
        ["workload", "ett 100", "ett 200"]
    );
    assert_eq!(out.matches("| path-churn").count(), 1);
}

#[test]
fn a_file_may_have_a_label_and_be_asked_about_live_ends() {
    let desk = Desk::new();
    let stream =
        String::from_iter((0..200).map(|time| format!("{} {} {time}\n", 2 * time, 2 * time + 1)));
    desk.write("a.txt", &stream);

    let flags = "a.txt --window 1 --columns 1,2,3";
    let [random, live] =
        ["random", "live-ends"].map(|ask| desk.ok(&format!("generate {flags} --ask {ask}"), ""));
    assert_eq!(random, desk.ok(&format!("generate {flags}"), ""));

    // One edge is live at a time, so the query after its insertion is about its own ends.
    let lines = Vec::from_iter(live.lines().map(|line| Vec::from_iter(line.split(' '))));
    let insertions = Vec::from_iter(lines.windows(2).filter(|pair| pair[0][0] == "+"));
    assert_eq!(insertions.len(), 200);
    for pair in insertions {
        assert!(
            pair[1][0] == "?" && pair[1][1..].iter().all(|end| pair[0].contains(end)),
            "{pair:?}"
        );
    }

    let compare =
        format!("--structure adaptive,labels --repeats 1 --out . --input {flags} --ask live-ends");
    let out = desk.ok(&format!("{compare} --label calls"), "");
    assert!(
        out.contains("| calls") && out.contains("asked about live ends"),
        "{out}"
    );
    desk.fails(
        1,
        &format!("{compare} --label one two"),
        "",
        "--label needs",
    );
}

#[test]
fn unlike_runs_stay_apart() {
    let desk = Desk::new();
    let run = |flags: &str| {
        desk.ok(
            &format!("--structure link-cut --workload deep-churn --vertices 100 --repeats 1 --out run {flags}"),
            "",
        );
        desk.read("run/results.csv")
    };
    let first = run("--queries 0");

    for (flags, sets) in [
        ("--queries 0 --time-limit 9", 1),
        ("--queries 99%", 2),
        ("--queries 0 --operations 900", 2),
        ("--queries 0 --seed 2", 2),
        ("--queries 0 --reach 3", 2),
    ] {
        let joined = first.clone() + run(flags).split_once('\n').unwrap().1;
        let out = desk.ok("report - --out joined", &joined);
        assert_eq!(out.matches("| deep-churn").count(), sets, "{flags}: {out}");
        assert_eq!(desk.charts("joined").len(), sets, "{flags}");
    }
}

#[test]
fn each_study_sweeps_its_axis_and_prints_a_table() {
    for (study, sizes, axis, points) in [
        ("queries", "100", "query_share", 6),
        ("diameter", "100", "reach_vertices", 6),
        ("costs", "50,100", "vertices", 2),
        ("theory", "50,100", "vertices", 2),
        ("scale", "50,100", "vertices", 2),
        ("latency", "100", "workload", 5),
        ("memory", "100", "workload", 4),
        ("race", "100", "workload", 30),
    ] {
        let desk = Desk::new();
        let out = desk.ok(
            &format!("--study {study} --vertices {sizes} --operations 1600 --repeats 1 --out ."),
            "",
        );

        assert!(
            out.contains("|--") && out.ends_with("and 1 chart to .\n"),
            "{study}: {out}"
        );
        assert_eq!(
            BTreeSet::from_iter(desk.column("results.csv", axis)).len(),
            points,
            "{study}"
        );
        assert_eq!(
            BTreeSet::from_iter(desk.column("results.csv", "time_limit_s")).len(),
            1,
            "{study}"
        );

        desk.png(&format!("{study}.png"));

        if study == "race" {
            assert_eq!(
                line_starting(&out, &["adaptive", "the best rival"])[2],
                "graphs of 100 vertices: 15 of 15"
            );
        }
    }
}

#[test]
fn the_study_of_theory_draws_forests_that_run_alone() {
    let desk = Desk::new();
    desk.ok(
        "--study theory --workload random-churn --vertices 50,100 --operations 200 --out .",
        "",
    );
    assert_eq!(desk.charts("."), ["theory.png"]);
}

#[test]
fn by_default_every_edge_goes_and_comes() {
    let desk = Desk::new();
    for share in ["0", "0.5", "0.9"] {
        let flags = "--structure offline --workload path-build,sweep,teardown --vertices 100 --repeats 1 --out .";
        assert_eq!(
            desk.warnings(&format!("{flags} --queries {share}"), ""),
            [""; 0]
        );

        let [insertions, edges] = ["insertions", "peak_edges"].map(|name| {
            Vec::from_iter(
                desk.column("results.csv", name)
                    .iter()
                    .map(|cell| cell.parse::<u32>().unwrap()),
            )
        });

        assert!(
            insertions[0] >= 2 * edges[0] && insertions[1] >= 99 && insertions[2] >= 2 * edges[2],
            "{share}"
        );
    }
}

#[test]
fn a_reused_folder_keeps_no_stale_chart_and_loses_no_other_file() {
    let desk = Desk::new();
    let flags = "--structure ett --repeats 1 --out .";
    desk.ok(
        &format!("{flags} --workload ring,sweep --vertices 50,100"),
        "",
    );
    desk.write("memory.png", "the user's own");
    fs::copy(
        desk.0.path().join("graphs.png"),
        desk.0.path().join("kept.png"),
    )
    .unwrap();

    let warnings = desk.warnings(&format!("{flags} --workload sweep --vertices 50"), "");
    assert_eq!(
        warnings,
        ["./memory.png does not show these results, and was left as it is"]
    );
    assert_eq!(desk.charts("."), ["forests.png", "kept.png", "memory.png"]);
}

#[test]
fn a_run_that_answered_nothing_claims_no_match() {
    let desk = Desk::new();
    let flags = "--structure adaptive --workload ring --vertices 100 --repeats 2 --out .";
    assert!(
        desk.ok(&format!("{flags} --time-limit 60"), "")
            .contains("Every answer matched the oracle: 400 checked.")
    );

    for nothing in ["--queries 0", "--time-limit 1e-9"] {
        let out = desk.ok(&format!("{flags} {nothing}"), "");
        assert!(
            out.contains("No query was answered") && !out.contains("matched"),
            "{out}"
        );
    }
}

#[test]
fn what_does_not_apply_is_named() {
    let desk = Desk::new();
    desk.write("a.trace", include_str!("data/paths.trace"));
    desk.write("a.csv", include_str!("data/messages.csv"));

    let small = "--vertices 50 --repeats 1";

    for (args, warning) in [
        (
            format!("--structure ett,union-find --workload ring {small}"),
            "union-find does not run ring",
        ),
        (
            format!("--structure parent-pointers --workload ring,sweep {small}"),
            "parent-pointers does not run ring",
        ),
        (
            format!("--structure ett --workload ring --reach 5 {small}"),
            "--reach has no effect",
        ),
        (
            format!("--structure ett --workload ring --window 5 --header no {small}"),
            "--window and --header have no",
        ),
        (
            format!("--structure ett --workload path --operations 100 {small}"),
            "--operations is too few",
        ),
        (
            format!("--study queries --queries 0.3 --operations 100 {small}"),
            "--queries fixes what",
        ),
        (
            "--structure ett --input a.trace --seed 3 --queries 0".to_owned(),
            "--queries and --seed have no effect",
        ),
        (
            "--structure ett --input a.csv --operations 9".to_owned(),
            "--operations has no effect",
        ),
        (
            "--structure ett,union-find --input a.trace".to_owned(),
            "union-find does not run a.trace",
        ),
        (
            "generate a.csv --vertices 9".to_owned(),
            "--vertices has no effect",
        ),
        (
            "generate ring --columns 1,2".to_owned(),
            "--columns has no effect",
        ),
        (
            "components a.trace --header yes".to_owned(),
            "--header has no effect",
        ),
    ] {
        let out = if args.starts_with("--") {
            " --out run"
        } else {
            ""
        };
        let warnings = desk.warnings(&format!("{args}{out}"), "");

        assert!(
            matches!(&warnings[..], [only] if only.starts_with(warning)),
            "{args}: {warnings:?}"
        );
    }

    for args in [
        format!("--structure ett {small}"),
        format!("--structure ett --workload deep,ring --reach 5 {small}"),
    ] {
        assert_eq!(desk.warnings(&format!("{args} --out run"), ""), [""; 0]);
    }
}

#[test]
fn the_study_of_weights_has_names_of_its_own_and_rates_a_stopped_run() {
    let desk = Desk::new();
    let study = "--study spanning --repeats 2 --out .";

    let out = desk.ok(&format!("{study} --vertices 100 --operations 200"), "");
    assert!(
        out.contains("Every answer matched the oracle: 9,600 checked"),
        "{out}"
    );
    assert_eq!(desk.charts("."), ["spanning.png"]);

    let slow = "--structure kruskal --workload ring --vertices 1000 --time-limit 0.001";
    let out = desk.ok(&format!("{study} {slow}"), "");
    assert_eq!(desk.column("results.csv", "status"), ["timeout", "timeout"]);
    assert!(out.contains("| ring") && !out.contains("time-out"), "{out}");

    desk.write("roads.txt", "1 2\n2 3\n3 1\n1 3\n");
    desk.ok(
        &format!("{study} --structure scan --input roads.txt --operations 50"),
        "",
    );
    assert_eq!(desk.column("results.csv", "peak_edges"), ["3", "3"]);

    desk.fails(
        1,
        &format!("{study} --structure ett"),
        "",
        "it has spanning-forest",
    );
    desk.fails(1, "--structure scan", "", "it needs --study spanning");
}
