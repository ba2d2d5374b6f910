//! A well-formed table is read as one, and no line is lost without a word.

use crate::case::{Case, events, file};

fn with_header(header: bool, text: &str) -> Case {
    file(text).with(|options| options.header = Some(header))
}

#[test]
fn empty_cells_make_no_title_of_a_row() {
    let text = "id,source,target,note\n900,1,2,\n901,2,3,ok\n902,3,1,ok\n";

    file(text).reads("1-2 2-3 3-1");
    with_header(true, text).reads("1-2 2-3 3-1");
    file(text).columns("target,source").reads("2-1 3-2 1-3");
    file("lender,debtor,km,note\nann,bob,NA,\nbob,cy,4,far\n").reads("ann-bob bob-cy");
}

#[test]
fn a_title_has_one_filled_cell_or_another_width() {
    file("Lines,,\n2024,,\n,,\nfrom,to,km\n1,2,5\n").reads("1-2");
    file("Lines, by length\nfrom,to,km\n1,2,5\n").reads("1-2");

    file("0 1 {'kind': 'a b'}\n1 2 {}\n2 3 {}\n").reads("0-1 1-2 2-3");

    let padded = "Lines,May,\nfrom,to,km\n1,2,5\n";
    assert_eq!(
        events(&file(padded).warns("line 1…several cells…header=yes")),
        "1-2"
    );
    with_header(true, padded).reads("1-2");

    file("ann,\nbob,cy\nbob,di\ncy,di\n").warns("'ann,' is skipped…header=no");
}

#[test]
fn the_header_option_skips_one_row_and_no_more() {
    with_header(true, "2\n1 2\n2 3\n").reads("1-2 2-3");
    with_header(true, "2\nann bob\nbob cy\n").reads("ann-bob bob-cy");
    with_header(true, "Loans\nwho,whither\nann,bob\n").reads("ann-bob");
    with_header(true, "#node1\tnode2\nann\tbob\n").reads("ann-bob");
}

#[test]
fn a_header_may_have_years_among_its_names() {
    file("2023,source,target\n5,ann,bob\n").reads("ann-bob");
}

#[test]
fn quoted_line_breaks_may_stand_anywhere() {
    file("\"From\nbus\",\"To\nbus\",km\n1,2,40\n").reads("1-2");
    file("note,from,to\n\"one\n# two\n\nthree four\",a,b\n").reads("a-b");
}

#[test]
fn a_quote_that_swallows_rows_is_pointed_out() {
    let text = "from\tto\tnote\na\tb\t\"big\nb\tc\t12\"\n";
    let with_quotes = |quotes| file(text).with(|options| options.quotes = Some(quotes));

    file(text).warns("line 2…runs over 2 lines…quotes=no");
    with_quotes(false).reads("a-b b-c");
    with_quotes(true).reads("a-b");
}

#[test]
fn a_row_may_start_with_a_comment_sign() {
    file("order,from,to\n#1,a,b\n#2,b,c\n").reads("a-b b-c");
    file("note,from,to\nok,a,b\n% off,b,c\n# remark,,\nok,c,d\n").reads("a-b b-c c-d");
    file("from,to\n#rust,#go\n").reads("#rust-#go");
    file("from,to\n1,2\n#2,3\n3,4\n").reads("1-2 3-4");
}

#[test]
fn skipped_lines_are_counted() {
    let read = file("Lines\n# one\nfrom,to\n1,2\n# two\nfrom,to\n").reads("1-2");

    let counts = "1 title line skipped; 2 comments skipped; 1 repeated header skipped";
    assert!(read.description.contains(counts), "{}", read.description);
}

#[test]
fn a_separator_that_is_unusual_is_found_or_named() {
    file("id1%id2\n1%2\n").reads("1-2");
    file("a#b#kv\n1#2#4;5;6\n2#3#4\n3#4#6;7\n").reads("1-2 2-3 3-4");

    file("one%other\n1%2\n").is_refused("separator=%");
    file("1#2#4;5;6\n2#3#4;5\n3#4#6;7;8;9\n").warns("equally often…separator=#");
    file("one#other\n1#P;1\n2#P;2\n").warns("skipped as a title…separator=#");
    file("n#a#b\n#1#2\n")
        .with(|options| options.separator = Some("#".parse().unwrap()))
        .reads("1-2");
}

#[test]
fn first_words_that_never_come_again_may_be_a_header() {
    let text = "predator,prey\nfox,hare\nhare,clover\n";

    file(text).warns("may be a header…header=yes");
    with_header(true, text).reads("fox-hare hare-clover");
    file("fox,hare\nhare,clover\nowl,clover\n").reads("fox-hare hare-clover owl-clover");
    file("g1,g2x\ng3,g4\ng4,g5\n").reads("g1-g2x g3-g4 g4-g5");
}

#[test]
fn a_row_that_is_wider_than_its_header_is_pointed_out() {
    file("from,to\na,b\nLee, Ann,c\nb,c\n").warns("line 3…more cells than the header");
    file("from,to,km\na,b,4\nLee, Ann,c,5\nb,c,6\n").warns("line 3…more cells");
    file("from,to,note\na,b,ok\nb,c,late, again\n").reads("a-b b-c");
}

#[test]
fn a_row_of_totals_is_pointed_out() {
    let text = "id,from,to\n7,1,2\n8,2,3\nTotal,3,5\n";

    file(text).warns("line 4…totals…filter=1!=total");
    file(text).filter("1!=total").reads("1-2 2-3");
}

#[test]
fn the_caller_may_skip_lines() {
    file("Survey, May\nsite,3\nann,bob\n")
        .with(|options| options.skip_lines = Some(2))
        .reads("ann-bob");
}

#[test]
fn names_that_end_in_id_are_a_header() {
    file("cluster_id,offer_id\nK#1,shop/14\nK#1,shop/20\n").reads("K#1-shop/14 K#1-shop/20");
}
