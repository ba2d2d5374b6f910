//! The flags for reading files, and the warnings that name them.

mod desk;

use desk::Desk;

/// The last row of a run that gives no warning.
#[track_caller]
fn last_row(flags: &str, input: &str) -> String {
    let desk = Desk::new();
    let command = format!("components - {flags}");
    assert_eq!(desk.warnings(command.trim(), input), [""; 0]);

    let rows = desk.ok(command.trim(), input);
    rows.lines().last().unwrap().to_owned()
}

#[track_caller]
fn assert_warns(flags: &str, input: &str, parts: &[&str]) {
    let warnings = Desk::new().warnings(format!("components - {flags}").trim(), input);

    assert_eq!(warnings.len(), 1, "{warnings:?}");
    for part in parts {
        assert!(warnings[0].contains(part), "{warnings:?} lacks {part}");
    }
}

#[test]
fn a_window_counts_in_the_unit_of_the_times() {
    let years = "a b 1990\nb c 2000\n";
    assert_eq!(last_row("--window 5y", years), "2000,3,1,2,1,2");

    let days = "a b 20240131\nb c 20240207\n";
    assert!(last_row("--window 7d", days).ends_with(",3,1,2,1,2"));
    assert!(last_row("--window 8d", days).ends_with(",3,2,1,0,3"));
}

#[test]
fn a_month_of_monthly_data_holds_one_month() {
    let spellings: [fn(i8) -> String; 3] = [
        |month| format!("2023-{month:02}"),
        |month| {
            jiff::civil::date(2023, month, 1)
                .last_of_month()
                .to_string()
        },
        |month| format!("2023-{month:02}-28"),
    ];

    for spell in spellings {
        let rows = (1..=12).map(|month| format!("hub,m{month},{}\n", spell(month)));
        let text = format!("from,to,date\n{}", String::from_iter(rows));

        let series = Desk::new().ok("components - --window 1mo --every 1mo", &text);
        let edges = series
            .lines()
            .skip(1)
            .map(|row| row.split(',').nth(2).unwrap());
        assert_eq!(Vec::from_iter(edges), ["1"; 12], "{series}");
    }
}

#[test]
fn a_window_that_outlasts_plain_numbers_names_the_unit_flag() {
    let days = "a b 1\nb c 30\n";

    assert_warns("--window 7d", days, &["taken for seconds", "--time-unit"]);
    assert_eq!(last_row("--window 7d --time-unit d", days), "30,3,1,2,1,2");
}

#[test]
fn the_separator_can_be_given() {
    assert_eq!(last_row("--separator :", "a b:c d\nc d:e\n"), "2,3,2,1,0,3");
    assert_eq!(last_row("--separator space", "a,b c\n"), "1,2,1,1,0,2");
}

#[test]
fn two_sets_of_ids_are_kept_apart() {
    let ratings = "user,item\n1,2\n2,3\n";

    assert_warns("", ratings, &["line 2", "'1' to '2'", "--two-sided"]);
    assert_eq!(last_row("--two-sided", ratings), "2,4,2,2,0,2");
}

#[test]
fn a_column_of_actions_removes_edges() {
    let weights = "from,to,weight\na,b,1\na,b,-1\n";

    assert_warns("", weights, &["--action-column 3"]);
    assert_eq!(last_row("--action-column 3", weights), "2,2,0,2,2,1");
    assert_eq!(last_row("--action-column none", weights), "2,2,1,1,0,2");
}

#[test]
fn a_static_graph_is_charted_by_its_sizes() {
    let desk = Desk::new();
    let edges = "1 2\n2 3\n4 5\n";

    desk.ok("components - --chart sizes.png", edges);
    desk.ok("components - --chart series.png --every 1", edges);
    assert_ne!(desk.png("sizes.png"), desk.png("series.png"));

    desk.ok("components - --chart empty.png", "vertices 0\n");
    desk.png("empty.png");
}

/// The number of edges at each whole time.
#[track_caller]
fn edge_counts(flags: &str, input: &str) -> String {
    let series = Desk::new().ok(format!("components - --every 1 {flags}").trim(), input);
    let rows = series.lines().skip(1);
    rows.map(|row| row.split(',').nth(2).unwrap()).collect()
}

#[test]
fn an_interval_is_live_while_it_overlaps_the_window() {
    let table = "u,v,start,end\n1,2,1,4\n2,3,7,\n";
    assert_eq!(edge_counts("", table), "1110001");
    assert_eq!(edge_counts("--window 2", table), "1111101");
    assert_eq!(
        edge_counts("--window 2 --columns u,v,start --end-column none", table),
        "1100001"
    );

    let closed = "u,v,timeset\n1,2,\"<[1,4]>\"\n2,3,\"<[7,]>\"\n";
    assert_eq!(edge_counts("", closed), "1111001");
    assert_eq!(edge_counts("--window 2", closed), "1111101");
}

#[test]
fn rows_can_be_filtered_and_skipped() {
    let pairs = "id_l,id_r,label,score\na,b,1,0.9\nb,c,0,0.95\nc,,1,0.2\nc,d,1,0.3\n";

    assert_warns(
        "--skip-incomplete",
        pairs,
        &["--filter label=1 ", "--filter none"],
    );
    assert_eq!(
        last_row("--skip-incomplete --filter label=1", pairs),
        "2,4,2,2,0,2"
    );
    assert_eq!(
        last_row("--filter label=1 --filter score>=0.9", pairs),
        "1,2,1,1,0,2"
    );
}
