//! Archives and other binary formats.

use super::refusal::{EXPORT, UNPACK, refusal};
use crate::problem::{Problem, Result};
use std::io::Read;

/// Refuses a format that these first bytes give away. Six are enough for those that lack an early NUL.
pub fn check_start(first: &[u8]) -> Result<()> {
    const TAR_MAGIC: std::ops::Range<usize> = 257..262;

    let refuse = |what, advice| Err(refusal(1, what, advice));

    match first {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => refuse("UTF-32", "save it as UTF-8"),
        [b'P', b'K', 3, 4, ..] => refuse(
            "a zip archive or a workbook",
            "unpack the archive, or save the sheet as CSV",
        ),
        [b'B', b'Z', b'h', _, b'1', b'A', ..] => refuse("bzip2 data", UNPACK),
        [0xfd, b'7', b'z', ..] => refuse("xz data", UNPACK),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => refuse("zstd data", UNPACK),
        [b'7', b'z', 0xbc, 0xaf, ..] => refuse("a 7-Zip archive", UNPACK),
        b"Rar!\x1a\x07" => refuse("a RAR archive", UNPACK),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => refuse("an Excel workbook", "save the sheet as CSV"),
        [b'P', b'A', b'R', b'1', 0x15, ..] => refuse("Parquet", EXPORT),
        [0x89, b'H', b'D', b'F', ..] => refuse("HDF5", EXPORT),
        b"\x93NUMPY" => refuse("a NumPy array", EXPORT),
        [0x80, 2..=5, ..] => refuse("a Python pickle", EXPORT),
        _ if first.get(TAR_MAGIC) == Some(b"ustar") => refuse("a tar archive", UNPACK),
        _ if first.starts_with(b"SQLite format") => refuse("an SQLite database", EXPORT),
        _ if first.starts_with(b"MATLAB ") => refuse("a MATLAB file", EXPORT),
        _ if first.starts_with(b"ARROW1\0") => refuse("an Arrow or Feather file", EXPORT),
        _ => Ok(()),
    }
}

/// `before` is the line up to the NUL, and `after` the rest of the file.
#[cold]
pub fn refusal_at_nul(line: u64, before: &[u8], after: impl Read) -> Problem {
    const ENOUGH_BYTES: u64 = 512;

    let mut start = [before, b"\0"].concat();
    let named = match after.take(ENOUGH_BYTES).read_to_end(&mut start) {
        Ok(_) if line == 1 => check_start(&start).err(),
        _ => None,
    };
    named.unwrap_or_else(|| Problem::at(line, "a NUL byte: this is not a text file"))
}
