//! From bytes to numbered lines of text, for every format.

use crate::decode::{Decoding, Source, read_error, unpack};
use crate::foreign::binary;
use crate::problem::{Problem, Result};
use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{self, Read};

const MAX_LINE_MIB: usize = 64;
pub const MAX_LINE_BYTES: usize = MAX_LINE_MIB << 20;
pub const SAMPLE_ROWS: usize = 4096;
const CHUNK_BYTES: usize = 64 << 10;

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

/// The first lines of a file, from which its format and layout are worked out.
#[derive(Default)]
pub struct Sample {
    pub lines: Vec<Line>,
    /// The file has no more lines.
    pub is_whole: bool,
    /// The last line is too long to be read as one, and only its start is here.
    pub overflow: Option<Problem>,
}

pub struct Lines<'a> {
    source: Source<'a>,
    decoding: Decoding,
    max_line_bytes: usize,
    buffer: Vec<u8>,
    /// The unread bytes of `buffer` start here.
    start: usize,
    /// There is no line end from `start` up to here.
    searched: usize,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    after_carriage_return: bool,
    lines_read: u64,
    /// Lines that were sampled, and have not yet been read.
    ahead: VecDeque<Line>,
}

impl<'a> Lines<'a> {
    pub fn new(source: impl Read + 'a, encoding: Option<&str>) -> Result<Self> {
        let (source, decoding) = unpack(Box::new(source), encoding)?;

        Ok(Self {
            source,
            decoding,
            max_line_bytes: MAX_LINE_BYTES,
            buffer: Vec::new(),
            start: 0,
            searched: 0,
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
        let mut sample = Sample::default();
        while rows < SAMPLE_ROWS && bytes < MAX_BYTES && sample.overflow.is_none() {
            let mut line = Line::default();
            match self.read_new(&mut line) {
                Ok(true) => self.ahead.push_back(line.clone()),
                Ok(false) => {
                    sample.is_whole = true;
                    break;
                }
                Err(refusal) if self.is_overlong() => {
                    let start = &self.buffer[self.start..][..CHUNK_BYTES];
                    line.number = self.lines_read + 1;
                    line.text = String::from_utf8_lossy(start).replace('\u{feff}', "");
                    sample.overflow = Some(refusal);
                }
                Err(refusal) => return Err(refusal),
            }

            // A long preamble of comments must not use up the sample.
            rows += usize::from(!line.text.starts_with(['#', '%']));
            bytes += line.text.len() + size_of::<Line>();
            sample.lines.push(line);
        }
        Ok(sample)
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

    /// All the lines that are left, each ending in `\n`. They may be of any length.
    pub fn read_to_end(&mut self) -> Result<String> {
        self.max_line_bytes = usize::MAX;

        let mut line = Line::default();
        let mut text = String::new();
        while self.read(&mut line)? {
            text.extend([&line.text, "\n"]);
        }
        Ok(text)
    }

    /// Whether the next `read` may have to wait for its source.
    pub fn may_block(&mut self) -> bool {
        self.ahead.is_empty() && self.buffered_line_end().is_none()
    }

    /// The position of the next LF, CR or NUL in the buffer.
    #[inline]
    fn buffered_line_end(&mut self) -> Option<usize> {
        if self.after_carriage_return && self.start < self.buffer.len() {
            self.start += usize::from(self.buffer[self.start] == b'\n');
            self.searched = self.start;
            self.after_carriage_return = false;
        }

        let offset = memchr::memchr3(b'\n', b'\r', 0, &self.buffer[self.searched..]);
        let found = offset.map(|offset| self.searched + offset);
        self.searched = found.unwrap_or(self.buffer.len());
        found
    }

    fn is_overlong(&self) -> bool {
        self.searched - self.start > self.max_line_bytes
    }

    /// Reads until the buffer holds a whole line, and returns where it ends.
    #[inline]
    fn buffer_line(&mut self, number: u64) -> Result<Option<usize>> {
        loop {
            let found = self.buffered_line_end();
            if self.is_overlong() {
                let cause = format!("the line is longer than the limit of {MAX_LINE_MIB} MiB");
                return Err(Problem::at(number, cause));
            }

            if found.is_some() {
                return Ok(found);
            }

            let has_more = self.refill().map_err(|error| read_error(number, &error))?;
            if self.buffer.is_empty() {
                return Ok(None);
            }

            if !has_more {
                // The last line lacks its line end.
                self.buffer.push(b'\n');
            }
        }
    }

    fn read_new(&mut self, line: &mut Line) -> Result<bool> {
        const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
        const CONTROL_Z: &[u8] = b"\x1a";

        let number = self.lines_read + 1;
        let Some(end) = self.buffer_line(number)? else {
            return Ok(false);
        };
        if self.buffer[end] == 0 {
            return Err(self.not_text(number));
        }

        // Joined files have byte-order marks inside, and old DOS files end in Ctrl-Z.
        let bytes = &self.buffer[self.start..end];
        let bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        let bytes = bytes.strip_suffix(CONTROL_Z).unwrap_or(bytes);

        if number == 1 {
            self.decoding.heed_declaration(bytes);
        }
        line.text.clear();
        if !self
            .decoding
            .push(&mut line.text, bytes, &self.buffer[self.start..])
        {
            let name = self.decoding.encoding.map_or("", |it| it.name());
            let refusal = Problem::at(number, format!("the {name} text is damaged"));
            return Err(refusal.hint("encoding", "names another encoding"));
        }

        self.after_carriage_return = self.buffer[end] == b'\r';
        self.start = end + 1;
        self.searched = self.start;
        self.lines_read = number;
        line.number = number;
        Ok(true)
    }

    #[cold]
    fn not_text(&mut self, number: u64) -> Problem {
        if number == 1 {
            while self.buffer.len() < binary::START_BYTES && matches!(self.refill(), Ok(true)) {}
            if let Some(refusal) = binary::refusal_of(&self.buffer) {
                return refusal;
            }
        }
        Problem::at(number, "a NUL byte: this is not a text file")
    }

    /// Reads once, so that a pipe's lines are seen as they arrive. Returns false at the end.
    fn refill(&mut self) -> io::Result<bool> {
        self.buffer.drain(..self.start);
        self.start = 0;
        self.searched = self.buffer.len();

        self.buffer.resize(self.searched + CHUNK_BYTES, 0);
        let count = loop {
            match self.source.read(&mut self.buffer[self.searched..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };

        self.buffer.truncate(self.searched + count);
        Ok(count > 0)
    }
}
