//! GraphML, GEXF, GML, Pajek and JSON.

use crate::case::{Case, events, file};
use graph_files::time::Intervals;

fn graphml(inside: &str) -> Case {
    file(format!(
        "<?xml version='1.0'?>\n<graphml>\n{inside}</graphml>\n"
    ))
}

fn gexf(nodes: &str, edges: &str) -> Case {
    file(format!(
        "<gexf><graph>\n<nodes>{nodes}</nodes>\n<edges>{edges}</edges>\n</graph></gexf>"
    ))
}

const THREE_NODES: &str = "<node id='a'/><node id='b'/><node id='c'/>";

#[test]
fn every_format_keeps_its_isolated_vertices() {
    let cases = [
        graphml(&format!(
            "<graph>{THREE_NODES}<edge source='a' target='b'/></graph>"
        )),
        graphml(
            "<graph><edge source='a' target='b'/><node id='a'><graph><node id='b'/><node id='c'/></graph></node></graph>",
        ),
        gexf(
            THREE_NODES,
            "<edge id='0' source='a' target='b' weight='1'/>",
        ),
        file(
            "Creator \"a tool\"\ngraph\n[\n# [\nnode [id 7 label \"a\"] node [id 8 label \"&#98;\" at [x 1]]\nnode [id 9 label \"c ]\"] edge [target 8 source 7] ]",
        ),
        file("% A comment\n*Vertices 3\n1 \"a\" 0.1\n2 b\n3 \"c d\"\n*Arcs\n*Edges\n1 2 1.5\n"),
        file(
            r#"{"graph": {}, "links": [{"source": "a", "target": "b"}], "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}]}"#,
        ),
        file(
            r#"{"nodes": [{"name": "c"}, {"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 2}]}"#,
        ),
        file(r#"{"nodes": ["a", "b", "c"], "edges": [["a", "b"]]}"#),
        file(r#"{"nodes": ["a", "b", "c"], "edges": [{"from": {"id": "a"}, "to": {"id": "b"}}]}"#),
        file(
            r#"{"graph": {"nodes": {"a": {}, "b": {}, "c": {}}, "edges": [{"source": "a", "target": "b"}]}}"#,
        ),
        file(
            r#"{"data": [], "elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}],
                 "edges": [{"data": {"id": "e", "source": "a", "target": "b"}}]}}"#,
        ),
    ];

    for case in cases {
        let read = case.reads("a-b");
        assert_eq!(read.vertices.len(), 3, "{}", read.description);
        assert!(read.vertices.are_declared());
    }

    assert_eq!(
        graphml(&format!("<graph>{THREE_NODES}</graph>"))
            .reads("")
            .vertices
            .len(),
        3
    );
    assert_eq!(
        file(r#"{"nodes": [{"id": 1}], "links": []}"#)
            .reads("")
            .vertices
            .len(),
        1
    );
}

#[test]
fn attributes_are_columns() {
    let case = || {
        graphml(&format!(
            "<key id='d0' for='edge' attr.name='status'><default>1</default></key>\
             <key id='d1' for='edge' attr.name='year'/><graph>{THREE_NODES}\
             <edge source='a' target='b'><data key='d1'>2001</data></edge>\
             <edge source='b' target='c'><data key='d0'>0</data><data key='d1'>1999</data></edge></graph>"
        ))
    };

    case().warns("filter=status=1");
    case().filter("status=1").reads("a-b");
    case()
        .filter("none")
        .expecting_times()
        .reads("b-c@1999 a-b@2001");

    let text = "graph [ node [id 1] node [id 2] edge [source 1 target 2 start 5 end_time 7 oneway 0] edge [source 2 target 1 start 6 oneway 1] ]";
    file(text).reads("1-2 2-1");
    file(text).end_column("end_time").reads("1-2@5 2-1@6 1/2@7");
}

#[test]
fn a_gexf_edge_is_live_in_its_spells() {
    let edges = "<edge source='a' target='b' start='2' end='4'/>\
                 <edge source='b' target='c'><spells><spell start='6'/><spell end='3'/></spells></edge>\
                 <edge source='a' target='c'/>";
    let read = gexf(THREE_NODES, edges).reads("a-b@2 b-c@2 a-c@2 b/c@3 a/b@4 b-c@6");
    assert_eq!(read.intervals, Some(Intervals::Closed));

    let edge = |times: &str| {
        gexf(
            THREE_NODES,
            &format!("<edge source='a' target='b' {times}/>"),
        )
    };
    edge("start='1970-01-02'").reads("a-b@86400");
    edge("timestamps='&lt;[1, 5]&gt;'").reads("a-b@1 a/b@1 a-b@5 a/b@5");
    edge("intervals='&lt;[1, 5]&gt;'").reads("a-b@1 a/b@5");
    assert_eq!(
        edge("start='1' endopen='2'").read().intervals,
        Some(Intervals::HalfOpen)
    );
    edge("start='soon'").is_refused("line 3…'soon'");
}

#[test]
fn a_gexf_edge_is_live_only_while_its_nodes_are() {
    let nodes = "<node id='a'><spells><spell start='2' end='4'/><spell start='8'/></spells>\
                 <nodes><node id='b'/></nodes></node><node id='c' end='1'/>";

    gexf(nodes, "<edge source='a' target='b' start='3' end='9'/>").reads("a-b@3 a/b@4 a-b@8 a/b@9");
    gexf(
        nodes,
        "<edge source='b' target='a'/><edge source='a' target='c'/>",
    )
    .reads("b-a@2 b/a@4 b-a@8");
}

#[test]
fn pajek_has_lists_matrices_and_times() {
    file("*Network n\n*vertices 3\n*Edgeslist\n1 2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n")
        .reads("1-2 1-3");
    file("*Vertices 2\n*Matrix\n0 1\n0 0\n").reads("1-2");
    file("*Vertices 3 1\n*Matrix\n0 1\n").reads("1-3");
    file("*Vertices 2\n*Arcs :1 \"r\"\n1 2 1 [2-4,7,9-*] l \"[x]\"\n")
        .reads("1-2@2 1/2@4 1-2@7 1/2@7 1-2@9");

    file("*Vertices 2\n*Edges\n1 2\n*Network other\n*Vertices 1\n").warns("line 4…only the first");
    file("*Vertices 2\n*Edges\n1 3\n").is_refused("line 3…unknown vertex '3'");
    file("*Vertices 2\n*Matrix\n0 1\n").is_refused("ends early");
    file("*Vertices 2\n*Events\n").is_refused("line 2…'*Events'");
}

#[test]
fn json_records_are_a_table() {
    let cases = [
        "[\n{\"time\": 5, \"from\": \"a\", \"to\": \"b\"},\n{\"to\": \"c\", \"from\": \"b\", \"time\": 6}\n]",
        "{\"src\": \"a\", \"dst\": \"b\", \"t\": 5}\n{\"src\": \"b\", \"dst\": \"c\", \"t\": 6}\n",
        r#"[["source", "target", "time"], ["a", "b", 5], ["b", "c", 6]]"#,
        r#"{"columns": ["u", "v", "time"], "index": [0, 1], "data": [["a", "b", 5], ["b", "c", 6]]}"#,
    ];
    for text in cases {
        file(text).reads("a-b@5 b-c@6");
    }

    file(r#"[{"u": "NaN x", "v": "b", "w": NaN, "x": -Infinity}]"#).reads("NaN x-b");
    file("[1, 2]\n[2, 3]\n").reads("1-2 2-3");
    file("[[18446744073709551616, 18446744073709551617]]")
        .reads("18446744073709551616-18446744073709551617");
    file("[\n{\"u\": 1, \"v\": 2},\n{\"u\": 1, \"v\": null}\n]")
        .is_refused("line 3…target…skip_incomplete");
}

#[test]
fn what_is_odd_in_a_document_is_pointed_out() {
    graphml("<graph><node id='a'/><edge source='a' target='x'/></graph>")
        .warns("does not declare…'x'");
    graphml("<graph><node id='a'/>\n<node id='a'/></graph>").warns("line 4…the id 'a'");
    graphml("<graph><node id='a'/></graph><graph/>").warns("2 graphs");

    file(r#"[{"name": "a", "imports": ["b", "c"]}]"#).warns("one vertex…neighbours");

    let text = r#"{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}"#;
    assert_eq!(events(&file(text).warns("places")), "1-2");
}

#[test]
fn a_damaged_document_is_refused() {
    file("<graphml>\n<graph>\n<node id='a'/>\n").is_refused("line 3…ends inside <graph>");
    graphml("<graph>\n<node id='a'></graph>").is_refused("line 4…damaged");
    graphml("<graph><node/></graph>").is_refused("line 3…no id");
    graphml("<graph><edge source='a'/></graph>").is_refused("line 3…no target");
    graphml("<graph><hyperedge/></graph>").is_refused("hyperedge");
    graphml("").is_refused("no graph");

    file("graph [\n node [\n id 0\n").is_refused("line 2…never closed");
    file("graph [\n node [ id ] ]").is_refused("line 2…no value");
    file("{\"nodes\": [],\n\"links\": [").is_refused("damaged");
    file(r#"{"a": ["b", "c"], "b": ["c"]}"#).is_refused("no list of records");
    file(r#"{"source": {"0": 1}, "target": {"0": 2}}"#).is_refused("no list of records");
    file("[[0, 1, 1], [1, 0, 0], [1, 0, 0]]").is_refused("adjacency matrix");
}

#[test]
fn entities_are_not_expanded_and_nesting_is_limited() {
    let declared = "<!DOCTYPE graphml [<!ENTITY name SYSTEM 'names.txt'>]>";
    file(format!(
        "{declared}<graphml><graph><node id='&name;'/></graph></graphml>"
    ))
    .is_refused("'&name;' has an entity");
    file(format!(
        "{declared}<graphml><graph>&name;</graph></graphml>"
    ))
    .is_refused("'&name;' has an entity");
    graphml("<graph><edge source='a&amp;b' target='&#99;'/></graph>").reads("a&b-c");

    let depth = 100_000;
    graphml(&"<graph>".repeat(depth)).is_refused("limit of 128");
    file("graph [ ".repeat(depth)).is_refused("limit of 128");
    file("[".repeat(depth) + &"]".repeat(depth)).is_refused("target in column 2 is missing");
}

#[test]
fn an_attribute_is_only_an_attribute() {
    let attributes = "<attributes class='edge'><attribute id='0' title='timestamp'/>\
                      <attribute id='1' title='Source'/></attributes>";
    let values =
        "<attvalues><attvalue for='0' value='5'/><attvalue for='1' value='web'/></attvalues>";
    let stamped = || {
        file(format!(
            "<gexf><graph>{attributes}<nodes>{THREE_NODES}</nodes>\
             <edges><edge source='a' target='b'>{values}</edge></edges></graph></gexf>"
        ))
    };
    stamped().expecting_times().reads("a-b@5");

    let cases = [
        stamped(),
        graphml(&format!(
            "<graph>{THREE_NODES}<edge source='a' target='b'><data key='Source'>web</data>\
             <data key='start'>1</data><data key='end'>2</data></edge></graph>"
        )),
        file("graph [ node [ ID 9 id 1 label \"a\" ] node [ id 2 label \"b\" ] node [ id 3 label \"c\" ]
              edge [ Source 3 source +1 target 02 ] ]"),
        file(r#"{"nodes": [{"ID": 1, "name": "a"}, {"ID": 2, "name": "b"}, {"ID": 3, "name": "c"}],
                 "links": [{"Source": "web", "source": "a", "target": "b"}]}"#),
        file(r#"{"nodes": [{"attributes": {"id": "b"}, "key": "a"}, {"attributes": {"id": "a"}, "key": "b"}, {"key": "c"}],
                 "edges": [{"attributes": {"source": "c"}, "source": "a", "target": "b"}]}"#),
        file(r#"{"nodes": ["a", "b", "c"], "edges": [{"from": "a", "to": "b", "data": {"source": "c", "target": "c"}}]}"#),
    ];
    for case in cases {
        assert_eq!(case.reads("a-b").vertices.len(), 3);
    }

    let edge =
        |verb| format!("<edge source='a' target='b'><data key='action'>{verb}</data></edge>");
    let log = graphml(&format!(
        "<graph>{THREE_NODES}{}{}</graph>",
        edge("add"),
        edge("remove")
    ));
    assert_eq!(events(&log.warns("action_column=3")), "a-b a-b");
}

#[test]
fn json_may_list_graphs_or_elements() {
    let elements = r#"[{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "b"}},
                       {"data": {"id": "b"}}, {"group": "nodes", "data": {"id": "c", "source": "web"}}]"#;
    let graph =
        r#"{"nodes": {"a": {}, "b": {}, "c": {}}, "edges": [{"source": "a", "target": "b"}]}"#;

    for text in [
        elements.to_owned(),
        format!(r#"{{"elements": {elements}}}"#),
        format!(r#"{{"graphs": [{graph}]}}"#),
        format!("[{graph}]"),
    ] {
        assert_eq!(file(text).reads("a-b").vertices.len(), 3);
    }
    file(format!("{graph}\n{}", r#"{"nodes": [], "edges": []}"#)).warns("2 graphs");
}

#[test]
fn xml_is_read_by_its_namespaces() {
    file("<g:graphml xmlns:g='urn:g' xmlns='urn:x'><g:graph><g:node id='a'><node id='p'/></g:node>\
          <node id='q'/><g:node id='b'/><g:edge source='a' target='b'/><edge source='a' target='a'/></g:graph></g:graphml>")
    .reads("a-b");

    let inner = "<data key='k'><graph><node id='p'/></graph></data>";
    let read = graphml(&format!("<graph><node id='a'>{inner}</node></graph>")).reads("");
    assert_eq!(read.vertices.len(), 1);
}

#[test]
fn a_part_that_could_change_the_graph_is_read_or_pointed_out() {
    graphml("<graph><locator href='more.xml'/></graph>").warns("line 3…another file");
    graphml("<graph><include xmlns='http://www.w3.org/2001/XInclude'/></graph>")
        .warns("another file");
    file("graph [ node [ id 1 ]\n-node 1 ]").warns("line 2…'-node'");
    file("graph [ node [ id 1 graph [ node [ id 2 ] ] ] ]").warns("outside the graph's own list");
    file(r#"{"links": [[1, 2]], "hyperedges": [[1, 2, 3]]}"#).warns("hyperedges");

    let values = "<attvalues><attvalue for='w' value='9' end='2'/><attvalue for='w' value='0' start='3'/></attvalues>";
    let changing = || {
        gexf(
            THREE_NODES,
            &format!("<edge source='a' target='b'>{values}</edge>"),
        )
    };
    changing().reads("a-b");
    changing().filter("w>5").warns("'w' changes over time");
}

#[test]
fn gexf_has_a_zone_and_edges_inside_nodes() {
    let zoned = |zone| {
        let edge =
            "<edge source='a' target='b' start='1970-01-01T09:00:00' end='1970-01-01T00:01:00Z'/>";
        file(format!(
            "<gexf><graph timezone='{zone}'><edges>{edge}</edges></graph></gexf>"
        ))
    };
    zoned("Asia/Tokyo").reads("a-b@0 a/b@60");
    zoned("+09:00").reads("a-b@0 a/b@60");
    zoned("Atlantis").is_refused("'Atlantis' is no time zone");

    let inner = "<nodes><node id='b'/></nodes><edges><edge source='a' target='b' startopen='1' end='9'/></edges>";
    gexf(&format!("<node id='a' end='3'>{inner}</node>"), "").reads("a-b@1.000000001 a/b@3");
}

#[test]
fn gml_has_the_entities_of_html() {
    file(r#"graph [ edge [ source "M&uuml;ller &amp; Co" target "R & D &#233;" ] ]"#)
        .reads("Müller & Co-R & D é");
}

#[test]
fn pajek_has_projects_relations_and_vertex_times() {
    let project =
        "*Partition p\n*Vertices 2\n1\n2\n*Network n\n*Vertices 2\n2 b\n1 a\n*Arcs\n7: 1 2\n";
    file(project).reads("a-b");
    file("*Vertices 3\n*Arcslist\n1 -2 3\n").reads("1-2 1-3");
    file("*Vertices 3\n1 a [2-3]\n2 \"b [1]\"\n3 c [5-*]\n*Edges\n1 2\n2 3\n1 3\n")
        .reads("a-b [1]@2 a/b [1]@3 b [1]-c@5");

    let outlived = file("*Vertices 2\n1 a [1-3]\n*Edges\n1 2 1 [1-9]\n").warns("line 4…cut short");
    assert_eq!(events(&outlived), "1-2@1 1/2@3");

    file("*Vertices 3 1\n*Matrix\n0 1 1\n").is_refused("line 3…more cells than its 1 by 2");
    file("*Partition p\n*Vertices 1\n1\n").is_refused("a network's '*Vertices N'");
}
