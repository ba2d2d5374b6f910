//! Matrix Market: a banner, `rows columns entries`, then one entry on each line.

use super::preamble::find_header;
use crate::lines::{Line, Lines, Sample};
use crate::numbers::{expect_end, vertex, vertex_count, whole_number};
use crate::options::Options;
use crate::problem::Result;
use crate::rows::Rows;
use crate::text::counted;
use crate::vertices::Vertices;
use crate::words::{
    data_words, first_word, is_separator, numbers_in_comment, starts_with_word, words,
};

pub fn is_banner(text: &str) -> bool {
    let after_signs = text.trim_start_matches(|c| c == '%' || is_separator(c));
    text.contains('%') && starts_with_word(after_signs, "MatrixMarket")
}

#[derive(Clone, Copy)]
struct Size {
    height: u64,
    width: u64,
    entries: u64,
}

impl Size {
    fn parse(line: &Line) -> Result<Self> {
        // A stray comment sign between the sizes is damage, so comments are not stripped here.
        let mut words = words(&line.text);
        let mut count = |what: &str| {
            let what = format!("in the size line 'rows columns entries', the {what} count");
            whole_number(line, words.next(), &what)
        };

        let size = Self {
            height: count("row")?,
            width: count("column")?,
            entries: count("entry")?,
        };

        let extra = words.next().filter(|word| !word.starts_with(['%', '#']));
        expect_end(line, extra)?;
        Ok(size)
    }

    /// Whether the matrix could have these lines as its first entries, or as all of them.
    fn fits(self, entries: &[&Line], are_all: bool) -> bool {
        let is_within = |word: Option<&str>, limit: u64| {
            let index = word.and_then(|word| word.parse().ok());
            index.is_some_and(|index| (1..=limit).contains(&index))
        };
        let is_entry = |line: &&Line| {
            let mut words = data_words(&line.text);
            is_within(words.next(), self.height) && is_within(words.next(), self.width)
        };

        let count = entries.len() as u64;
        let has_room = count == self.entries || (!are_all && count < self.entries);
        has_room && entries.iter().all(is_entry)
    }
}

/// Some collections turn the size line into a comment, so that the rest reads as an edge list.
fn commented_size(sample: &Sample, banner: &Line) -> Option<Size> {
    let below = sample.lines.get(banner.number as usize..)?;
    let is_data = |line: &&Line| !first_word(&line.text).is_empty();
    let data: Vec<_> = below.iter().filter(is_data).collect();

    let mut comments = below.iter().take_while(|line| !is_data(line));
    let commented = comments.find_map(|line| match numbers_in_comment(&line.text, '%')?[..] {
        [height, width, entries] => Some(Size {
            height,
            width,
            entries,
        }),
        _ => None,
    })?;

    let (first, rest) = data.split_first()?;
    let is_size_line = match Size::parse(first) {
        // Three whole numbers may also be an entry with its value.
        Ok(size) => size.fits(rest, sample.is_whole) || !commented.fits(&data, sample.is_whole),
        Err(_) => false,
    };
    (!is_size_line).then_some(commented)
}

pub fn read(lines: &mut Lines, sample: &Sample, options: &Options) -> Result<Rows> {
    // Without a banner, the counts in the size line still show whether this is a matrix.
    let mut line = Line::default();
    if sample.lines.iter().any(|line| is_banner(&line.text)) {
        let banner = "the banner '%%MatrixMarket matrix coordinate ...'";
        line = find_header(lines, is_banner, banner)?;
        if !words(&line.text).any(|word| word.eq_ignore_ascii_case("coordinate")) {
            return Err(line.error(
                "only coordinate matrices are graphs, and the banner does not say 'coordinate'",
            ));
        }
    }

    let size = match commented_size(sample, &line) {
        Some(size) => size,
        None => {
            while lines.read(&mut line)? && first_word(&line.text).is_empty() {}
            line.number = line.number.max(1);
            Size::parse(&line)?
        }
    };

    // With two sides, the columns are vertices of their own, after the rows.
    let is_two_sided = options.two_sided.unwrap_or(size.height != size.width);
    let first_column = if is_two_sided { size.height } else { 0 };
    let count = size.width.saturating_add(first_column).max(size.height);
    let count = vertex_count(&line, count, options.max_vertices)?;
    let height = size.height as u32;
    let width = size.width as u32;

    let mut rows = Rows::new(Vertices::numbered(count, 1));
    if is_two_sided {
        rows.vertices = Vertices::rows_and_columns(height, width);
    }

    let entries = size.entries;
    while lines.read(&mut line)? {
        let mut words = data_words(&line.text);
        let Some(first) = words.next() else { continue };
        if rows.events.len() as u64 == entries {
            let cause = format!("more entries than the {entries} that the size line declares");
            return Err(line.error(cause));
        }

        let row = vertex(&line, Some(first), 1, height)?;
        let column = vertex(&line, words.next(), 1, width)?;
        rows.insert(row, first_column as u32 + column);
    }

    if rows.events.len() as u64 != entries {
        let found = counted(rows.events.len(), "entry");
        let cause = format!("the file ends after {found}, but the size line declares {entries}");
        return Err(line.error(cause));
    }
    Ok(rows)
}
