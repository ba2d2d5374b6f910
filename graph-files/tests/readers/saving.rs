//! Compression, encodings and line ends.

use crate::case::{events, file};
use flate2::write::GzEncoder;
use graph_files::{Format, Options};
use std::io::{Read, Write};

const SAMPLES: [(&str, Format); 13] = [
    ("events.txt", Format::Edges),
    ("messages.csv", Format::Edges),
    ("leases.csv", Format::Edges),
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

const DOCUMENTS: [(&str, Format); 5] = [
    ("paths.graphml", Format::GraphMl),
    ("spells.gexf", Format::Gexf),
    ("paths.gml", Format::Gml),
    ("paths.net", Format::Pajek),
    ("paths.json", Format::Json),
];

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn utf_16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn ways_to_save(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    vec![
        text.into(),
        gzip(text),
        gzip(utf_16(&marked, u16::to_le_bytes)),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(text, u16::to_le_bytes),
        marked.into(),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn every_format_is_told_from_its_content_however_it_is_saved() {
    for (name, format) in SAMPLES.into_iter().chain(DOCUMENTS) {
        let text = std::fs::read_to_string(format!("../harness/tests/data/{name}")).unwrap();
        let clean = events(&file(&text).read());

        let mut ways = ways_to_save(&text);
        if !DOCUMENTS.contains(&(name, format)) {
            ways.push(format!("Exported from the survey\n\n{text}\n\n").into());
            ways.push(format!("{text}# a closing remark\n").into());
        }

        for (way, bytes) in ways.iter().enumerate() {
            let saved = file(bytes).read();
            assert_eq!(saved.format, format, "{name}, way {way}");
            assert_eq!(events(&saved), clean, "{name}, way {way}");
        }
    }
}

#[test]
fn gzip_may_have_several_members_and_padding() {
    let padding = vec![0; 100_000];

    file([gzip("1 2\n"), padding.clone()].concat()).reads("1-2");
    file([gzip("1 2\n"), gzip(""), padding, gzip("2 3\n")].concat()).reads("1-2 2-3");
    file([gzip("1 2\n"), b"\0\0and then some text".to_vec()].concat()).is_refused("damaged");
}

#[test]
fn truncated_gzip_is_refused() {
    let packed = gzip("1 2\n".repeat(100_000));
    file(&packed[..packed.len() - 5]).is_refused("line …truncated");
}

#[test]
fn an_endless_line_is_refused_at_the_limit() {
    let endless = b"1 2\n".chain(std::io::repeat(b'7'));
    let error = graph_files::read(endless, "", &Options::default()).unwrap_err();

    assert_eq!(
        error.to_string(),
        "line 2: the line is longer than the limit of 64 MiB"
    );
}

#[test]
fn a_document_may_be_one_line_of_any_length() {
    let note = "x".repeat(65 << 20);
    file(format!(r#"{{"note": "{note}", "links": [[1, 2]]}}"#)).reads("1-2");
}

#[test]
fn a_code_page_is_told_from_the_names() {
    use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

    let cases = [
        (WINDOWS_1252, "Tromsø", "Loïc"),
        (WINDOWS_1251, "Москва", "Тверь"),
        (SHIFT_JIS, "東京のソース", "さいたま"),
        (GBK, "北京市", "上海市"),
    ];
    for (encoding, source, target) in cases {
        let text = format!("from,to\n{}{source},{target}\n", "a,b\n".repeat(50_000));
        let read = file(encoding.encode(&text).0).read();

        assert_eq!(
            [2, 3].map(|vertex| read.vertices.name(vertex)),
            [source, target]
        );
        assert!(read.description.contains(encoding.name()));
    }
}

#[test]
fn a_table_may_mix_utf_8_with_a_code_page() {
    file(b"Zo\xc3\xab,Bo\nZo\xeb,Jos\xc3\xa9\n").reads("Zoë-Bo Zoë-José");

    let stray = encoding_rs::GBK.encode("北京市").0;
    let edge = "Zoë,Bo,".as_bytes();
    file([b"from,to,note\n", edge, b"\n", edge, &stray, b"\n", edge].concat())
        .reads("Zoë-Bo Zoë-Bo Zoë-Bo");
}

#[test]
fn the_caller_or_the_declaration_names_the_encoding() {
    let given =
        |label: &str| file(b"\xa3\xf3d\xbc,b\n").with(|it| it.encoding = Some(label.into()));
    given("latin2").reads("Łódź-b");
    given("utf-8").is_refused("line 1…UTF-8 text is damaged…encoding=");
    given("latin99").is_refused("'latin99' is no known encoding");

    let declared = |label: &str| {
        let top = format!("<?xml version='1.0' encoding='{label}'?><graphml><graph>");
        let edge = b"<edge source='\xa3\xf3d\xbc' target='b'/></graph></graphml>";
        file([top.as_bytes(), edge].concat())
    };
    declared("ISO-8859-2").reads("Łódź-b");
    declared("ISO-8859-1").reads("£ód¼-b");
}
