//! The charts of some results, as files in a folder.

use super::canvas::SIGNATURE;
use super::studies::KINDS;
use crate::output::{self, Staged};
use crate::results::sheets::particulars;
use crate::results::summary::Rows;
use anyhow::{Context, Result};
use std::fs::{self, File};
use std::io::{BufReader, Write};
use std::path::{Path, PathBuf};

/// Charts that are written in full, and appear on `commit`.
pub struct Charts {
    folder: PathBuf,
    names: Vec<String>,
    staged: Vec<Staged>,
}

impl Charts {
    /// The charts of a sheet after the first have its number in their names.
    pub fn stage(sheets: &[Rows], folder: &Path) -> Result<Self> {
        let mut charts = Self {
            folder: folder.to_owned(),
            names: Vec::new(),
            staged: Vec::new(),
        };

        for (number, sheet) in (1..).zip(sheets) {
            for kind in &KINDS {
                let Some(mut figure) =
                    (kind.draw)(&sheet.in_study(kind.study)).without_empty_panels()
                else {
                    continue;
                };

                if sheets.len() > 1 {
                    figure.notes.push(particulars(sheet));
                }

                let name = if number == 1 {
                    format!("{}.png", kind.name)
                } else {
                    format!("{}-{number}.png", kind.name)
                };
                let png = figure.to_png()?;

                charts
                    .staged
                    .push(output::stage(&folder.join(&name), |out| {
                        out.write_all(&png)
                    })?);
                charts.names.push(name);
            }
        }
        Ok(charts)
    }

    /// Puts them in place, and removes the charts of an earlier run that they do not replace.
    /// Returns how many were written.
    pub fn commit(self) -> Result<usize> {
        self.staged.into_iter().try_for_each(Staged::commit)?;

        for entry in fs::read_dir(&self.folder)? {
            let path = entry?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if !is_chart_name(&name) || self.names.iter().any(|fresh| *fresh == name) {
                continue;
            }

            // A picture of the user's own may have such a name too.
            if is_signed(&path) {
                fs::remove_file(&path)
                    .with_context(|| format!("cannot remove the stale chart {}", path.display()))?;
            } else {
                output::warn(format_args!(
                    "{} does not show these results, and was left as it is",
                    path.display()
                ));
            }
        }
        Ok(self.names.len())
    }
}

fn is_chart_name(file_name: &str) -> bool {
    let Some(stem) = file_name.strip_suffix(".png") else {
        return false;
    };
    let unnumbered = stem
        .rsplit_once('-')
        .filter(|(_, number)| number.parse::<u32>().is_ok());
    let name = unnumbered.map_or(stem, |(name, _)| name);
    KINDS.iter().any(|kind| kind.name == name)
}

fn is_signed(path: &Path) -> bool {
    let Ok(file) = File::open(path) else {
        return false;
    };
    let Ok(reader) = png::Decoder::new(BufReader::new(file)).read_info() else {
        return false;
    };

    reader
        .info()
        .uncompressed_latin1_text
        .iter()
        .any(|chunk| [&chunk.keyword, &chunk.text] == SIGNATURE)
}
