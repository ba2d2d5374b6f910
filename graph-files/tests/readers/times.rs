//! Which column holds the times, and how they are read.

use crate::case::file;
use graph_files::time::{DateOrder, ONE, parse_number};

#[test]
fn a_plain_third_column_is_the_time_if_times_are_expected() {
    file("1 2 7\n").reads("1-2");
    file("1 2 7\n").expecting_times().reads("1-2@7");
}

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
