//! The formats that are named and refused.

use crate::case::file;
use graph_files::Format;

#[test]
fn a_foreign_text_format_is_named() {
    let cases = [
        ("<?xml version='1.0'?>\n<osm>\n", "XML"),
        ("\n<!DOCTYPE html>\n<html>\n", "line 2…HTML…raw file"),
        ("strict digraph roads {\n a -> b;\n}\n", "DOT"),
        ("graph{a--b}", "DOT"),
        ("<a> <knows> <b> .\n", "RDF"),
        ("@prefix ex: <urn:x> .\n", "RDF"),
        ("1 ann\n2 bob\n#\n1 2 knows\n", "Trivial Graph Format"),
        ("nodedef>name VARCHAR\na\n", "GDF"),
        ("DL N = 4\nformat = edgelist1\n", "UCINET"),
        ("{'nodes': [], 'links': []}", "Python dict…json.dump"),
        ("<NUMBER OF ZONES> 3\n", "TNTP"),
        ("function mpc = case9\n", "MATPOWER"),
        ("c A formula\np cnf 3 1\n1 -2 0\n", "CNF"),
        (
            "version https://git-lfs.github.com/spec/v1\noid sha256:00\n",
            "LFS…git lfs pull",
        ),
    ];

    for (text, expected) in cases {
        file(text).is_refused(expected);
    }
}

#[test]
fn a_binary_format_is_named() {
    file("PK\x03\x04...").is_refused("line 1…zip");
    file(b"PAR1\x15\x04\x15").is_refused("Parquet");
    file(b"\x93NUMPY\x01\0").is_refused("NumPy");
    file("SQLite format 3\0").is_refused("SQLite");
    file("1 2\n3\0 4\n").is_refused("line 2…NUL");

    let mut tar = [0; 1024];
    tar[..3].copy_from_slice(b"a.e");
    tar[257..262].copy_from_slice(b"ustar");
    file(tar).is_refused("tar archive…unpack");
}

#[test]
fn an_edge_list_may_use_the_words_of_a_foreign_format() {
    file("graph theory {'weight': 1}\n").reads("graph-theory");
    file("PAR1 PAR2\n").reads("PAR1-PAR2");
    file("1 2\n2 3\n#\n2 1\n").reads("1-2 2-3 2-1");
    file("<a> <b>\n").reads("<a>-<b>");
    file("graph {\n")
        .with(|options| options.format = Some(Format::Edges))
        .reads("graph-{");
}
