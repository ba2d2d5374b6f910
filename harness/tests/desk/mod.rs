//! Running the harness as a user does.

#![allow(dead_code, reason = "each test program uses a part")]

use assert_cmd::Command;
use std::fs;
use std::process::{Child, Stdio};

pub const HARNESS: &str = env!("CARGO_BIN_EXE_harness");

/// A scratch folder to run in.
pub struct Desk(pub tempfile::TempDir);

struct Ending {
    code: Option<i32>,
    out: String,
    err: String,
}

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn run(&self, args: &str, input: &str) -> Ending {
        let output = Command::new(HARNESS)
            .current_dir(&self.0)
            .args(args.split(' '))
            .write_stdin(input)
            .output()
            .unwrap();
        Ending {
            code: output.status.code(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn ok(&self, args: &str, input: &str) -> String {
        let Ending { code, out, err } = self.run(args, input);
        assert_eq!(code, Some(0), "{args}: {err}");
        out
    }

    #[track_caller]
    pub fn fails(&self, code: i32, args: &str, input: &str, message: &str) {
        let Ending {
            code: actual, err, ..
        } = self.run(args, input);
        assert!(
            actual == Some(code) && err.contains(message) && !err.contains("panicked"),
            "{args}: {actual:?}, {err}"
        );
    }

    pub fn spawn(&self, args: &str) -> Child {
        let mut command = std::process::Command::new(HARNESS);
        command
            .current_dir(&self.0)
            .args(args.split(' '))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    pub fn png(&self, name: &str) -> Vec<u8> {
        let bytes = fs::read(self.0.path().join(name)).unwrap();
        assert!(
            bytes.starts_with(b"\x89PNG") && bytes.len() > 5000,
            "{name}"
        );
        bytes
    }

    pub fn column(&self, name: &str, column: &str) -> Vec<String> {
        let mut csv = csv::Reader::from_path(self.0.path().join(name)).unwrap();
        let index = csv
            .headers()
            .unwrap()
            .iter()
            .position(|header| header == column)
            .unwrap();

        csv.records()
            .map(|record| record.unwrap()[index].to_owned())
            .collect()
    }

    /// The lines of standard error that are warnings, from a run that succeeds.
    #[track_caller]
    pub fn warnings(&self, args: &str, input: &str) -> Vec<String> {
        let Ending { code, err, .. } = self.run(args, input);
        assert_eq!(code, Some(0), "{args}: {err}");
        err.lines()
            .filter_map(|line| line.strip_prefix("warning: "))
            .map(String::from)
            .collect()
    }

    /// The names of the PNG files in a folder, sorted.
    pub fn charts(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.0.path().join(folder)).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());

        let mut charts = Vec::from_iter(names.filter(|name| name.ends_with(".png")));
        charts.sort();
        charts
    }
}

/// The cells of the first line of a table that starts with these.
#[track_caller]
pub fn line_starting<'a>(output: &'a str, start: &[&str]) -> Vec<&'a str> {
    let mut lines = output
        .lines()
        .map(|line| Vec::from_iter(line.trim_matches('|').split('|').map(str::trim)));
    lines
        .find(|cells| cells.starts_with(start))
        .unwrap_or_else(|| panic!("no {start:?} in {output}"))
}
