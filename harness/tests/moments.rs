//! The labels, the flows and the origin of `harness components`.

mod desk;

use desk::Desk;

const LINKS: &str = "source,target,start,end\n=a,b,1,4\nb,c,2,\nd,e,4,6\n";
const CALLS: &str = "source,target,time\na,b,2024-01-03T09:00:00\nb,c,2024-03-20T09:00:00\n";

fn times(flags: &str, input: &str) -> Vec<String> {
    let rows = Desk::new().ok(&format!("components - {flags}"), input);
    let time = |row: &str| row.split(',').next().unwrap().to_owned();
    rows.lines().skip(1).map(time).collect()
}

#[test]
fn labels_and_flows_are_written_as_they_change() {
    let desk = Desk::new();
    let plain = desk.ok("components - --every 1", LINKS);
    let flags = "components - --every 1 --labels labels.csv --flows flows.csv";
    assert_eq!(desk.ok(flags, LINKS), plain);

    let labels =
        "time,vertex,label\n1,'=a,0\n1,b,0\n1,c,1\n1,d,2\n1,e,3\n2,c,0\n4,'=a,4\n4,e,2\n6,e,5\n";
    assert_eq!(desk.read("labels.csv"), labels);

    let flows = "time,before,after,size\n2,1,0,1\n4,0,4,1\n4,3,2,1\n6,2,5,1\n";
    assert_eq!(desk.read("flows.csv"), flows);
}

#[test]
fn labels_name_the_side_in_a_bipartite_file() {
    let desk = Desk::new();
    desk.ok("components - --two-sided --labels labels.csv", "1 1\n");
    assert_eq!(
        desk.read("labels.csv"),
        "time,vertex,label,side\n1,1,0,left\n1,1,0,right\n"
    );
}

#[test]
fn two_outputs_cannot_share_a_file() {
    Desk::new().fails(
        1,
        "components - --labels a.csv --flows a.csv",
        LINKS,
        "named twice",
    );
}

#[test]
fn steps_are_counted_from_the_origin_on_either_side_of_it() {
    assert_eq!(times("--every 2", LINKS), ["2", "4", "6"]);
    for origin in ["-1", "3", "101"] {
        assert_eq!(
            times(&format!("--every 2 --origin {origin}"), LINKS),
            ["1", "3", "5", "6"]
        );
    }
}

#[test]
fn an_origin_gives_mondays_local_midnights_and_calendar_months() {
    assert_eq!(
        times("--every 1w --origin 2024-01-01", CALLS)[0],
        "2024-01-08T00:00:00Z"
    );
    assert_eq!(
        times("--every 1d --origin 2024-01-01T00:00+01:00", CALLS)[0],
        "2024-01-03T23:00:00Z"
    );

    for origin in ["2020-05-01", "2030-01-01"] {
        let months = times(&format!("--every 1mo --origin {origin}"), CALLS);
        assert_eq!(
            months,
            [
                "2024-02-01T00:00:00Z",
                "2024-03-01T00:00:00Z",
                "2024-03-20T09:00:00Z"
            ]
        );
    }

    let months = times("--every 1mo --origin 2024-01-01T00:00+01:00", CALLS);
    assert_eq!(
        months[..2],
        ["2024-01-31T23:00:00Z", "2024-02-29T23:00:00Z"]
    );

    let unix = "1 2 1704100000\n2 3 1704200000\n";
    assert_eq!(
        times("--every 1d --origin 2024-01-01T06:00", unix),
        ["1704175200", "1704200000"]
    );
}

#[test]
fn an_origin_of_the_wrong_kind_is_refused() {
    let desk = Desk::new();
    desk.fails(1, "components - --origin 2024", CALLS, "must be one");
    desk.fails(
        1,
        "components - --origin 2024-01-01",
        LINKS,
        "give a number",
    );
    desk.fails(
        2,
        "components - --origin monday",
        CALLS,
        "expected a number, or a date",
    );
}
