//! Gzip of one member or several, perhaps padded with zeros as tapes and some archivers leave it.

use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, BufReader, Read};

pub const MAGIC: [u8; 2] = [0x1f, 0x8b];

pub struct Gzip<R> {
    /// `None` after the last member.
    member: Option<GzDecoder<BufReader<R>>>,
}

impl<R: Read> Gzip<R> {
    pub fn new(source: R) -> Self {
        const BUFFER_BYTES: usize = 32 << 10;

        let source = BufReader::with_capacity(BUFFER_BYTES, source);
        Self {
            member: Some(GzDecoder::new(source)),
        }
    }
}

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }

            let source = member.get_mut();
            while source.fill_buf()?.first() == Some(&0) {
                source.consume(1);
            }
            let has_more = !source.buffer().is_empty();
            let finished = self.member.take().filter(|_| has_more);
            self.member = finished.map(|it| GzDecoder::new(it.into_inner()));
        }
        Ok(0)
    }
}
