//! The formats other than edge lists.

use crate::case::{Case, file};
use graph_files::Format;

fn matrix(rest: &str) -> Case {
    file(format!(
        "%%MatrixMarket matrix coordinate pattern general\n{rest}"
    ))
}

#[test]
fn a_damaged_matrix_is_refused() {
    matrix("3 %3 1\n1 2\n").is_refused("line 2…size line");
    matrix("3 3 1\n1 4\n").is_refused("line 3…unknown vertex '4'");
    matrix("3 3 2\n1 2\n").is_refused("line 3…declares 2");
    matrix("3 3 1\n1 2\n2 3\n").is_refused("line 4…more entries");
}

#[test]
fn a_vertex_must_be_declared_and_within_the_limit() {
    file("p sp 2 1\na 0 1 5\n").is_refused("line 2…unknown vertex '0'");
    file("vertices 4000000000\n").is_refused("line 1…limit of 100000000");
    file("vertices 200000000\n").is_refused("line 1…max_vertices");
    file("vertices 2\n+ 0 4294967297\n").is_refused("line 2…unknown vertex");
}

#[test]
fn removing_an_absent_edge_is_refused() {
    file("# 3 2\n1 0 1\n0 1 2\n").is_refused("line 3…no edge");
    file("% asym dynamic\n1 2 +1 5\n2 1 -1 6\n").is_refused("line 3…no edge");
    file("% sym dynamic\n1 2 +1 6\n1 2 -1 5\n").is_refused("line 3…no edge");
}

#[test]
fn what_reads_as_metis_and_as_an_edge_list_needs_a_format() {
    let triangle = "3 3\n2 3\n1 3\n1 2\n";

    file(triangle).is_refused("line 1…format=metis");
    file(triangle)
        .with(|options| options.format = Some(Format::Metis))
        .reads("1-2 1-3 2-3");
}

#[test]
fn a_damaged_metis_file_is_refused() {
    let mesh = |text| file(text).named("mesh.graph");

    mesh("3 2\n2\n1 3\n\n").is_refused("line 3: vertex 2 lists 3");
    mesh("2 2\n2\n1\n").is_refused("line 1: the header declares 2");
    mesh("2 1\n2\n1\n1\n").is_refused("line 4: more lines");
}

#[test]
fn a_size_line_may_be_a_comment() {
    assert_eq!(
        matrix("% 5 5 2\n2 1\n3 1\n")
            .reads("2-1 3-1")
            .vertices
            .len(),
        5
    );

    matrix("% 5 5 2\n2 1 7\n3 1 1\n").reads("2-1 3-1");
    matrix("% 5 5 2\n1 1 1\n3 1 1\n").reads("1-1 3-1");
    matrix("% 5 5 3\n2 1\n3 1\n").is_refused("declares 3");
}

#[test]
fn a_true_size_line_outranks_a_comment() {
    matrix("% 5 5 2\n5 5 2\n2 1\n3 1\n").reads("2-1 3-1");
    matrix("% 2024 12 3\n3 3 2\n2 1\n3 1\n").reads("2-1 3-1");
    matrix("% 2024 1 31\n3 3 3\n2 1\n3 1\n").is_refused("declares 3");
}

#[test]
fn pace_files_keep_their_isolated_vertices() {
    for top in [
        "p tw 6 2",
        "c by hand\np cep 6 2",
        "p ocr 2 4 2",
        "p ocr 2 4 2 1\n1\n3\n2\n4\n5\n6",
    ] {
        let read = file(format!("{top}\n1 3\nc between\n2 3\n")).reads("1-3 2-3");
        assert_eq!(read.vertices.len(), 6, "{top}");
    }

    file("p tw 6 3\n1 2\n").warns("declares 3 edges, but the file has 1");
    file("p tw 6 2\n1 2\n3\n").is_refused("line 3…missing");
    file("p q 6 3\nq r 1 2\nr s 9 2\n").reads("p-q q-r r-s");
}

#[test]
fn optional_dimacs_lines_are_skipped() {
    file("p edge 2 1\nd 2 L2\nv 0 0\nv 1 1\nx MINLENGTH 0\nn 1 5\ne 1 2\n").reads("1-2");
    file("p edge 2 1\nq 1 2\n").is_refused("line 2…'q'");
}

#[test]
fn a_konect_count_line_that_disagrees_is_pointed_out() {
    file("% sym unweighted\n% 2 3 3\n1 2\n2 3\n").reads("1-2 2-3");
    file("% sym unweighted\n% 9 3 3\n1 2\n2 3\n").warns("declares 9 rows, but the file has 2");
}

#[test]
fn any_kind_of_dimacs_problem_is_read_or_refused() {
    let read = file("p asn 6 2\nn 1\nn 2\nn 3\na 1 4 5\na 2 5 5\n").reads("1-4 2-5");
    assert_eq!(read.vertices.len(), 6);

    file("p aux 3\nq 1 2\nq 2 3\n").is_refused("line 1…edge count");
    file("p geom 3 2\nw 1 2\nw 2 3\n").is_refused("line 2…'w'");
}

#[test]
fn konect_keeps_the_isolated_vertices_that_it_counts() {
    let read = file("% sym unweighted\n% 2 5 5\n2 5\n1 2\n").reads("2-5 1-2");
    assert_eq!(read.vertices.len(), 5);
    assert!(read.vertices.are_declared());

    let two_sided = || file("% bip unweighted\n% 2 2 4\n1 4\n2 1\n");
    assert_eq!(two_sided().reads("1-4 2-1").vertices.len(), 6);
    assert_eq!(
        two_sided().columns("2,1").reads("4-1 1-2").vertices.len(),
        6
    );

    file("% sym unweighted\n% 1 3 3\n1 7\n").warns("line 2…ids go beyond");
    file("% sym unweighted\n% 1 200000000 1\n1 7\n").is_refused("line 2…max_vertices");
}

#[test]
fn the_caller_says_whether_a_format_has_two_sides() {
    let vertices = |case: Case, two_sided| {
        let case = case.with(|options| options.two_sided = Some(two_sided));
        case.reads("1-2").vertices.len()
    };

    assert_eq!(vertices(matrix("2 2 1\n1 2\n"), true), 4);
    assert_eq!(vertices(matrix("3 2 1\n1 2\n"), false), 3);
    assert_eq!(vertices(file("% bip\n% 1 3 2\n1 2\n"), false), 3);
    assert_eq!(vertices(file("1: 2\n2:\n3:\n"), true), 4);
}

#[test]
fn a_matrix_may_lack_its_banner() {
    let read = file("4 4 1\n1 2\n").named("g.mtx").reads("1-2");
    assert_eq!(read.vertices.len(), 4);

    file("4 4 2\n1 2\n").named("g.mtx").is_refused("declares 2");
}
