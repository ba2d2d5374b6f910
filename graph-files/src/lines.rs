//! From bytes to lines of text: gzip, encodings and line ends are settled here, for every format.

use anyhow::{Result, anyhow};
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{self, Cursor, Read};

pub const MAX_LINE_BYTES: usize = 64 << 20;
const CHUNK: usize = 64 << 10;

pub fn error_at(line: u64, cause: impl Display) -> anyhow::Error {
    anyhow!("line {line}: {cause}")
}

/// Shows the user's text in a message, shortened and with control characters escaped.
pub fn quote(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(40)
        .flat_map(|c| {
            if c.is_control() {
                c.escape_debug().collect()
            } else {
                vec![c]
            }
        })
        .collect();
    format!(
        "'{shown}{}'",
        if text.chars().nth(40).is_some() {
            "..."
        } else {
            ""
        }
    )
}

#[derive(Clone, Default)]
pub struct Line {
    pub number: u64,
    pub text: String,
}

impl Line {
    pub fn error(&self, cause: impl Display) -> anyhow::Error {
        error_at(self.number, cause)
    }
}

pub struct Lines<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// The unread bytes start here, and hold no line end before `searched`.
    start: usize,
    searched: usize,
    after_carriage_return: bool,
    lines_read: u64,
    ahead: VecDeque<Line>,
    /// How the bytes were decoded, unless they were plain UTF-8.
    pub encodings: Vec<&'static str>,
}

/// Returns the first bytes, and a reader that still has them.
fn peek<'a>(mut source: Box<dyn Read + 'a>) -> Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    let mut first = Vec::new();
    source
        .by_ref()
        .take(6)
        .read_to_end(&mut first)
        .map_err(|error| read_error(1, &error))?;
    Ok((first.clone(), Box::new(Cursor::new(first).chain(source))))
}

fn read_error(line: u64, error: &io::Error) -> anyhow::Error {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => error_at(line, "the gzip data is truncated"),
        io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
            error_at(line, format!("the gzip data is damaged: {error}"))
        }
        _ => error_at(line, format!("cannot read: {error}")),
    }
}

impl<'a> Lines<'a> {
    pub fn new(source: impl Read + 'a) -> Result<Self> {
        let (mut first, mut source) = peek(Box::new(source))?;
        let mut encodings = Vec::new();
        if first.starts_with(&[0x1f, 0x8b]) {
            encodings.push("gzip");
            (first, source) = peek(Box::new(flate2::read::MultiGzDecoder::new(source)))?;
        }
        let unsupported = |what: &str| {
            Err(error_at(
                1,
                format!("this is {what}; give plain text in UTF-8 or UTF-16, or gzip of it"),
            ))
        };
        let wide = match first[..] {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return unsupported("UTF-32"),
            [b'P', b'K', 3, 4, ..] => return unsupported("a zip archive or a workbook"),
            [b'B', b'Z', b'h', _, b'1', b'A']
            | [0xfd, b'7', b'z', ..]
            | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
                return unsupported("bzip2, xz or zstd data");
            }
            [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
            [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
            _ => None,
        };
        if wide.is_some() {
            encodings.push("UTF-16");
            source = Box::new(
                encoding_rs_io::DecodeReaderBytesBuilder::new()
                    .encoding(wide)
                    .build(source),
            );
        }
        Ok(Self {
            source,
            buffer: Vec::new(),
            start: 0,
            searched: 0,
            after_carriage_return: false,
            lines_read: 0,
            ahead: VecDeque::new(),
            encodings,
        })
    }

    /// Reads ahead, for telling formats apart. Returns the lines, and whether they are all there is.
    pub fn sample(&mut self) -> Result<(Vec<Line>, bool)> {
        const ROWS: usize = 4096;
        const BYTES: usize = 8 << 20;
        let (mut rows, mut bytes, mut line) = (0, 0, Line::default());
        while rows < ROWS && bytes < BYTES {
            if !self.read_new(&mut line)? {
                return Ok((self.ahead.clone().into(), true));
            }
            rows += usize::from(!line.text.starts_with(['#', '%']));
            bytes += line.text.len() + size_of::<Line>();
            self.ahead.push_back(std::mem::take(&mut line));
        }
        Ok((self.ahead.clone().into(), false))
    }

    /// Overwrites `line` with the next one. At the end, returns false and leaves its number alone.
    #[inline]
    pub fn read(&mut self, line: &mut Line) -> Result<bool> {
        match self.ahead.pop_front() {
            Some(next) => *line = next,
            None => return self.read_new(line),
        }
        Ok(true)
    }

    /// Whether the next `read` may have to wait for its source.
    pub fn may_block(&mut self) -> bool {
        self.ahead.is_empty() && self.line_end().is_none()
    }

    #[inline]
    fn line_end(&mut self) -> Option<usize> {
        if let Some(&next) = self
            .buffer
            .get(self.start)
            .filter(|_| self.after_carriage_return)
        {
            self.start += usize::from(next == b'\n');
            (self.searched, self.after_carriage_return) = (self.start, false);
        }
        let found = memchr::memchr3(b'\n', b'\r', 0, &self.buffer[self.searched..])
            .map(|offset| self.searched + offset);
        self.searched = found.unwrap_or(self.buffer.len());
        found
    }

    fn read_new(&mut self, line: &mut Line) -> Result<bool> {
        let number = self.lines_read + 1;
        let end = loop {
            let found = self.line_end();
            if self.searched - self.start > MAX_LINE_BYTES {
                return Err(error_at(
                    number,
                    format!(
                        "the line is longer than the limit of {} MiB",
                        MAX_LINE_BYTES >> 20
                    ),
                ));
            }
            match found {
                Some(end) => break end,
                None if self.refill().map_err(|error| read_error(number, &error))? => {}
                None if self.buffer.is_empty() => return Ok(false),
                None => self.buffer.push(b'\n'),
            }
        };
        let bytes = &self.buffer[self.start..end];
        // Joined files have byte-order marks inside, and old DOS files end in Ctrl-Z.
        let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
        let bytes = bytes.strip_suffix(b"\x1a").unwrap_or(bytes);
        line.text.clear();
        if let Ok(text) = str::from_utf8(bytes) {
            line.text.push_str(text);
        } else {
            // Only the bytes that are not UTF-8, so that a name reads the same on every line.
            for chunk in bytes.utf8_chunks() {
                line.text.extend([
                    chunk.valid(),
                    &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0,
                ]);
            }
            if !self.encodings.contains(&"Windows-1252") {
                self.encodings.push("Windows-1252");
            }
        }
        if self.buffer[end] == 0 {
            return Err(error_at(number, "a NUL byte: this is not a text file"));
        }
        if self.encodings.contains(&"UTF-16") && line.text.contains(char::REPLACEMENT_CHARACTER) {
            return Err(error_at(number, "the UTF-16 text is damaged"));
        }
        self.after_carriage_return = self.buffer[end] == b'\r';
        (self.start, self.searched, self.lines_read, line.number) =
            (end + 1, end + 1, number, number);
        Ok(true)
    }

    /// Reads once, so that a pipe's lines are seen as they arrive. Returns false at the end.
    fn refill(&mut self) -> io::Result<bool> {
        self.buffer.drain(..self.start);
        (self.start, self.searched) = (0, self.buffer.len());
        self.buffer.resize(self.searched + CHUNK, 0);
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
