//! Writing files so that a failure leaves no half of one, and destroys no earlier one.

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// A file that is written in full, and appears under its name on `commit`.
///
/// It holds nothing for a device such as `/dev/null`, which is written at once.
pub struct Staged(Option<Temporary>);

struct Temporary {
    file: NamedTempFile,
    destination: PathBuf,
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

fn is_device(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

fn temporary_beside(path: &Path) -> Result<Temporary> {
    // Write through a symbolic link, not over it.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    ensure!(!path.is_dir(), "it is a folder");

    let folder = path
        .parent()
        .filter(|folder| folder.is_dir())
        .context("its folder does not exist")?;
    let file = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;

    if let Ok(earlier) = fs::metadata(&path) {
        file.as_file().set_permissions(earlier.permissions())?;
    }
    Ok(Temporary {
        file,
        destination: path,
    })
}

/// Lets a command fail before its work, and not after.
pub fn check_writable(path: &Path) -> Result<()> {
    if !is_device(path) {
        temporary_beside(path).with_context(|| cannot_write(path))?;
    }
    Ok(())
}

/// Refuses an output that would replace a file that the command reads or also writes.
pub fn check_distinct(output: &Path, other: &Path) -> Result<()> {
    let [a, b] = [output, other].map(|path| {
        fs::canonicalize(path)
            .or_else(|_| std::path::absolute(path))
            .ok()
    });

    ensure!(
        a != b || is_device(output),
        "{} is named twice, and would be overwritten",
        output.display()
    );
    Ok(())
}

pub fn stage(
    path: &Path,
    write: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>,
) -> Result<Staged> {
    let fill = |file: &File| {
        let mut out = BufWriter::new(file);
        write(&mut out)?;
        out.flush()
    };

    let staged = || -> Result<Staged> {
        if is_device(path) {
            fill(&File::options().write(true).open(path)?)?;
            return Ok(Staged(None));
        }

        let temporary = temporary_beside(path)?;
        fill(temporary.file.as_file())?;
        Ok(Staged(Some(temporary)))
    };
    staged().with_context(|| cannot_write(path))
}

impl Staged {
    pub fn commit(self) -> Result<()> {
        if let Some(Temporary { file, destination }) = self.0 {
            file.persist(&destination)
                .with_context(|| cannot_write(&destination))?;
        }
        Ok(())
    }
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula.
pub fn spreadsheet_text(text: &str) -> Cow<'_, str> {
    let is_number = || text.parse::<f64>().is_ok() && text.ends_with(|c: char| c.is_ascii_digit());
    let is_formula = text.starts_with(['\t', '\r'])
        || text.trim_start().starts_with(['=', '+', '-', '@']) && !is_number();

    if is_formula {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// A bar on standard error that shows only on a terminal, and clears itself.
pub fn progress(total: Option<u64>, message: impl Into<Cow<'static, str>>) -> ProgressBar {
    let template = match total {
        Some(_) => "{bar:30} {percent:>3}% {elapsed} {wide_msg}",
        None => "{bytes} {elapsed} {wide_msg}",
    };
    let bar = total.map_or_else(ProgressBar::no_length, ProgressBar::new);
    let style = ProgressStyle::with_template(template).expect("a valid template");

    bar.with_style(style)
        .with_message(message)
        .with_finish(ProgressFinish::AndClear)
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic on a closed pipe.
pub fn note(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Tells the user, on a line of its own, of something that they may not have meant.
pub fn warn(message: impl std::fmt::Display) {
    note(format_args!("warning: {message}"));
}
