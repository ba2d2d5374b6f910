//! Unpacking gzip and UTF-16, which a file's first bytes give away.

use crate::foreign::binary;
use crate::gzip::{self, Gzip};
use crate::problem::{Problem, Result};
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{self, Cursor, Read};

pub type Source<'a> = Box<dyn Read + 'a>;

/// How a file differs from plain UTF-8.
#[derive(Clone, Copy, Default)]
pub struct Encoding {
    pub gzip: bool,
    pub utf_16: bool,
    pub windows_1252: bool,
}

impl Encoding {
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let names = [
            self.gzip.then_some("gzip"),
            self.utf_16.then_some("UTF-16"),
            self.windows_1252.then_some("Windows-1252"),
        ];
        names.into_iter().flatten()
    }
}

/// Text with one byte per ASCII character.
pub struct Decoded<'a> {
    pub source: Source<'a>,
    pub encoding: Encoding,
}

/// A source's first bytes, and the source with those bytes still in it.
struct Peeked<'a> {
    first: Vec<u8>,
    source: Source<'a>,
}

fn peek(mut source: Source<'_>) -> Result<Peeked<'_>> {
    // So few that the first line of a pipe is enough.
    const BYTES: u64 = 6;

    let mut first = Vec::new();
    let outcome = source.by_ref().take(BYTES).read_to_end(&mut first);
    outcome.map_err(|error| read_error(1, &error))?;

    let source = Box::new(Cursor::new(first.clone()).chain(source));
    Ok(Peeked { first, source })
}

pub fn read_error(line: u64, error: &io::Error) -> Problem {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => Problem::at(line, "the gzip data is truncated"),
        io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
            Problem::at(line, format!("the gzip data is damaged: {error}"))
        }
        _ => Problem::at(line, format!("cannot read: {error}")),
    }
}

pub fn decode(source: Source<'_>) -> Result<Decoded<'_>> {
    let mut encoding = Encoding::default();
    let mut peeked = peek(source)?;
    if peeked.first.starts_with(&gzip::MAGIC) {
        encoding.gzip = true;
        peeked = peek(Box::new(Gzip::new(peeked.source)))?;
    }

    binary::check_first_bytes(&peeked.first)?;

    // Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
    let wide = match peeked.first[..] {
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    };

    let mut source = peeked.source;
    if wide.is_some() {
        encoding.utf_16 = true;
        source = Box::new(DecodeReaderBytesBuilder::new().encoding(wide).build(source));
    }
    Ok(Decoded { source, encoding })
}
