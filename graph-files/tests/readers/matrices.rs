//! Adjacency matrices.

use crate::case::{Case, file};
use graph_files::Format;

fn matrix(text: &str) -> Case {
    file(text).with(|options| options.format = Some(Format::Matrix))
}

#[test]
fn a_matrix_may_have_labels_on_either_side() {
    let cases = [
        ("0 1 0\n1 0 0\n0 0 0\n", "1-2 2-1"),
        (
            ",0,1,2\n0,0.0,1e-12,0.0\n1,1.0,0.0,0.0\n2,0.0,0.0,0.0\n",
            "0-1 1-0",
        ),
        ("0,1,2\n0,1,0\n1,0,0\n0,0,0\n", "0-1 1-0"),
        ("Loans\nwho,a,b,c\na,,2,\nb,2,,\nc,,,NA\n", "a-b b-a"),
        (
            "\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 1 0 0\n\"c\" 0 0 0\n",
            "a-b b-a",
        ),
        ("a,b,c\n0,1,0\n1,0,0\n0,0,0\n", "a-b b-a"),
        ("a,0,1,0\nb,1,0,0\nc,0,0,0\n", "a-b b-a"),
    ];

    for (text, expected) in cases {
        assert_eq!(matrix(text).reads(expected).vertices.len(), 3, "{text}");
    }
}

#[test]
fn different_labels_make_two_sides() {
    let read = matrix("id,x,y\n1,1,0\n2,0,1\n3,0,0\n").reads("1-x 2-y");
    assert!(read.vertices.is_two_sided());
    assert_eq!(read.vertices.len(), 5);

    matrix("0 1 0 0\n1 0 0 0\n0 0 0 0\n0 0 0 0\n").reads("1-2 2-1");
    matrix(",a,b\na,0,1\nb,1,0\nTotal,1,1\n").warns("different labels");
    matrix(",X1,X2\n1,0,1\n2,1,0\n").warns("different labels…two_sided=yes");
}

#[test]
fn a_damaged_matrix_is_refused() {
    matrix("0 1 0\n1 0\n").is_refused("line 2");
    matrix("a,b\n0,1\n1,x\n").is_refused("line 3…'x'");
    matrix("\"a\nb,c\n1,2\n").is_refused("line 1…quote");
    matrix(&"0 ".repeat(2000)).is_refused("Matrix Market");
}
