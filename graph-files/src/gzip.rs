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

/// Returns whether anything follows the zeros.
fn skip_zeros(source: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = source.fill_buf()?;
        if bytes.is_empty() {
            return Ok(false);
        }

        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 {
            return Ok(true);
        }
        source.consume(zeros);
    }
}

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }

            let has_more = skip_zeros(member.get_mut())?;
            if let Some(finished) = self.member.take()
                && has_more
            {
                self.member = Some(GzDecoder::new(finished.into_inner()));
            }
        }
        Ok(0)
    }
}
