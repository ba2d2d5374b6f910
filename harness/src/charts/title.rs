//! The title of a picture, with the notes under it.

use super::canvas::{Area, LINE, MARGIN, WIDTH, wrapped, write_line};
use super::palette::{INK, MUTED};
use anyhow::Result;

const TITLE_HEIGHT: u32 = 50;
const NOTE_SIZE: u32 = 16;

pub struct Title<'a> {
    text: &'a str,
    /// The notes, broken between words to fit the width.
    lines: Vec<String>,
}

impl<'a> Title<'a> {
    pub fn new(text: &'a str, notes: &[impl AsRef<str>]) -> Self {
        let mut lines = Vec::new();
        for note in notes {
            lines.extend(wrapped(note.as_ref(), NOTE_SIZE, WIDTH - 2 * MARGIN));
        }
        Self { text, lines }
    }

    pub fn height(&self) -> u32 {
        TITLE_HEIGHT + LINE * self.lines.len() as u32
    }

    pub fn draw(&self, area: &Area) -> Result<()> {
        write_line(area, self.text, 14, 26, INK)?;
        for (line, note) in (0..).zip(&self.lines) {
            write_line(area, note, TITLE_HEIGHT + LINE * line, NOTE_SIZE, MUTED)?;
        }
        Ok(())
    }
}
