//! From bytes to numbered lines of text, for every format.

use crate::decode::{Decoded, Encoding, Source, decode, read_error};
use crate::foreign::binary;
use crate::problem::{Problem, Result};
use encoding_rs::WINDOWS_1252;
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
pub struct Sample {
    pub lines: Vec<Line>,
    /// The file has no more lines.
    pub is_whole: bool,
}

pub struct Lines<'a> {
    source: Source<'a>,
    encoding: Encoding,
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
    pub fn new(source: impl Read + 'a) -> Result<Self> {
        let Decoded { source, encoding } = decode(Box::new(source))?;

        Ok(Self {
            source,
            encoding,
            buffer: Vec::new(),
            start: 0,
            searched: 0,
            after_carriage_return: false,
            lines_read: 0,
            ahead: VecDeque::new(),
        })
    }

    /// How the lines so far were decoded.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Looks ahead. `read` still gives the same lines afterwards.
    pub fn sample(&mut self) -> Result<Sample> {
        const MAX_BYTES: usize = 8 << 20;

        let mut rows = 0;
        let mut bytes = 0;
        let mut is_whole = false;
        while rows < SAMPLE_ROWS && bytes < MAX_BYTES {
            let mut line = Line::default();
            if !self.read_new(&mut line)? {
                is_whole = true;
                break;
            }

            // A long preamble of comments must not use up the sample.
            rows += usize::from(!line.text.starts_with(['#', '%']));
            bytes += line.text.len() + size_of::<Line>();
            self.ahead.push_back(line);
        }

        let lines = self.ahead.clone().into();
        Ok(Sample { lines, is_whole })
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

    /// Reads until the buffer holds a whole line, and returns where it ends.
    #[inline]
    fn buffer_line(&mut self, number: u64) -> Result<Option<usize>> {
        loop {
            let found = self.buffered_line_end();
            if self.searched - self.start > MAX_LINE_BYTES {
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

        line.text.clear();
        if let Ok(text) = str::from_utf8(bytes) {
            line.text.push_str(text);
        } else {
            self.encoding.windows_1252 = true;
            push_windows_1252(&mut line.text, bytes);
        }
        if self.encoding.utf_16 && line.text.contains(char::REPLACEMENT_CHARACTER) {
            return Err(Problem::at(number, "the UTF-16 text is damaged"));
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

/// Converts only the bytes that are not UTF-8, so that a name reads the same on every line.
fn push_windows_1252(text: &mut String, bytes: &[u8]) {
    for chunk in bytes.utf8_chunks() {
        let (converted, _) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
        text.push_str(chunk.valid());
        text.push_str(&converted);
    }
}
