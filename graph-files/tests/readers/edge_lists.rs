//! Headers, titles, comments, quotes and names in edge lists.

use crate::case::file;

#[test]
fn edge_lists_are_read_as_their_writers_meant() {
    let cases = [
        ("a b\nb c\n", "a-b b-c"),
        ("a,b\nc,d\n", "a-b c-d"),
        ("node1,node2\nnode2,node3\n", "node1-node2 node2-node3"),
        ("node1,node2\nAnn,Bo\n", "Ann-Bo"),
        ("u v\n1 2\n", "1-2"),
        ("user;item\n1;2\n", "1-2"),
        ("who,whom,score\nAnn,Bo,5\n", "Ann-Bo"),
        ("Time,Weight,TARGET,Source\n5,-1,b,a\n", "a-b@5"),
        (",src_id,dst_id,ts\n0,7,8,2.50\n", "7-8@2.5"),
        ("id,person_a,person_b\n1,Ann,Bo\n", "Ann-Bo"),
        (
            "Friends, by year\nsource,target,weight\n,,\nAnn,Bo,1\n",
            "Ann-Bo",
        ),
        ("sep=;\nfrom;to;time\n1;2;0,5\n", "1-2@0.5"),
        ("from,to\n1,2\nfrom,to\n3,4\n", "1-2 3-4"),
        ("# target source\n1 2\n", "2-1"),
        ("\"Lee, Ann\", \"Bo \"\"B\"\"\"\n", "Lee, Ann-Bo \"B\""),
        ("\"New York\" Boston\n", "New York-Boston"),
        ("New York\tLos Angeles\n", "New York-Los Angeles"),
        ("from,to,note\na,b,\"one\ntwo\"\nc,d,x\n", "a-b c-d"),
        ("1 2 {'weight': 3, 'x': 1}\n", "1-2"),
        ("1 2\t0,5\n", "1-2"),
        ("1 2 -1\n2 3 5 # extra\n", "1-2 2-3"),
        (
            "1,2,-1,1700000001\n2,3,4,1700000000\n",
            "2-3@1700000000 1-2@1700000001",
        ),
        ("1 2 1970-01-02 00:00:01\n", "1-2@86401"),
        ("from,to,date,time\n1,2,1970-01-02,00:01\n", "1-2@86460"),
        ("from,to,date\n1,2,19700103\n", "1-2@172800"),
        ("1,2,1970-01-01T02:00:00.5+01:00\n", "1-2@3600.5"),
        ("1,2,\"Jan 2, 1970 1:00 PM\"\n", "1-2@133200"),
        ("1,2,02/01/1970\n3,4,13/01/1970\n", "1-2@86400 3-4@1036800"),
        ("1,2,01/02/1970\n3,4,01/13/1970\n", "1-2@86400 3-4@1036800"),
        ("\"vertices\",3\n\"+\",0,1\n,,\n-;1;0 # gone\n", "0-1 1/0"),
    ];

    for (text, expected) in cases {
        file(text).reads(expected);
    }
}

#[test]
fn options_settle_what_a_file_leaves_open() {
    file("9 1 2\n").columns("3,2,1").reads("2-1@9");
    file("x,y,z\na,b,c\n").columns("Z,x").reads("c-a");
    file("who,whom\nAnn,Bo\n")
        .with(|options| options.header = Some(true))
        .reads("Ann-Bo");
    file("from,to\nto,be\n")
        .with(|options| options.header = Some(false))
        .reads("from-to to-be");
    file("a,b\n#c,d\n")
        .with(|options| options.comments = Some(String::new()))
        .reads("a-b #c-d");
}

#[test]
fn a_bad_row_is_refused_with_its_line_and_cause() {
    file("1 2\n3 4\n5\n").is_refused("line 3…target");
    file("from,to\n1,\"2\n3,4\n").is_refused("line 2…quote");
    file("a,b\n#c,d\nb,e\n").is_refused("line 2…comments=");
    file("1,2\n#REF!,3\n").is_refused("line 2…spreadsheet");
    file("").is_refused("line 1…no edges");
}

#[test]
fn doubtful_names_are_kept_and_pointed_out() {
    file("Ann,Bo\nann,Cy\n").warns("'Ann' and 'ann'");
    file("1,2\n2.0,3\n").warns("'2' and '2.0'");
    file("1,2\n3,4\n5,NA\n").warns("'NA'");

    let buses: String = (1..20).map(|bus| format!("{bus},{}\n", bus + 1)).collect();
    assert_eq!(
        file(format!("{buses}2_low,3_low\n5b,1\n")).read().warnings,
        []
    );

    file("9 2\n1 2\n2 3\n").warns("header=yes");

    let padded = file("007 7\n99999999999999999999999 7\n").warns("'007' and '7'");
    assert_eq!(
        crate::case::events(&padded),
        "007-7 99999999999999999999999-7"
    );
}

#[test]
fn a_first_row_with_a_time_holds_no_counts() {
    file("5 1 1700000000\n2 3 1700000001\n").reads("5-1@1700000000 2-3@1700000001");
}

#[test]
fn a_missing_weight_makes_no_adjacency_lists() {
    file("1,2,1\n2,3,1\n3,4,2\n4,5,\n5,6,1\n").reads("1-2 2-3 3-4 4-5 5-6");
    file("1 2 1\n2 3 1\n3 4 1\n4 5\n5 6 1\n").reads("1-2 2-3 3-4 4-5 5-6");
}

#[test]
fn a_file_of_titles_alone_is_refused() {
    file("->a\n").is_refused("no row has two ends");
}
