//! Adjacency lists and SIF.

use crate::case::file;
use graph_files::Format;

#[test]
fn adjacency_lists_are_told_from_their_content() {
    let cases = [
        "1 2 3 4\n2 3\n3 4 1\n4 2 1\n5\n",
        "1: 2 3 4\n2: 3\n3: 4 1\n4: 2 1\n5:\n",
        "1: [2, 3, 4]\n2: [3]\n3: [4, 1]\n4: [2, 1]\n5: []\n",
        "1\t2,3,4\n2\t3\n3\t4,1\n4\t2,1\n5\n",
        "1 -> 2 3 4\n2 -> 3\n3 -> 4 1\n4 -> 2 1\n5 ->\n",
        "1 3 2 3 4\n2 1 3\n3 2 4 1\n4 2 2 1\n5 0\n",
    ];

    for text in cases {
        let read = file(text).reads("1-2 1-3 1-4 2-3 3-4 3-1 4-2 4-1");
        assert_eq!(read.format, Format::Adjacency);
        assert_eq!(read.vertices.len(), 5);
        assert!(read.vertices.are_declared());
    }

    file("1 2 4\n2 1 3\n3 2 4\n4 3 1\n").reads("1-2 1-4 2-1 2-3 3-2 3-4 4-3 4-1");
    file("a b c\nb a\nc a\n").reads("a-b a-c b-a c-a");
    file("New York: Boston, San Jose\n").reads("New York-Boston New York-San Jose");
}

#[test]
fn the_name_settles_short_lists() {
    file("a b c\n").reads("a-b");
    file("# Made by a program\na b c\n")
        .named("g.adjlist.gz")
        .reads("a-b a-c");
}

#[test]
fn lists_with_weights_are_refused() {
    for text in [
        "a 2\nb {'weight': 1}\n",
        "1 2:0.5 3:0.25\n",
        "1 2,7 3,9\n",
        "1 2 0.5\n",
    ] {
        file(text)
            .named("g.adjlist")
            .is_refused("has weights…format=edges");
    }
}

#[test]
fn a_count_above_the_lists_is_pointed_out() {
    let text = "2 1\n0 1\n1 0\n";

    file(text)
        .named("g.adjlist")
        .warns("may be a title or a count…header=yes");
    file(text)
        .named("g.adjlist")
        .with(|options| options.header = Some(true))
        .reads("0-1 1-0");
}

#[test]
fn sif_has_several_targets_and_lone_vertices() {
    let read = file("a pp b c\nd\ne pd a\n").reads("a-b a-c e-a");
    assert_eq!(read.format, Format::Sif);
    assert_eq!(read.vertices.len(), 5);

    file("Gene A\tbinds to\tGene B\tGene C\n")
        .named("g.sif")
        .reads("Gene A-Gene B Gene A-Gene C");
    file("a pp b\nc pp d\ne pp\n")
        .named("g.sif")
        .is_refused("line 3…SIF");
}

#[test]
fn an_edge_list_that_is_named_like_sif_stays_one() {
    file("a b\nb c\n").named("g.sif").reads("a-b b-c");
    file("a pp b 0.5\n").named("g.sif").reads("a-b");
    file("source type target\na binds b\n")
        .named("g.sif")
        .reads("a-b");
}

#[test]
fn a_sif_name_is_anything_between_blanks() {
    let sif = |text| file(text).named("g.sif");

    sif("1,2-diol pp a;b\n").reads("1,2-diol-a;b");
    sif("[a] pp [b]\n").reads("[a]-[b]");
    sif("1.1 pp 2.7\n2.7 pp 3.1 4.2\n").reads("1.1-2.7 2.7-3.1 2.7-4.2");
    sif("a,pp,b,c\n").reads("a-b a-c");
}
