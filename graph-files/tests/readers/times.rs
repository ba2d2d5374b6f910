//! How numbers and dates are read.

use crate::case::{Case, file};
use graph_files::GraphFile;
use graph_files::time::{DateOrder, ONE, parse_number};

#[test]
fn the_order_of_day_and_month_is_never_guessed() {
    let date = "1,2,01/02/1970\n";

    file(date).is_refused("line 1…date_order=dmy");
    file(date)
        .with(|options| options.date_order = Some(DateOrder::Mdy))
        .reads("1-2@86400");
    file("1,2,13/02/2024\n1,2,02/13/2024\n").is_refused("line 2…day first");
}

#[test]
fn a_bad_time_is_refused() {
    file("from,to,time\n1,2,5\n1,2,soon\n").is_refused("line 3…'soon'");
    file("from;to;time\n1;2;1,234\n").is_refused("line 2…thousands");
}

#[test]
fn numbers_are_exact_decimals() {
    assert_eq!(parse_number("0.3"), Some(3 * ONE / 10));
    assert_eq!(parse_number("-1.5"), Some(-3 * ONE / 2));
    assert_eq!(parse_number("1.7E+09"), Some(1_700_000_000 * ONE));
    assert_eq!(parse_number("25e-1"), Some(5 * ONE / 2));
    assert_eq!(parse_number("1e-30"), Some(0));

    for text in ["nan", "inf", "1e99", "", "1.2.3"] {
        assert_eq!(parse_number(text), None, "{text}");
    }
}

/// A file of one edge at each time, and its times as they were read.
fn dated(dates: &[&str]) -> Case {
    let rows: Vec<_> = dates.iter().map(|date| format!("1,2,{date}\n")).collect();
    file(format!("from,to,time\n{}", rows.concat()))
}

fn dates_of(file: GraphFile) -> String {
    let times = file.times.unwrap();
    let dates: Vec<_> = times
        .values
        .iter()
        .map(|&time| times.clock.format(time))
        .collect();
    dates.join(" ").replace("T00:00:00Z", "")
}

#[track_caller]
fn check_dates(dates: &[&str], expected: &str) {
    let file = dated(dates).read();
    assert_eq!(file.warnings, [], "{dates:?}");
    assert_eq!(dates_of(file), expected);
}

#[test]
fn a_short_year_stands_where_the_dates_keep_together() {
    let check_guess = |dates: &[&str], first_part: &str, expected: &str| {
        let read = dated(dates).warns(&format!("its {first_part} first…date_order=ymd"));
        assert_eq!(dates_of(read), expected);
    };

    check_guess(&["24-01-30", "24-01-31"], "year", "2024-01-30 2024-01-31");
    check_guess(&["24/01/31", "24/02/01"], "year", "2024-01-31 2024-02-01");
    check_guess(&["31-01-24", "01-02-24"], "day", "2024-01-31 2024-02-01");
    check_guess(&["31-12-20", "31-12-21"], "day", "2020-12-31 2021-12-31");

    check_dates(&["99/12/31"], "1999-12-31");
    check_dates(&["31/01/24"], "2024-01-31");
}

#[test]
fn a_doubtful_year_is_pointed_out() {
    let alone = || dated(&["24-01-31"]);
    let day_first = alone().with(|options| options.date_order = Some(DateOrder::Dmy));

    assert_eq!(
        dates_of(alone().warns("'24-01-31'…year first…date_order=dmy")),
        "2024-01-31"
    );
    assert_eq!(dates_of(day_first.read()), "2031-01-24");
    dated(&["24/01/30", "24/01/31"]).warns("day first…date_order=ymd");
    dated(&["13/02/24", "32/02/24"]).warns("year first");
    dated(&["13/02/24", "31/02/24"]).is_refused("line 3…no date");
}

#[test]
fn an_offset_is_never_dropped() {
    for zone in [
        " +02",
        "+02",
        " +0200",
        " +02:00",
        " UTC+2",
        " CEST",
        " +0200 UTC",
        " +0200 CST",
        " +0200 (CST)",
        " (CEST)",
        " GMT+0200 (Eastern European Standard Time)",
    ] {
        check_dates(
            &[&format!("2024-01-01 10:00:00{zone}")],
            "2024-01-01T08:00:00Z",
        );
        check_dates(
            &[&format!("13/01/2024 10:00{zone}")],
            "2024-01-13T08:00:00Z",
        );
    }
    dated(&["2024-01-01 10:00:00 +2x"]).is_refused("neither a number nor a date");
}

#[test]
fn a_month_a_week_or_a_quarter_is_its_first_day() {
    check_dates(
        &["2024-02", "2024/3", "Apr 2024", "05/2024"],
        "2024-02-01 2024-03-01 2024-04-01 2024-05-01",
    );
    check_dates(
        &["2020-W01", "2020W02", "2020-W02-3"],
        "2019-12-30 2020-01-06 2020-01-08",
    );
    check_dates(&["2024Q1", "2024-Q4"], "2024-01-01 2024-10-01");
    dated(&["2024-13"]).is_refused("'2024-13'");
}

#[test]
fn a_named_zone_has_the_offset_of_its_season() {
    check_dates(
        &[
            "2024-01-01T10:00[Europe/Paris]",
            "2024-07-01 10:00 Europe/Paris",
        ],
        "2024-01-01T09:00:00Z 2024-07-01T08:00:00Z",
    );
    file("from,to,time,zone\na,b,1970-01-01 09:00,Asia/Tokyo\n").reads("a-b@0");
    dated(&["2024-01-01T10:00[Europe/Atlantis]"]).is_refused("neither a number nor a date");
}

#[test]
fn three_digits_after_the_year_count_its_days() {
    check_dates(&["2024-011", "2024-366"], "2024-01-11 2024-12-31");
    dated(&["2023-366"]).is_refused("'2023-366'");
}

#[test]
fn a_time_of_day_alone_counts_from_midnight() {
    dated(&["00:01", "1:00 pm", "25:00:30"]).reads("1-2@60 1-2@46800 1-2@90030");
    dated(&["23:50", "00:10"]).warns("no dates…start again");
    dated(&["10:00", "11:00", "2024-01-01"]).is_refused("line 4…cannot be mixed");
}

#[test]
fn a_date_may_be_spelt_in_many_ways() {
    for date in [
        "9/14/2023 9:05PM",
        "14.09.2023 9:05:00pm",
        "14-Sep-23 21:05",
        "21:05 14/09/2023",
        "14/09/2023T21:05Z",
        "2023/9/14 09:05 PM",
        "Thurs 14 Sept 2023 21:05",
        "Thu Sep 14 23:05:00 +0200 2023",
        "September 14 2023 5:05 pm America/New_York",
        "14/09/2023 23:05 Europe/Amsterdam",
    ] {
        check_dates(&[date], "2023-09-14T21:05:00Z");
    }

    for date in ["14 Septic 2023", "9/14/2023 13:05 pm", "9/14/2023 9:05 xm"] {
        dated(&[date]).is_refused("neither a number nor a date");
    }
}
