//! From bytes to numbered lines of text, for every format.

use crate::decode::{Decoding, Source, read_error, unpack};
use crate::foreign::binary;
use crate::problem::{Problem, Result};
use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{self, BufRead, BufReader, Read};

const MAX_LINE_MIB: usize = 64;
pub const MAX_LINE_BYTES: usize = MAX_LINE_MIB << 20;
pub const SAMPLE_ROWS: usize = 4096;

#[derive(Clone, Default)]
pub struct Line {
    /// From 1.
    pub number: u64,
    /// Without its line end.
    pub text: String,
}

impl Line {
    pub fn error(&self, cause: impl Display) -> Problem {
        Problem::at(self.number, cause)
    }
}

/// Lines in one string, so that a row of several is a slice of it.
pub fn joined(lines: &[Line]) -> String {
    lines.iter().flat_map(|line| [&line.text, "\n"]).collect()
}

/// The first lines of a file, from which its format and layout are worked out.
pub struct Sample {
    pub lines: Vec<Line>,
    /// The file has no more lines.
    pub is_whole: bool,
}

pub struct Lines<'a> {
    source: BufReader<Source<'a>>,
    decoding: Decoding,
    /// The latest line, before it is decoded.
    bytes: Vec<u8>,
    /// That line ended in CR, so an LF that comes next belongs to it.
    after_carriage_return: bool,
    lines_read: u64,
    /// Lines that were sampled, and have not yet been read.
    ahead: VecDeque<Line>,
}

impl<'a> Lines<'a> {
    pub fn new(source: impl Read + 'a, encoding: Option<&str>) -> Result<Self> {
        const BUFFER_BYTES: usize = 64 << 10;

        let (source, decoding) = unpack(Box::new(source), encoding)?;
        Ok(Self {
            source: BufReader::with_capacity(BUFFER_BYTES, source),
            decoding,
            bytes: Vec::new(),
            after_carriage_return: false,
            lines_read: 0,
            ahead: VecDeque::new(),
        })
    }

    /// How the lines so far were decoded.
    pub fn decoding(&self) -> Decoding {
        self.decoding
    }

    /// Looks ahead. `read` still gives the same lines afterwards.
    pub fn sample(&mut self) -> Result<Sample> {
        const MAX_BYTES: usize = 8 << 20;

        let mut rows = 0;
        let mut bytes = 0;
        let mut line = Line::default();
        let has_room = |rows, bytes| rows < SAMPLE_ROWS && bytes < MAX_BYTES;
        while has_room(rows, bytes) && self.read_new(&mut line)? {
            // A long preamble of comments must not use up the sample.
            rows += usize::from(!line.text.starts_with(['#', '%']));
            bytes += line.text.len() + size_of::<Line>();
            self.ahead.push_back(std::mem::take(&mut line));
        }

        Ok(Sample {
            lines: self.ahead.clone().into(),
            is_whole: has_room(rows, bytes),
        })
    }

    /// Overwrites `line` with the next one. At the end, returns false and leaves its number alone.
    #[inline]
    pub fn read(&mut self, line: &mut Line) -> Result<bool> {
        let Some(next) = self.ahead.pop_front() else {
            return self.read_new(line);
        };

        *line = next;
        Ok(true)
    }

    /// All the lines that are left, each ending in `\n`.
    pub fn read_to_end(&mut self) -> Result<String> {
        let mut line = Line::default();
        let mut text = String::new();
        while self.read(&mut line)? {
            text.extend([&line.text, "\n"]);
        }
        Ok(text)
    }

    /// Whether the next `read` may have to wait for its source.
    pub fn may_block(&self) -> bool {
        let buffered = self.source.buffer();
        let rest = buffered
            .strip_prefix(b"\n")
            .filter(|_| self.after_carriage_return);
        self.ahead.is_empty() && line_end(rest.unwrap_or(buffered)).is_none()
    }

    /// Reads a line's bytes, and returns the one that ends it. It never waits for any more.
    #[inline]
    fn read_bytes(&mut self, number: u64) -> Result<Option<u8>> {
        self.bytes.clear();
        loop {
            let chunk = match self.source.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                outcome => outcome.map_err(|error| read_error(number, &error))?,
            };
            if chunk.is_empty() {
                return Ok((!self.bytes.is_empty()).then_some(b'\n'));
            }
            if std::mem::take(&mut self.after_carriage_return) && chunk[0] == b'\n' {
                self.source.consume(1);
                continue;
            }

            let length = line_end(chunk).unwrap_or(chunk.len());
            let end = chunk.get(length).copied();
            self.bytes.extend_from_slice(&chunk[..length]);
            self.source.consume(length + usize::from(end.is_some()));

            if self.bytes.len() > MAX_LINE_BYTES && !opens_document(&self.bytes) {
                let cause = format!("the line is longer than the limit of {MAX_LINE_MIB} MiB");
                return Err(Problem::at(number, cause));
            }
            if end.is_some() {
                return Ok(end);
            }
        }
    }

    fn read_new(&mut self, line: &mut Line) -> Result<bool> {
        const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
        const CONTROL_Z: &[u8] = b"\x1a";

        let number = self.lines_read + 1;
        match self.read_bytes(number)? {
            None => return Ok(false),
            Some(0) => {
                return Err(binary::refusal_at_nul(
                    number,
                    &self.bytes,
                    &mut self.source,
                ));
            }
            Some(end) => self.after_carriage_return = end == b'\r',
        }

        // Joined files have byte-order marks inside, and old DOS files end in Ctrl-Z.
        let bytes = self
            .bytes
            .strip_prefix(BYTE_ORDER_MARK)
            .unwrap_or(&self.bytes);
        let bytes = bytes.strip_suffix(CONTROL_Z).unwrap_or(bytes);
        if number == 1 {
            self.decoding.heed_declaration(bytes);
        }

        line.text.clear();
        if !self
            .decoding
            .push(&mut line.text, bytes, self.source.buffer())
        {
            let name = self.decoding.encoding.map_or("", |it| it.name());
            let refusal = Problem::at(number, format!("the {name} text is damaged"));
            return Err(refusal.hint("encoding", "names another encoding"));
        }

        self.lines_read = number;
        line.number = number;
        Ok(true)
    }
}

/// The position of the first LF, CR or NUL.
#[inline]
fn line_end(bytes: &[u8]) -> Option<usize> {
    memchr::memchr3(b'\n', b'\r', 0, bytes)
}

/// Whether a line has a bracket among its first bytes. JSON, XML and GML may be all one line.
fn opens_document(line: &[u8]) -> bool {
    const FIRST_BYTES: usize = 256;

    line.iter()
        .take(FIRST_BYTES)
        .any(|byte| b"{[<".contains(byte))
}
