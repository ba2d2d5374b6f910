//! Edges with a start and an end.

use crate::case::{events, file};
use graph_files::time::Intervals;

#[test]
fn the_usual_names_make_an_interval() {
    let names = [
        "start,end",
        "start_date,end_date",
        "StartTime,StopTime",
        "tstart,tend",
        "valid_from,valid_to",
        "from_year,to_year",
        "onset,terminus",
        "since,until",
        "time,end_time",
        "created_at,deleted_at",
    ];

    for names in names {
        let read = file(format!("source,target,{names}\na,b,1,4\nb,c,2,3\n"))
            .reads("a-b@1 b-c@2 b/c@3 a/b@4");
        assert_eq!(read.intervals, Some(Intervals::HalfOpen), "{names}");
    }

    file("end_date,start_date,u,v\n1970-01-03,1970-01-02,1,2\n").reads("1-2@86400 1/2@172800");
    file("u,v,start_date,start_time,end_date,end_time\n1,2,1970-01-01,00:01,1970-01-02,00:00\n")
        .reads("1-2@60 1/2@86400");
    file("u,v,start,end\n1,2,02/01/1970,13/01/1970\n").reads("1-2@86400 1/2@1036800");
}

#[test]
fn an_edge_without_an_end_stays() {
    for end in ["", "NA", "NULL", "Infinity", "present", "9999-12-31"] {
        let read =
            file(format!("source,target,start,end\na,b,1970-01-02,{end}\n")).reads("a-b@86400");
        assert!(read.intervals.is_some(), "{end}");
    }
}

#[test]
fn the_option_names_the_end_or_none() {
    let text = "source,target,start,end\na,b,1970-01-02,1970-01-03\n";

    assert_eq!(
        file(text).end_column("none").reads("a-b@86400").intervals,
        None
    );
    file("1 2 7 9\n")
        .columns("1,2,3")
        .end_column("4")
        .reads("1-2@7 1/2@9");
    file("u,v,time,gone\n1,2,7,9\n")
        .end_column("gone")
        .reads("1-2@7 1/2@9");

    file("u,v,gone\n1,2,9\n")
        .end_column("gone")
        .is_refused("needs a start…columns=");
    file(text)
        .columns("1,2,3")
        .end_column("target")
        .is_refused("a column of its own");
    file(text).end_column("5").is_refused("a column of its own");
    file("p sp 2 1\na 1 2 5\n")
        .end_column("4")
        .is_refused("only in edge lists");
}

#[test]
fn an_unread_end_is_pointed_out() {
    let named = "source,target,start,end_date\na,b,1970-01-02,1970-01-03\n";
    file(named)
        .columns("1,2,3")
        .warns("end_column=end_date…end_column=none");
    file(named)
        .columns("1,2")
        .warns("columns=1,2,3…end_column=end_date");

    file("u,v,hired,left\n1,2,1970-01-02,1970-01-03\n").warns("end_column=left");
    file("11 12 100 900\n12 13 200 260\n13 14 880 900\n")
        .expecting_times()
        .warns("end_column=4");

    file("u,v,created,updated\n1,2,1970-01-02,1970-01-03\n").reads("1-2@86400");
    file("1 2 10 500\n2 3 20 700\n")
        .expecting_times()
        .reads("1-2@10 2-3@20");
    file("source,target,start,end\na,b,9,4\nb,c,7,2\n").reads("a-b b-c");
}

#[test]
fn an_interval_that_holds_no_time_is_pointed_out() {
    let read = file("1 2 7 5\n")
        .columns("1,2,3")
        .end_column("4")
        .warns("line 1…not after its start");
    assert_eq!(events(&read), "1-2@7 1/2@7");

    let instant = "u,v,start,end\n1,2,7,7\n";
    file(instant).warns("line 2…in 1 row…end_column=none");
    file(instant).expecting_times().reads("1-2@7 1/2@7");
}

#[test]
fn gephi_writes_several_intervals_in_a_cell() {
    let text = "Source,Target,timeset\n\
                a,b,\"<[2.0, 3.0]; [5.0, Infinity]>\"\n\
                b,c,\"<[-Infinity, 4.0]>\"\n\
                c,d,\n";

    let read = file(text).reads("a-b@2 b-c@2 c-d@2 a/b@3 b/c@4 a-b@5");
    assert_eq!(read.intervals, Some(Intervals::Closed));
    file(text).columns("1,2").warns("columns=1,2,3");

    let open = file("u,v,t\n1,2,\"<[1, 2)>\"\n").reads("1-2@1 1/2@2");
    assert_eq!(open.intervals, Some(Intervals::HalfOpen));
    file("u,v,timeset\n1,2,\"<[1, 2]; [3]>\"\n").is_refused("line 2…intervals…columns=1,2");
    file("u,v,timeset\n1,2,\"[1, 2]\"\n").reads("1-2@1 1/2@2");
    file("u,v,place\n1,2,\"[1, 2]\"\n").reads("1-2");
}

#[test]
fn one_list_of_instants_makes_instants_of_all() {
    let read = file("u,v,timeset\n1,2,\"<[1, 4]>\"\n2,3,<[2]>\n").reads("1-2@1 2-3@2 1-2@4");
    assert_eq!(read.intervals, None);
}

#[test]
fn an_open_bound_opens_no_other() {
    let spells = |first, second| file(format!("u;v;timeset\n1;2;<{first}>\n2;3;<{second}>\n"));

    let read = spells("(1, 3)", "[2, 6]").reads("1-2@1.000000001 2-3@2 1/2@2.999999999 2/3@6");
    assert_eq!(read.intervals, Some(Intervals::Closed));

    let read = spells("[1, 3]", "[2, 6)").reads("1-2@1 2-3@2 1/2@3.000000001 2/3@6");
    assert_eq!(read.intervals, Some(Intervals::HalfOpen));
}
