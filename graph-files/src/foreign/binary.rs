//! Archives and other binary formats.

use super::refusal::{EXPORT, UNPACK, refusal};
use crate::problem::{Problem, Result};

/// Refuses the binary formats that their first six bytes give away.
pub fn check_first_bytes(first: &[u8]) -> Result<()> {
    let refuse = |what, advice| Err(refusal(1, what, advice));

    match first {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => refuse("UTF-32", "save it as UTF-8"),
        [b'P', b'K', 3, 4, ..] => refuse(
            "a zip archive or a workbook",
            "unpack the archive, or save the sheet as CSV",
        ),
        [b'B', b'Z', b'h', _, b'1', b'A'] => refuse("bzip2 data", UNPACK),
        [0xfd, b'7', b'z', ..] => refuse("xz data", UNPACK),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => refuse("zstd data", UNPACK),
        [b'7', b'z', 0xbc, 0xaf, ..] => refuse("a 7-Zip archive", UNPACK),
        b"Rar!\x1a\x07" => refuse("a RAR archive", UNPACK),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => refuse("an Excel workbook", "save the sheet as CSV"),
        [b'P', b'A', b'R', b'1', 0x15, ..] => refuse("Parquet", EXPORT),
        [0x89, b'H', b'D', b'F', ..] => refuse("HDF5", EXPORT),
        b"\x93NUMPY" => refuse("a NumPy array", EXPORT),
        [0x80, 2..=5, ..] => refuse("a Python pickle", EXPORT),
        _ => Ok(()),
    }
}

/// How much of a file [`refusal_of`] looks at.
pub const START_BYTES: usize = 512;

/// The refusal of a file that has a NUL in its first line. `start` is its first bytes.
pub fn refusal_of(start: &[u8]) -> Option<Problem> {
    const TAR_MAGIC_AT: usize = 257;

    if start
        .get(TAR_MAGIC_AT..)
        .is_some_and(|rest| rest.starts_with(b"ustar"))
    {
        Some(refusal(1, "a tar archive", UNPACK))
    } else if start.starts_with(b"SQLite format") {
        Some(refusal(1, "an SQLite database", EXPORT))
    } else if start.starts_with(b"MATLAB ") {
        Some(refusal(1, "a MATLAB file", EXPORT))
    } else if start.starts_with(b"ARROW1") {
        Some(refusal(1, "an Arrow or Feather file", EXPORT))
    } else {
        None
    }
}
