//! The commands, as a user runs them. `comparisons.rs` has what a comparison reports.

mod desk;

use assert_cmd::Command;
use desk::{Desk, HARNESS};
use graph_files::Options;
use harness::structures::offline;
use harness::trace::Trace;
use std::fs;
use std::io::{BufRead, BufReader, Write};

const HEADER: &str = "time,vertices,edges,components,isolated,largest\n";

#[test]
fn a_time_out_is_recorded_without_a_figure() {
    let desk = Desk::new();
    assert!(
        desk.ok(
            "--structure recompute --workload dense --vertices 5000 --time-limit 0.000001 --out .",
            ""
        )
        .contains("time-out")
    );
    assert_eq!(
        (
            desk.column("results.csv", "status"),
            desk.column("results.csv", "ns_per_operation")
        ),
        (vec!["timeout".into()], vec![String::new()])
    );
}

#[test]
fn an_interrupted_run_keeps_its_rows_and_the_earlier_results() {
    let desk = Desk::new();
    desk.write("results.csv", "earlier");

    let mut child = desk.spawn("--structure ett --vertices 2000 --repeats 10000 --out .");
    let partial = desk.0.path().join("results.partial-1.csv");
    while fs::read_to_string(&partial)
        .unwrap_or_default()
        .lines()
        .count()
        < 4
    {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(5));
    }

    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(desk.read("results.csv"), "earlier");
    assert!(desk.column("results.partial-1.csv", "format_version").len() >= 3);
}

/// A limit on file size makes writes fail as a full disk does.
#[cfg(unix)]
#[test]
fn a_full_disk_keeps_whole_rows() {
    let desk = Desk::new();
    let script = "trap '' XFSZ; ulimit -f 4; exec \"$0\" --structure ett --vertices 100 --out .";
    Command::new("sh")
        .current_dir(&desk.0)
        .args(["-c", script, HARNESS])
        .assert()
        .code(1);

    // A forest's whole row ends with one seed, and no count of switches.
    assert!(desk.column("results.csv", "format_version").len() > 3);
    assert!(desk.read("results.csv").ends_with(",1,\n"));
}

#[test]
fn bad_flags_are_refused_with_their_cause() {
    let desk = Desk::new();
    desk.write("file", "");
    desk.fails(
        1,
        "--structure nope",
        "",
        "ett-splay, ett-red-black, link-cut",
    );
    desk.fails(1, "--workload nope", "", "ladder, barbell");
    desk.fails(1, "generate nope", "", "ladder, barbell");
    desk.fails(1, "replay - --structure nope", "", "ett, ett-splay");
    desk.fails(
        1,
        "--structure union-find --workload ring",
        "",
        "no deletion",
    );
    desk.fails(1, "--out file/run", "", "cannot write to the folder");
    desk.fails(1, "--vertices 1e9 --operations 4e9", "", "GiB of memory");

    for flag in [
        "--vertices",
        "--operations",
        "--repeats",
        "--time-limit",
        "--window",
        "--max-vertices",
    ] {
        for value in ["0", "-3", "many", "NaN", "1e99"].iter() {
            desk.fails(2, &format!("{flag} {value}"), "", "expected a");
        }
    }

    desk.fails(2, "--queries 1.5", "", "from 0 to 1");
    assert!(desk.ok("list", "").contains("barbell"));
}

#[test]
fn replay_prints_only_answers_and_names_a_bad_line() {
    let desk = Desk::new();
    for structure in [
        "adaptive",
        "ett",
        "ett-splay",
        "ett-red-black",
        "link-cut",
        "hdt",
        "link-cut --forest",
    ] {
        assert_eq!(
            desk.ok(
                &format!("replay - --structure {structure}"),
                include_str!("data/paths.trace")
            ),
            "true\nfalse\ntrue\n"
        );
    }

    for (line, cause) in [
        ("- 0 2", "there is no edge 0-2"),
        ("? 0 3", "unknown vertex"),
        ("+ 1 0", "the edge 1-0 would close a cycle"),
        ("* 0 1", "unknown operation"),
        ("+ 0", "a vertex is missing"),
        ("+ 0 1 2", "unexpected '2'"),
    ] {
        desk.write("bad.trace", &format!("vertices 3\n+ 0 1\n{line}\n"));
        desk.fails(
            1,
            "replay bad.trace --forest",
            "",
            &format!("bad.trace: line 3: {cause}"),
        );
    }
}

/// A file is read some thousand lines ahead of its answers.
#[test]
fn replay_of_a_file_gives_every_answer_before_a_bad_line() {
    const ROUNDS: usize = 3000;
    let round = "+ 0 1\n? 0 1\n- 0 1\n? 0 1\n";
    let rounds = round.repeat(ROUNDS);
    let desk = Desk::new();

    for (bad, cause) in [
        ("- 0 1", "there is no edge"),
        ("* 0 1", "unknown operation"),
    ] {
        desk.write(
            "bad.trace",
            &format!("vertices 70000\n{rounds}{bad}\n{round}"),
        );
        let output = desk.spawn("replay bad.trace").wait_with_output().unwrap();
        assert_eq!(output.stdout, "true\nfalse\n".repeat(ROUNDS).as_bytes());

        let message = format!("line {}: {cause}", 4 * ROUNDS + 2);
        assert!(String::from_utf8_lossy(&output.stderr).contains(&message));
    }
}

#[test]
fn replay_answers_each_line_as_it_arrives() {
    let mut child = Desk::new().spawn("replay -");
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();

    for (lines, answer) in [
        ("vertices 2\n? 0 1\n", "false"),
        ("+ 0 1\r\n? 0 1\r\n# then silence\r\n", "true"),
        ("? 1 1\r", "true"),
    ] {
        input.write_all(lines.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }

    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let desk = Desk::new();
    desk.ok("generate sparse --vertices 50000 --out big.trace", "");

    for args in [
        "generate sparse --vertices 50000",
        "replay big.trace",
        "components big.trace --every 1",
    ] {
        let mut child = desk.spawn(args);
        drop(child.stdout.take());

        let output = child.wait_with_output().unwrap();
        assert!(
            output.status.success() && !String::from_utf8_lossy(&output.stderr).contains("error"),
            "{args}"
        );
    }
}

/// What `replay` should print for a trace that has queries.
fn oracle_answers(trace: &str) -> String {
    let file = graph_files::read(trace.as_bytes(), "", &Options::default()).unwrap();
    let file = harness::history::History::from(file);
    let answers = offline::answers(&Trace {
        vertices: file.vertices.len(),
        ops: file.ops,
        setup: 0,
    });

    assert!(!answers.is_empty());
    answers.iter().map(|answer| format!("{answer}\n")).collect()
}

#[test]
fn every_sample_ends_in_two_components_of_three() {
    let desk = Desk::new();
    for sample in fs::read_dir("tests/data")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| !path.ends_with("results-format-1.csv"))
    {
        let text = fs::read_to_string(&sample).unwrap();
        assert!(
            desk.ok("components -", &text).ends_with(",6,4,2,0,3\n"),
            "{sample:?}"
        );

        let trace = desk.ok("generate -", &text);
        assert_eq!(
            desk.ok("replay -", &trace),
            oracle_answers(&trace),
            "{sample:?}"
        );
        assert!(
            desk.ok(
                "--input - --structure ett,search --repeats 1 --out run",
                &text
            )
            .contains("Every answer matched"),
            "{sample:?}"
        );
    }
}

#[test]
fn a_window_is_open_at_its_start_and_closed_at_its_end() {
    let desk = Desk::new();
    let series = desk.ok(
        "components - --window 0.3 --every 0.1",
        "a b 0.1\nc d 0.6\nb c 0.2\nb a 0.2\ne e 0.4\n",
    );

    assert_eq!(
        series,
        format!(
            "{HEADER}0.1,2,1,1,0,2\n0.2,3,2,1,0,3\n0.3,3,2,1,0,3\n0.4,4,2,2,1,3\n0.5,4,0,4,4,1\n0.6,5,1,4,3,2\n"
        )
    );

    let days = desk.ok(
        "components - --window 36h --every 1d --chart days.png",
        "a,b,2024-02-28\nb,c,2024-03-01\n",
    );

    assert_eq!(
        days,
        format!(
            "{HEADER}2024-02-28T00:00:00Z,2,1,1,0,2\n2024-02-29T00:00:00Z,2,1,1,0,2\n2024-03-01T00:00:00Z,3,1,2,1,2\n"
        )
    );

    desk.png("days.png");
    assert!(
        desk.ok(
            "components - --window 2s",
            "1 2 1700000000000\n2 3 1700000001000\n"
        )
        .ends_with(",3,2,1,0,3\n")
    );
    assert_eq!(
        desk.ok("components -", "1 2\n3 4\n"),
        format!("{HEADER}2,4,2,2,0,2\n")
    );
    assert_eq!(
        desk.ok("components -", "1 2 1700000000\n2 3 1700020000\n")
            .lines()
            .count(),
        202
    );
    desk.fails(1, "components - --window 1d", "1 2\n", "no times");
    desk.fails(1, "components - --window 1d", "1 2 45000\n", "day numbers");
}

#[test]
fn members_keep_their_names_and_stay_text() {
    let desk = Desk::new();
    desk.ok(
        "components - --members members.csv",
        "from,to\n=1+1,-5\n@home,\"a,b\"\n+x,-5\n",
    );

    let members = "vertex,component\n'=1+1,1\n-5,1\n'@home,2\n\"a,b\",2\n'+x,1\n";
    assert_eq!(desk.read("members.csv"), members);
    desk.fails(
        1,
        "components - --members members.csv --chart new.png",
        "1 2\n3\n",
        "line 2",
    );
    desk.fails(
        1,
        "components members.csv --members members.csv",
        "",
        "overwritten",
    );
    assert_eq!(
        (
            desk.read("members.csv").as_str(),
            fs::read_dir(&desk.0).unwrap().count()
        ),
        (members, 1)
    );

    desk.ok(
        "components - --members sides.csv",
        "%%MatrixMarket matrix coordinate real general\n1 2 1\n1 2 0.5\n",
    );
    assert_eq!(
        desk.read("sides.csv"),
        "vertex,component,side\n1,1,left\n1,2,right\n2,1,right\n"
    );
}
