//! Leaving rows out: by a filter, or because they are incomplete.

use crate::case::{Case, file};
use graph_files::Filter;
use graph_files::time::DateOrder;

fn skipping(skips: bool, text: &str) -> Case {
    file(text).with(|options| options.skip_incomplete = Some(skips))
}

#[test]
fn a_filter_compares_numbers_dates_and_text() {
    let text = "from,to,score,seen,kind\n\
                a,b,0.90,2024-01-31,Road\n\
                b,c,1e-12,2024-02-01,rail\n\
                c,d,NA,2024-03-01,\n";
    let cases = [
        ("score>=0.9", "a-b"),
        ("score = .9", "a-b"),
        ("score>0", "a-b b-c"),
        ("3<1e-11", "b-c"),
        ("score!=0.9", "b-c c-d"),
        ("score=", "c-d"),
        ("seen<=2024-02", "a-b b-c"),
        ("kind==road", "a-b"),
        ("kind!=", "a-b b-c"),
        ("none", "a-b b-c c-d"),
    ];

    for (filter, expected) in cases {
        file(text).columns("1,2").filter(filter).reads(expected);
    }

    let both = file(text)
        .columns("1,2")
        .filter("score>0")
        .filter("kind=rail")
        .reads("b-c");
    assert_eq!(both.vertices.len(), 2);
    assert!(both.description.contains("2 rows filtered out"));

    file("a;b;0,95\nb;c;0,5\n").filter("3>0.9").reads("a-b");
    file("a b 9007199254740993\nb c 9007199254740992\n")
        .filter("3=9007199254740992")
        .reads("b-c");
}

#[test]
fn a_date_is_filtered_only_where_its_order_is_known_or_does_not_matter() {
    let text = "from,to,seen\na,b,01/02/2024\nb,c,02/01/2024\nc,d,05/05/2025\n";
    let case = |filter| file(text).columns("1,2").filter(filter);
    let in_order = |order, filter| case(filter).with(|options| options.date_order = Some(order));

    for filter in ["seen=2024-02-01", "seen!=2024-02-01", "seen<2024-01-15"] {
        case(filter).is_refused("line 2…'01/02/2024'…date_order=dmy");
    }
    in_order(DateOrder::Dmy, "seen=2024-02-01").reads("a-b");
    in_order(DateOrder::Mdy, "seen=2024-02-01").reads("b-c");
    in_order(DateOrder::Dmy, "seen!=2024-02-01").reads("b-c c-d");
    in_order(DateOrder::Mdy, "seen<2024-01-15").reads("a-b");

    case("seen=01/02/2024").reads("a-b");
    case("seen=1/2/2024").reads("a-b");
    case("seen=2025-05-05").reads("c-d");
    case("seen<31/12/2024").reads("a-b b-c");

    file("from,to,seen\na,b,13/01/2024\n")
        .columns("1,2")
        .filter("seen=2024-01-13")
        .reads("a-b");

    let plain = || file("from,to,seen\na,b,2024-02-01\nb,c,2024-01-02\n").columns("1,2");
    plain()
        .filter("seen!=01/02/2024")
        .is_refused("line 2…date_order=dmy");
    plain()
        .filter("seen!=01/02/2024")
        .with(|options| options.date_order = Some(DateOrder::Dmy))
        .reads("b-c");
}

#[test]
fn a_number_with_commas_is_filtered_only_where_their_meaning_is_known_or_does_not_matter() {
    let text = "a;b;1,234\nb;c;-0,125\nc;d;1,234,567\nd;e;1234,567\ne;f;2,000.5\n";
    let case = |filter| file(text).columns("1,2").filter(filter);

    for filter in ["3>5", "3=1234", "3!=1.234"] {
        case(filter).is_refused("line 1…'1,234'…decimals or thousands");
    }
    case("3=1,234").reads("a-b");
    case("3<0").reads("b-c");
    case("3=1234567").reads("c-d");
    case("3=1234.567").reads("d-e");
    case("3>2000").reads("c-d e-f");
}

#[test]
fn a_filter_that_cannot_apply_is_refused() {
    let text = "from,to,score\na,b,1\nb,c,high\n";

    file(text).filter("score>0").is_refused("line 3…'high'");
    file(text).filter("scor=1").is_refused("no column 'scor'");
    file(text).filter("4=1").is_refused("column 4…there are 3");
    file(text)
        .filter("score=2")
        .warns("every row is filtered out");
    file("p sp 2 1\na 1 2 5\n")
        .filter("4>1")
        .is_refused("only in edge lists");

    for malformed in [
        "score",
        "=1",
        "score=>1",
        "score<>1",
        "score!1",
        "kind<road",
        "seen<01/02/2024",
        "score<1,234",
    ] {
        assert!(malformed.parse::<Filter>().is_err(), "{malformed}");
    }
}

#[test]
fn an_unread_column_of_yes_and_no_is_pointed_out() {
    file("from,to,x\na,b,1\nb,c,0\n").warns("column x…filter=x=1…filter=none");
    file("from,to,x,match\na,b,1,True\nb,c,0,False\n").warns("filter=match=True");
    file("from,to,label\na,b,no match\nb,c,match\n").warns("filter=label=match");
    file(format!("{}2 3 0\n", "1 2 1\n".repeat(5000))).warns("filter=3=1");

    file("from,to,x\na,b,1\nb,c,1\n").reads("a-b b-c");
    file("from,to,paved\na,b,True\nb,c,False\n").reads("a-b b-c");
    file("1 2 1\n1 2 0\n2 3 2\n").reads("1-2 1-2 2-3");
}

#[test]
fn incomplete_rows_are_refused_or_skipped_and_counted() {
    let text = "from,to,time\na,b,1\nb,,2\nc,d,\nNULL,d,3\nd,-1,4\n#N/A,e,5\ne,f,NA\n";

    file(text).is_refused("line 3…target…skip_incomplete=yes");
    file("from,to,time\na,b,1\nc,d,NA\n").is_refused("line 3…time…columns=1,2");

    let read = skipping(true, text).reads("a-b@1");
    assert_eq!(read.vertices.len(), 2);
    assert!(read.description.contains("6 incomplete rows skipped"));
}

#[test]
fn a_name_that_may_mark_a_missing_vertex_is_pointed_out() {
    for name in ["NA", "NULL", "-1"] {
        let text = format!("from,to\nZA,{name}\n");
        file(&text).warns(&format!("'{name}'…skip_incomplete=yes"));
        skipping(false, &text).reads(&format!("ZA-{name}"));
    }

    file("-2 -1\n-1 0\n").reads("-2--1 -1-0");
    skipping(true, "-2 -1\n-1 0\n").reads("-2--1 -1-0");
}

#[test]
fn ids_that_a_data_frame_made_floats_are_whole() {
    skipping(true, "from,to\n1,2.0\n2,3.0\n3,\n").reads("1-2 2-3");
    file("from,to\n1.0,2.0\n").reads("1.0-2.0");
}
