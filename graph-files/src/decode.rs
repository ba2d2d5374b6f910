//! From a file's bytes to UTF-8. `encoding_rs` decodes, and `chardetng` tells the code page.

use crate::foreign::binary;
use crate::gzip::{self, Gzip};
use crate::problem::{Problem, Result};
use crate::text::quote;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use quick_xml::events::Event;
use std::io::{self, Cursor, Read};

pub type Source<'a> = Box<dyn Read + 'a>;

/// How a file differs from plain UTF-8, as far as it has been read.
#[derive(Clone, Copy)]
pub struct Decoding {
    pub is_gzip: bool,
    pub encoding: Option<&'static Encoding>,
    has_utf_8: bool,
}

/// A source's first bytes, and the source with those bytes still in it.
fn peek(mut source: Source<'_>) -> Result<(Vec<u8>, Source<'_>)> {
    // So few that the first line of a pipe is enough.
    const BYTES: u64 = 6;

    let mut first = Vec::new();
    let outcome = source.by_ref().take(BYTES).read_to_end(&mut first);
    outcome.map_err(|error| read_error(1, &error))?;

    Ok((first.clone(), Box::new(Cursor::new(first).chain(source))))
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

/// Gives text with one byte per ASCII character. `label` names the encoding, if the caller knows it.
pub fn unpack<'a>(source: Source<'a>, label: Option<&str>) -> Result<(Source<'a>, Decoding)> {
    let (mut first, mut source) = peek(source)?;
    let is_gzip = first.starts_with(&gzip::MAGIC);
    if is_gzip {
        (first, source) = peek(Box::new(Gzip::new(source)))?;
    }
    binary::check_start(&first)?;

    let given = label.map(|label| {
        let unknown = || Problem::new(format!("{} is no known encoding", quote(label)));
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)
    });

    // No detector knows UTF-16 without its mark. It shows in the zero half of ASCII's characters.
    let encoding = match (Encoding::for_bom(&first), &first[..]) {
        (Some((marked, _)), _) if marked != UTF_8 => Some(marked),
        (_, [1..=255, 0, 1..=255, 0, ..]) => Some(UTF_16LE),
        (_, [0, 1..=255, 0, 1..=255, ..]) => Some(UTF_16BE),
        _ => given.transpose()?,
    };
    if encoding.is_some_and(|it| !it.is_ascii_compatible()) {
        source = Box::new(
            DecodeReaderBytesBuilder::new()
                .encoding(encoding)
                .build(source),
        );
    }
    Ok((
        source,
        Decoding {
            is_gzip,
            encoding,
            has_utf_8: false,
        },
    ))
}

/// No code page has these signs inside a character.
fn words(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|byte| b" \t\r\n,;\"".contains(byte))
}

/// `has_utf_8` says that earlier lines had some beyond ASCII.
fn detect(line: &[u8], ahead: &[u8], has_utf_8: bool) -> &'static Encoding {
    const ENOUGH_WORDS: usize = 10_000;
    /// This country's domain tips a close call to Windows-1252, which most such files are in.
    const WESTERN: &[u8] = b"fr";

    let words = words(line).chain(words(ahead)).filter(|it| !it.is_ascii());
    let (utf_8, others): (Vec<_>, Vec<_>) = words
        .take(ENOUGH_WORDS)
        .partition(|it| str::from_utf8(it).is_ok());
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&others.concat(), false);

    // Only a code page of single bytes can stand beside UTF-8.
    match detector.guess(Some(WESTERN), Utf8Detection::Deny) {
        guess if guess.is_single_byte() || (!has_utf_8 && utf_8.len() < others.len()) => guess,
        _ => WINDOWS_1252,
    }
}

impl Decoding {
    /// Takes the code page that an XML declaration names, unless the encoding is known.
    pub fn heed_declaration(&mut self, first_line: &[u8]) {
        if self.encoding.is_none()
            && first_line.starts_with(b"<?xml")
            && let Ok(Event::Decl(xml)) = quick_xml::Reader::from_reader(first_line).read_event()
            && let Some(Ok(label)) = xml.encoding()
        {
            let declared = Encoding::for_label(label.as_bytes());
            self.encoding = declared.filter(|it| it.is_ascii_compatible() && *it != UTF_8);
        }
    }

    /// Appends a line's text, and returns whether it is whole. `ahead` is some of what follows.
    #[inline]
    pub fn push(&mut self, text: &mut String, line: &[u8], ahead: &[u8]) -> bool {
        let encoding = match (self.encoding, str::from_utf8(line)) {
            (None, Ok(line)) => {
                self.has_utf_8 = self.has_utf_8 || !line.is_ascii();
                text.push_str(line);
                return true;
            }
            (Some(unpacked), Ok(line)) if !unpacked.is_ascii_compatible() => {
                text.push_str(line);
                return !line.contains(char::REPLACEMENT_CHARACTER);
            }
            (Some(known), _) => known,
            (None, _) => *self.encoding.insert(detect(line, ahead, self.has_utf_8)),
        };

        // Tables are pasted together from UTF-8 and a code page, so each word is taken by itself.
        words(line).all(|word| match str::from_utf8(word) {
            Ok(word) if encoding.is_single_byte() => {
                text.push_str(word);
                true
            }
            _ => {
                let (word, is_damaged) = encoding.decode_without_bom_handling(word);
                text.push_str(&word);
                !is_damaged
            }
        })
    }
}
