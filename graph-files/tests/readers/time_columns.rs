//! Which columns hold the time, and what it counts.

use crate::case::{Case, events, file};
use graph_files::time::{Clock, Unit};

fn clock_of(case: Case) -> Clock {
    case.read().times.unwrap().clock
}

#[test]
fn a_plain_column_is_the_time_if_times_are_expected() {
    file("1 2 7\n").reads("1-2");
    file("1 2 7\n").expecting_times().reads("1-2@7");
    file("1 2 90\n2 3 40\n3 4 70\n")
        .expecting_times()
        .reads("2-3@40 3-4@70 1-2@90");
    file("from,to,step\n1,2,5\n2,3,6\n")
        .expecting_times()
        .reads("1-2@5 2-3@6");
}

#[test]
fn a_weight_is_not_the_time() {
    file("1 2 1 10\n2 3 1 20\n")
        .expecting_times()
        .reads("1-2@10 2-3@20");
    file("1 2 5 10\n2 3 2 20\n")
        .expecting_times()
        .reads("1-2@10 2-3@20");

    let constant = file("1 2 1\n2 3 1\n")
        .expecting_times()
        .warns("column 3 never changes…columns=");
    assert_eq!(events(&constant), "1-2 2-3");

    let with_a_gap = file("1 2 1\n2 3 1\n3 4 1\n4 5\n5 6 1\n")
        .expecting_times()
        .with(|options| options.skip_incomplete = Some(true))
        .warns("column 3 never changes, but the rows without it are skipped…columns=1,2");
    assert_eq!(events(&with_a_gap), "1-2@1 2-3@1 3-4@1 5-6@1");

    file("1 2 5\n2 3 1\n3 4 4\n")
        .expecting_times()
        .warns("looks like a weight…at time '5'");
}

#[test]
fn a_time_may_stand_still_for_longer_than_the_sample() {
    let text = format!("{}2 3 2\n", "1 2 1\n".repeat(5000));
    let read = file(text).expecting_times().read();

    assert_eq!(read.warnings, []);
    assert!(events(&read).ends_with("1-2@1 2-3@2"));
}

#[test]
fn a_duration_is_not_the_time() {
    for name in [
        "min_transfer_time",
        "travelTime",
        "day_of_week",
        "time_zone",
        "created_by",
    ] {
        let text = format!("from,to,{name}\na,b,\nb,c,300\n");
        file(&text).reads("a-b b-c");
        file(&text)
            .expecting_times()
            .warns("column 3 is not taken for the time");
    }

    file("from,to,time,date\na,b,9,1970-01-02\nb,c,4,1970-01-03\n").reads("a-b@86400 b-c@172800");
    file("from,to,idle_time\na,b,9\nb,c,4\n")
        .expecting_times()
        .warns("may be a duration");
}

#[test]
fn counting_rows_beside_a_column_of_numbers_is_pointed_out() {
    let timed = |text: &str| file(text).expecting_times();
    let text = "from,to,km,slot\na,b,9,3\nb,c,4,5\n";

    timed(text).warns("rows are counted…column 4…columns=1,2,4");
    timed(text).columns("1,2").reads("a-b b-c");
    timed(",from,to,kind\n0,a,b,x\n1,b,c,y\n").reads("a-b b-c");
    timed("from,to,tstart\na,b,3\nb,c,5\n").reads("a-b@3 b-c@5");
}

#[test]
fn a_day_of_the_month_is_not_the_time() {
    file("from,to,month,day\na,b,1,30\nb,c,2,1\n").reads("a-b b-c");
    file("from,to,day,pickup_date\na,b,2,1970-01-02\n").reads("a-b@86400");
    file("from,to,day\na,b,30\nb,c,1\n")
        .expecting_times()
        .warns("day of the month");
    file("from,to,day\na,b,1\nb,c,2\n")
        .expecting_times()
        .reads("a-b@1 b-c@2");
}

#[test]
fn a_date_may_take_several_columns() {
    let cases = [
        ("YEAR,MONTH,DAY,ORIGIN,DEST\n1970,1,2,a,b\n", "a-b@86400"),
        (
            "from,to,DayofMonth,Month,Year\na,b,2,Feb,1970\n",
            "a-b@2764800",
        ),
        (
            "from,to,year,month,day,hour,minute\na,b,70,1,2,1,5\n",
            "a-b@90300",
        ),
        ("from,to,year,month\na,b,1970,2\n", "a-b@2678400"),
        ("from,to,date,hour\na,b,1970-01-02,1\n", "a-b@90000"),
        ("time,from,to,date\n00:01,a,b,1970-01-02\n", "a-b@86460"),
        ("from,to,date,time\na,b,19700102,00:01\n", "a-b@86460"),
        ("from,to,time,offset\na,b,1970-01-01 02:00,+02\n", "a-b@0"),
        ("a b 1970 1 13\n", "a-b@1036800"),
        ("a b Jan 2, 1970 1:00 pm\n", "a-b@133200"),
    ];

    for (text, expected) in cases {
        file(text).expecting_times().reads(expected);
    }

    file("a b 13 1 1970 1\n")
        .columns("1,2,3+4+5+6")
        .reads("a-b@1040400");
    file("from,to,year,month,day\na,b,2023,2,30\n").is_refused("line 2…'2023-02-30'");
}

#[test]
fn a_short_offset_is_told_from_a_weight() {
    file("1 2 1970-01-01 02:00:00 +02\n2 3 1970-01-01 00:00:05 -01\n").reads("1-2@0 2-3@3605");
    file("1 2 1970-01-01T02:00:00 +02\n").reads("1-2@0");
    file("1 2 1970-01-01 01:00:00 am CET\n").reads("1-2@0");
    file("1 2 1970-01-01 00:00:05 -10\n2 3 1970-01-01 00:00:06 +2\n").reads("1-2@5 2-3@6");
}

#[test]
fn a_name_gives_the_unit_unless_the_values_know_better() {
    let named = |name: &str, value: &str| file(format!("from,to,{name}\n1,2,{value}\n"));

    assert_eq!(clock_of(named("year", "2001")), Clock::Counted(Unit::Year));
    assert_eq!(
        clock_of(named("time_ms", "20")),
        Clock::Counted(Unit::Millisecond)
    );
    assert_eq!(
        clock_of(named("time_min", "20")),
        Clock::Counted(Unit::Minute)
    );
    assert_eq!(
        clock_of(named("day", "1700000000")),
        Clock::Unix(Unit::Second)
    );
    assert_eq!(clock_of(named("time", "20")), Clock::Plain);

    let in_hours = named("year", "2001").with(|options| options.time_unit = Some(Unit::Hour));
    assert_eq!(clock_of(in_hours), Clock::Counted(Unit::Hour));
}

#[test]
fn digits_that_are_all_dates_are_dates() {
    let timed = |value: &str| file(format!("from,to,time\n1,2,{value}\n"));

    let days = timed("19700102").reads("1-2@86400");
    assert_eq!(days.times.unwrap().clock, Clock::Dates(Unit::Day));
    timed("197001020001").reads("1-2@86460");
    timed("19700102000001").reads("1-2@86401");
    file("1 2 19700102\n").expecting_times().reads("1-2@86400");
    file("from,to,month\n1,2,197002\n").reads("1-2@2678400");

    timed("19700132").reads("1-2@19700132");
    timed("19700102")
        .with(|options| options.time_unit = Some(Unit::Second))
        .reads("1-2@19700102");
    timed(&format!("{}19700132", "19700102\n1,2,".repeat(200))).is_refused("line 202…time_unit=s");
}

#[test]
fn a_date_about_an_end_is_no_time() {
    file("id_l,id_r,dob_l,dob_r\n1,2,1971-03-04,1971-03-05\n").reads("1-2");
    file("source,target,source_joined,target_joined\n1,2,1971-03-04,1971-03-05\n").reads("1-2");
    file("parent,child,date_of_birth\n1,2,1970-01-02\n").reads("1-2@86400");
}

#[test]
fn a_finer_time_goes_before_the_day() {
    file("contact_time,day,id1,id2\n20,1,5,6\n40,1,6,7\n").reads("5-6@20 6-7@40");
}

#[test]
fn a_zone_that_first_comes_after_the_sample_is_pointed_out() {
    let text = format!(
        "{}2 3 1970-01-01 02:00:05 +0200\n",
        "1 2 1970-01-01 00:00:01\n".repeat(5000)
    );

    file(&text).warns("line 5001…zone…columns=1,2,3+4+5");
    assert!(events(&file(text).columns("1,2,3+4+5").read()).ends_with("2-3@5"));
}
