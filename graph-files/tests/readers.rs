//! The readers, on each format and on the ways that people save files.

use flate2::write::GzEncoder;
use graph_files::op::Action;
use graph_files::time::{DateOrder, ONE, format_number, parse_number};
use graph_files::{self as input, Format, GraphFile, Options};
use std::io::{Read, Write};

fn read_with(bytes: impl AsRef<[u8]>, options: &Options) -> Result<GraphFile, String> {
    input::read(bytes.as_ref(), "", options).map_err(|error| format!("{error:#}"))
}

/// Each event as `u-v`, or `u/v` for a removal, with `@time` if there are times.
fn events(file: &GraphFile) -> String {
    let describe = |(index, op): (usize, &graph_files::op::Op)| {
        let [u, v] = [op.u, op.v].map(|end| file.vertices.name(end as usize).0);
        let time = file.times.as_ref().map_or(String::new(), |times| {
            format!("@{}", format_number(times.values[index]))
        });
        format!(
            "{u}{}{v}{time}",
            if op.action == Action::Remove {
                '/'
            } else {
                '-'
            }
        )
    };
    file.ops
        .iter()
        .enumerate()
        .map(describe)
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
fn check(text: &str, options: &Options, expected: &str) {
    assert_eq!(
        read_with(text, options)
            .map(|file| events(&file))
            .as_deref(),
        Ok(expected),
        "{text:?}"
    );
}

#[track_caller]
fn check_refusal(bytes: impl AsRef<[u8]>, expected: &str) {
    let error = read_with(&bytes, &Options::default())
        .map(|file| events(&file))
        .expect_err(expected);
    assert!(
        expected.split('…').all(|part| error.contains(part)),
        "{error:?} lacks {expected:?}"
    );
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

const SAMPLES: [(&str, Format); 12] = [
    ("events.txt", Format::Edges),
    ("messages.csv", Format::Edges),
    ("pairs.csv", Format::Edges),
    ("ratings.tsv", Format::Edges),
    ("out.bipartite", Format::Konect),
    ("out.dynamic", Format::Konect),
    ("paths.mtx", Format::MatrixMarket),
    ("paths.gr", Format::Dimacs),
    ("paths.graph", Format::Metis),
    ("weighted.graph", Format::Metis),
    ("paths.seq", Format::Seq),
    ("paths.trace", Format::Trace),
];

#[test]
fn every_format_is_told_from_its_content_however_it_is_saved() {
    for (name, format) in SAMPLES {
        let text = std::fs::read_to_string(format!("../harness/tests/data/{name}")).unwrap();
        let clean = events(&read_with(&text, &Options::default()).unwrap());
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(order).collect::<Vec<_>>()
        };
        let marked = format!("\u{feff}{text}");
        let forms = [
            text.clone().into(),
            gzip(text.as_bytes()),
            gzip(&utf16(&marked, u16::to_le_bytes)),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            marked.into(),
            encoding_rs::WINDOWS_1252.encode(&text).0.into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.trim_end().into(),
            format!("Exported from the survey\n\n{text}\n\n").into(),
            format!("{text}# a closing remark\n").into(),
        ];
        for (form, bytes) in forms.iter().enumerate() {
            let file = read_with(bytes, &Options::default())
                .unwrap_or_else(|error| panic!("{name}, form {form}: {error}"));
            assert_eq!(
                (file.format, events(&file)),
                (format, clean.clone()),
                "{name}, form {form}"
            );
        }
    }
}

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
        (
            "007 7\n99999999999999999999999 7\n",
            "007-7 99999999999999999999999-7",
        ),
        ("1 2 {'weight': 3, 'x': 1}\n", "1-2"),
        ("1 2\t0,5\n", "1-2"),
        ("1 2 -1\n2 3 5 extra\n", "1-2 2-3"),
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
    cases
        .into_iter()
        .for_each(|(text, expected)| check(text, &Options::default(), expected));
}

#[test]
fn flags_settle_what_a_file_leaves_open() {
    let plain = Options::default;
    check(
        "1 2 7\n",
        &Options {
            wants_times: true,
            ..plain()
        },
        "1-2@7",
    );
    check(
        "9 1 2\n",
        &Options {
            columns: "3,2,1".parse().ok(),
            ..plain()
        },
        "2-1@9",
    );
    check(
        "x,y,z\na,b,c\n",
        &Options {
            columns: "Z,x".parse().ok(),
            ..plain()
        },
        "c-a",
    );
    check(
        "who,whom\nAnn,Bo\n",
        &Options {
            header: Some(true),
            ..plain()
        },
        "Ann-Bo",
    );
    check(
        "from,to\nto,be\n",
        &Options {
            header: Some(false),
            ..plain()
        },
        "from-to to-be",
    );
    check(
        "a,b\n#c,d\n",
        &Options {
            comments: Some(String::new()),
            ..plain()
        },
        "a-b #c-d",
    );
    check(
        "1,2,01/02/1970\n",
        &Options {
            date_order: Some(DateOrder::Mdy),
            ..plain()
        },
        "1-2@86400",
    );
    check(
        "3 3\n2 3\n1 3\n1 2\n",
        &Options {
            format: Some(Format::Metis),
            ..plain()
        },
        "1-2 1-3 2-3",
    );
}

#[test]
fn bad_or_ambiguous_input_names_its_line_and_cause() {
    let matrix = |rest: &str| format!("%%MatrixMarket matrix coordinate pattern general\n{rest}");
    check_refusal("1 2\n3 4\n5\n", "line 3…target");
    check_refusal("from,to,time\n1,2,5\n1,2,soon\n", "line 3…'soon'");
    check_refusal("from,to\n1,\"2\n3,4\n", "line 2…quote");
    check_refusal("1,2,01/02/2024\n", "line 1…--date-order");
    check_refusal("1,2,13/02/2024\n1,2,02/13/2024\n", "line 2…day first");
    check_refusal("from;to;time\n1;2;1,234\n", "line 2…thousands");
    check_refusal("a,b\n#c,d\n", "line 2…--comments");
    check_refusal("1,2\n#REF!,3\n", "line 2…spreadsheet");
    check_refusal("3 3\n2 3\n1 3\n1 2\n", "line 1…--format");
    check_refusal(matrix("3 %3 1\n1 2\n"), "line 2…size line");
    check_refusal(matrix("3 3 1\n1 4\n"), "line 3…unknown vertex '4'");
    check_refusal(matrix("3 3 2\n1 2\n"), "line 3…declares 2");
    check_refusal(matrix("3 3 1\n1 2\n2 3\n"), "line 4…more entries");
    check_refusal("p sp 2 1\na 0 1 5\n", "line 2…unknown vertex '0'");
    check_refusal("# 3 2\n1 0 1\n0 1 2\n", "line 3…no edge");
    check_refusal("% asym dynamic\n1 2 +1 5\n2 1 -1 6\n", "line 3…no edge");
    check_refusal("% sym dynamic\n1 2 +1 6\n1 2 -1 5\n", "line 3…no edge");
    check_refusal("vertices 4000000000\n", "line 1…limit of 100000000");
    check_refusal("vertices 200000000\n", "line 1…--max-vertices");
    check_refusal("vertices 2\n+ 0 4294967297\n", "line 2…unknown vertex");
    check_refusal("PK\x03\x04...", "line 1…zip");
    check_refusal("", "line 1…no edges");
    let packed = gzip("1 2\n".repeat(100_000).as_bytes());
    check_refusal(&packed[..packed.len() - 5], "line …truncated");
}

#[test]
fn a_damaged_metis_file_is_refused() {
    for (text, cause) in [
        ("3 2\n2\n1 3\n\n", "line 3: vertex 2 lists 3"),
        ("2 2\n2\n1\n", "line 1: the header declares 2"),
        ("2 1\n2\n1\n1\n", "line 4: more lines"),
    ] {
        let error = input::read(text.as_bytes(), "mesh.graph", &Options::default())
            .err()
            .expect(cause);
        assert!(error.to_string().starts_with(cause), "{error}");
    }
}

#[test]
fn doubtful_names_are_kept_and_pointed_out() {
    for (text, warning) in [
        ("Ann,Bo\nann,Cy\n", "'Ann' and 'ann'"),
        ("1,2\n2.0,3\n", "'2' and '2.0'"),
        ("1,2\n3,4\n5,NA\n", "'NA'"),
        ("9 2\n1 2\n2 3\n", "--header yes"),
    ] {
        let description = read_with(text, &Options::default()).unwrap().description;
        assert!(
            description.contains("warning") && description.contains(warning),
            "{description}"
        );
    }
}

#[test]
fn an_endless_line_is_refused_at_the_limit() {
    let endless = b"1 2\n".chain(std::io::repeat(b'7'));
    let error = input::read(endless, "", &Options::default()).err().unwrap();
    assert_eq!(
        error.to_string(),
        "line 2: the line is longer than the limit of 64 MiB"
    );
}

#[test]
fn numbers_are_exact_decimals() {
    assert_eq!(
        ["0.3", "-1.5", "1.7E+09", "25e-1", "1e-30"].map(parse_number),
        [
            3 * ONE / 10,
            -3 * ONE / 2,
            1_700_000_000 * ONE,
            5 * ONE / 2,
            0
        ]
        .map(Some)
    );
    assert_eq!(
        ["nan", "inf", "1e99", "", "1.2.3"].map(parse_number),
        [None; 5]
    );
}
