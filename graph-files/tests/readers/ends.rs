//! Which two columns are the ends.

use crate::case::{events, file};

#[test]
fn a_pair_of_names_is_found_among_other_columns() {
    let headers = [
        "name,bus0,bus1",
        "weight,unique_id_l,unique_id_r",
        "branch,fbus,tbus",
        "line,F_BUS,T_BUS",
        "pair,left_id,right_id",
        "flow,srcip,dstip",
        "match,home_team,away_team",
        "key,node1_id,node2_id",
        "trip,start_station,end_station",
        "route,start,end",
        "line_name,node_x,node_y",
        "name,hv_bus,lv_bus",
    ];

    for header in headers {
        file(format!("{header}\nL1,Elm,Oak\nL2,Fir,Yew\n")).reads("Elm-Oak Fir-Yew");
    }
}

#[test]
fn what_is_said_about_an_end_is_no_end() {
    let rows = "person,ann,firm,acme\nperson,bob,firm,zenith\n";
    let headers = [
        "source_type,source_name,target_type,target_name",
        "source_dataset_l,unique_id_l,source_dataset_r,unique_id_r",
        "from_city,from_stop_id,to_city,to_stop_id",
        "type_a,who,type_b,employer",
    ];

    for header in headers {
        file(format!("{header}\n{rows}")).reads("ann-acme bob-zenith");
    }

    file("start,end,user1,user2\n5,9,ann,bob\n").reads("ann-bob@5 ann/bob@9");
    file("start_lat,end_lat,start_stop,end_stop\n1.5,2.5,Elm,Oak\n").reads("Elm-Oak");
    file("source_type,target_type,count\nfirm,bank,4\n").reads("firm-bank");
}

#[test]
fn a_richer_pair_of_names_is_pointed_out() {
    let text = "from_zone,to_zone,from_stop,to_stop\nN,N,a,b\nN,S,c,d\nS,S,e,f\n";
    file(text).warns("columns 3 and 4…'N' to 'N'…columns=3,4");
}

#[test]
fn a_leading_time_weight_or_row_name_is_passed_over() {
    let contacts = "20 101 102 RED RED\n40 101 103 RED BLUE\n60 102 103 RED BLUE\n";
    file(contacts).reads("101-102 101-103 102-103");
    file(contacts)
        .expecting_times()
        .reads("101-102@20 101-103@40 102-103@60");

    file("1700000000 1 2\n1700000005 2 3\n").reads("1-2@1700000000 2-3@1700000005");
    file("1970-01-02,ann,tea\n").reads("ann-tea@86400");
    file("1970-01-02 00:00:05 ann bob\n").reads("ann-bob@86405");
    file("0.5 ann bob\n0.25 bob cy\n").reads("ann-bob bob-cy");
    file("edge 11 12\nedge 12 13\n").reads("11-12 12-13");
    file("e1 ann bob\ne2 bob cy\n").reads("ann-bob bob-cy");
    file("V1,V2,V3\n20,101,102\n40,102,103\n").reads("101-102 102-103");
}

#[test]
fn a_weight_is_no_end_for_sharing_numbers_with_one() {
    file("1 2 5\n1 3 2\n2 3 7\n").reads("1-2 1-3 2-3");
    file("1 2 0\n1 3 3\n1 4 6\n").reads("1-2 1-3 1-4");
    file("1 3 5\n1 4 62\n2 5 24\n").reads("1-3 1-4 2-5");
    file("1 20 30\n20 30 40\n30 1 20\n").reads("1-20 20-30 30-1");
    file("ann,tea,3,4\nann,jam,4,5\nbob,tea,5,3\n").reads("ann-tea ann-jam bob-tea");

    // The first rows of a sorted file have few sources, and those look like its weights.
    let row = |index: usize| format!("{} {} {}\n", index / 100, index * 7919 % 500, index % 41);
    let sorted: String = (0..50_000).map(row).collect();
    assert_eq!(file(sorted).read().warnings, []);
}

#[test]
fn a_relation_or_an_arrow_may_stand_between_the_ends() {
    file("ann knows bob\nbob likes cy\n").reads("ann-bob bob-cy");
    file("1 -> 2\n3 -> 4\n").reads("1-2 3-4");
    file("a -- b 5\nc -- d 6\n").reads("a-b c-d");
    file("ann\tpp\tbob\ncy\tpd\tdi\n").reads("ann-bob cy-di");
    file("subject,predicate,object\nann,likes,tea\n").reads("ann-tea");
    file("gene,relation,disease\nBRCA1,causes,cancer\n").reads("BRCA1-cancer");
    file("20 a -> b\n40 c -> d\n").reads("a-b c-d");

    file("ann eats tea\nbob eats jam\ncy eats fig\n").warns("column 3 is not read…columns=");
}

#[test]
fn row_names_shift_the_header() {
    file("\"from\" \"to\"\n\"1\" \"ann\" \"bob\"\n\"2\" \"cy\" \"di\"\n").reads("ann-bob cy-di");
    file("\"from\" \"to\" \"w\"\n\"1\" 1 2 7\n\"2\" 2 3 9\n").reads("1-2 2-3");
    file("from\tto\n1\tann\tbob\n2\tcy\tdi\n").reads("ann-bob cy-di");
    file("\"\",\"a\",\"b\"\n\"1\",7,8\n").reads("7-8");
    file(",0,1\n0,7,8\n1,8,9\n").reads("7-8 8-9");

    file("from to\n1 2 0.5\n2 3 0.7\n").reads("1-2 2-3");
    file("from to\n1 2 3\n2 3 1\n").warns("one name short…'1' to '2'…columns=2,3");
}

#[test]
fn columns_that_share_more_values_are_pointed_out() {
    let routes = "ZZ,1,AAA,11,BBB,12\nZZ,1,BBB,12,CCC,13\nYY,2,DDD,14,EEE,15\n";

    let read = file(routes)
        .warns("columns 3 and 5…line 1 is read as an edge from 'ZZ' to '1'…columns=3,5");
    assert_eq!(events(&read), "ZZ-1 ZZ-1 YY-2");
    file(routes).columns("3,5").reads("AAA-BBB BBB-CCC DDD-EEE");
}

#[test]
fn a_header_may_be_a_comment_or_plain_nouns() {
    file("#node1\tnode2\tscore\nann\tbob\t0.9\n").reads("ann-bob");
    file("#id,source,kind,target\n1,ann,x,bob\n").reads("ann-bob");
    file("# t i j\n5 1 2\n").reads("1-2@5");
    file("character,movie\nAnn,Heat\n").reads("Ann-Heat");
    file("0,1\nann,bob\n").reads("ann-bob");

    file("# edges from here to there\n1 2 3 4 5\n").reads("1-2");
    file("A1,A2\nB1,B2\n").reads("A1-A2 B1-B2");
    file("lender,debtor\nAnn,Bo\nBo,Cy\nCy,Di\n").warns("may be a header…header=yes");
}

#[test]
fn the_missing_name_is_blamed() {
    let text = "from,to,time\n1,2,5\n";

    file(text)
        .columns("from,to,tme")
        .is_refused("no column 'tme'…'from', 'to', 'time'");
    file(text)
        .columns("frm,too")
        .is_refused("no column 'frm'…'from', 'to', 'time'");
    file("# from to\n1 2\n")
        .columns("from,too")
        .is_refused("no column 'too'");
    file("1,2\n").columns("from,to").is_refused("no header");
    file(text).columns("from,1").is_refused("same column");
}

#[test]
fn an_adjacency_matrix_is_refused() {
    let matrices = [
        "0 1 1\n1 0 0\n1 0 0\n",
        "0,2.5,0,0\n2.5,0,1,0\n0,1,0,3\n0,0,3,0\n",
        ",a,b,c\na,0,2,1\nb,2,0,0\nc,1,0,0\n",
        "a,b,c\n0,1,1\n1,0,0\n1,0,0\n",
        ",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n",
        "bee,rose,iris,lily\nApis,1,0,1\nBombus,0,0,1\nOsmia,1,1,0\n",
    ];

    for matrix in matrices {
        file(matrix).is_refused("adjacency matrix…format=matrix");
    }
    file("0 1 5\n1 2 3\n2 0 1\n").reads("0-1 1-2 2-0");
}

#[test]
fn coordinates_and_intervals_are_no_ends() {
    file("who,whom,pos_x,pos_y\nann,bob,3,4\n").reads("ann-bob");
    file("valid_from,valid_to,lender,debtor\n1970-01-02,1970-01-03,ann,bob\n")
        .reads("ann-bob@86400 ann/bob@172800");

    let header = "ride_id,started_at,ended_at,start_station_name,end_station_name";
    file(format!(
        "{header}\nR1,1970-01-01 00:01:00,1970-01-01 00:09:00,Elm,Oak\n"
    ))
    .reads("Elm-Oak@60 Elm/Oak@540");
}

#[test]
fn a_first_column_that_may_be_a_time_or_a_counter_is_pointed_out() {
    let row = |index: usize| format!("{index} {} {}\n", index * 7 % 60, index * 11 % 59);
    let counted: String = (0..100).map(row).collect();
    file(counted).warns("a time or a row number…'0' to '0'…columns=2,3");

    file("1700000000 ann bob\n1700000005 cy di\n").warns("columns=2,3");
    file("1700000000 5 2\n1700000005 3 4\n").warns("columns=2,3");
    file("10 1 2\n20 2 3\n30 3 5\n")
        .expecting_times()
        .warns("columns=2,3");
    file("1 5 6\n1 6 7\n2 7 8\n2 5 9\n").warns("columns=2,3");
    file("1 1 2 0.5\n1 2 3 0.7\n2 3 4 0.1\n")
        .expecting_times()
        .warns("columns=2,3");
    file("ae 1 2\nae 2 3\nde 1 2\n").warns("columns=2,3");
    file("name,high_bus,low_bus\nT1,1,2\nT2,3,4\n").warns("does not tell…columns=2,3");
}

#[test]
fn a_word_that_stands_alone_gets_a_remedy() {
    file("5\n1 2\n2 3\n").is_refused("line 1…header=yes");
    file("0 1 2\n1 3\n2\n3\n").is_refused("line 3…format=adjacency");
}

#[test]
fn a_time_in_place_of_an_end_is_pointed_out() {
    file("target,time\nann,5\n").warns("looks like a time…columns=1,2");
    file("ann,2024-01-05\nbob,2024-01-06\n").warns("looks like a time");
}

#[test]
fn names_and_words_that_only_resemble_times_and_events_are_ends() {
    file("s,t\n1,2\n").reads("1-2");
    file("s,t,capacity\n1,2,7\n").reads("1-2");
    file("person,works_at,since\nann,acme,2001\n").reads("ann-acme");
    file("1 friend 2 5\n2 friend 3 4\n3 friend 4 1\n").reads("1-2 2-3 3-4");

    file("person,works_at\nann,acme\nbob,acme\ncy,zenith\n").warns("may be a header");
}

#[test]
fn a_last_resort_is_pointed_out() {
    file("0,0,4\n1,0,6\n2,1,5\n3,2,7\n4,2,4\n5,3,2\n")
        .warns("a row number…columns=2,3…columns=1,2");
    file("0 1 + 5 9\n0 2 + 9 7\n0 3 + 3 8\n1 4 + 8 6\n1 5 + 9 7\n").warns("columns=4,5");
    file("0 1 2 3 4 5\n1 2 0 4 5 3\n").warns("transpose");
    file("note,km,lender,debtor\nok,4,ann,bob\nlate,7,bob,cy\nok,2,cy,di\n").warns("columns=3,4");
    file("id,friend,km\n11,12,0.5\n12,13,0.7\n13,11,0.2\n").warns("columns=1,2");

    file("1 2 3\n2 3 1\n3 4 2\n4 5 3\n5 1 4\n").reads("1-2 2-3 3-4 4-5 5-1");
    file("plant,insect,visits\nrose,bee,40\nlily,fly,12\n").reads("rose-bee lily-fly");
}

#[test]
fn without_a_header_a_dropped_column_of_words_is_pointed_out() {
    let open = "1 2 open\n".repeat(5000);
    assert_eq!(file(&open).read().warnings, []);

    file(open + "2 3 shut\n").warns("line 5001…column 3…'open' and 'shut'…filter=3=open");
    file("1 2 friend\n3 4 enemy\n").warns("column 3 is not read");
    file("1 2 RED RED\n2 3 BLUE BLUE\n").warns("columns=3,4");
    file("1 2 friend\n3 4 enemy\n")
        .columns("1,2")
        .reads("1-2 3-4");
}

#[test]
fn more_rows_take_no_warning_about_the_ends_away() {
    let layouts: [fn(usize, [usize; 2]) -> String; 3] = [
        |row, [u, v]| format!("{} {row} + {u} {v}\n", row / 700),
        |row, [u, v]| format!("{},{u},{v},{}\n", row / 40, row * 7 % 50),
        |row, [u, v]| format!("{} {u} {v}\n", row / 20),
    ];

    for (layout, write) in layouts.into_iter().enumerate() {
        let mut rng = fastrand::Rng::with_seed(1);
        let rows =
            Vec::from_iter((0..20_000).map(|row| write(row, [rng.usize(..400), rng.usize(..400)])));

        for length in [100, 1000, 4000, 20_000] {
            let read = file(rows[..length].concat()).read();
            let ends = if layout == 0 { "4,5" } else { "2,3" };
            let is_told = read.warnings.iter().any(|it| it.to_string().contains(ends));
            let is_right = read.options.columns.unwrap().to_string() == ends;
            assert!(is_told || is_right, "layout {layout}, {length} rows");
        }
    }
}

#[test]
fn a_name_has_its_usual_partner() {
    file("source,from,to\nfeed,1,2\n").reads("1-2");
    file("source,sender,receiver\nfeed,1,2\n").reads("1-2");
    file("target,capacity\nElm,1.5\n").warns("names one end");
    file("target,start,end\nElm,2024-01-05,2024-02-01\n").warns("looks like a time");
}
