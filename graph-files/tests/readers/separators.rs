//! What stands between the fields.

use crate::case::{Case, file};

fn split_by(separator: &str, text: &str) -> Case {
    file(text).with(|options| options.separator = Some(separator.parse().unwrap()))
}

#[test]
fn names_may_hold_blanks_and_signs() {
    file("Pump #1,Pump #2\nPump #3,Pump #4\n").reads("Pump #1-Pump #2 Pump #3-Pump #4");
    file("from,to\nMain Pump #A,Tank\nMain Pump #B,Drain\n")
        .reads("Main Pump #A-Tank Main Pump #B-Drain");
    file("12 34 Elm St,9 Oak St\n9 Oak St,12 34 Elm St\n")
        .reads("12 34 Elm St-9 Oak St 9 Oak St-12 34 Elm St");
    file("from;to\n1 2;3 4\n5 6;7 8\n").reads("1 2-3 4 5 6-7 8");
}

#[test]
fn a_mark_in_a_later_field_separates_nothing() {
    file("ann bob 0,5\nbob cy 1,5\n").reads("ann-bob bob-cy");
    file("ann bob # one, two\ncy di # three, four\n").reads("ann-bob cy-di");
    file("a;1,b;2\nb;2,c;3\n").reads("a;1-b;2 b;2-c;3");
}

#[test]
fn arrows_and_double_colons_separate() {
    file("a->b\nb->c\n").reads("a-b b-c");
    file("New York -> Boston\nBoston -> Los Angeles\n").reads("New York-Boston Boston-Los Angeles");
    file("Boston -> New York\nDenver -> San Jose\nReno -> Boston\n")
        .reads("Boston-New York Denver-San Jose Reno-Boston");
    file("1::7::5::1700000000\n").reads("1-7@1700000000");
    file("std::vec std::mem\n").reads("std::vec-std::mem");
}

#[test]
fn the_caller_has_the_last_word() {
    split_by("space", "a,b c,d\n").reads("a,b-c,d");
    split_by("comma", "1 2,3 4\n").reads("1 2-3 4");
    split_by("\\t", "a,1\tb,2\n").reads("a,1-b,2");
    split_by("~", "a~b\n").reads("a-b");
    file("ann~bob\n").is_refused("separator=");
}

#[test]
fn punctuation_does_not_become_a_part_of_the_names() {
    file("(1, 2)\n(2, 3)\n").is_refused("punctuation…columns=1,2");
    file("1 2;\n2 3;\n").is_refused("punctuation");
    file("main() exit()\n").reads("main()-exit()");
}

#[test]
fn rows_of_many_widths_are_pointed_out() {
    file("New York Boston\nBoston Denver\nDenver New Haven Port\nDenver New\n")
        .warns("'New' to 'York'…separator=");
    file("1 2\n1 3 4\n2 3 4 5\n2 4 5 6 7\n").warns("format=adjacency");
    file("a b {}\nb c {'x': 1, 'y': 2}\nc d 5\n").reads("a-b b-c c-d");
}
