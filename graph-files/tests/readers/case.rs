//! A file with its options, and what a test may claim about its reading.

use graph_files::time::format_number;
use graph_files::{Action, GraphFile, Options, Problem};

pub struct Case {
    bytes: Vec<u8>,
    name: &'static str,
    options: Options,
}

pub fn file(bytes: impl AsRef<[u8]>) -> Case {
    Case {
        bytes: bytes.as_ref().to_vec(),
        name: "",
        options: Options::default(),
    }
}

/// Each event as `u-v`, or `u/v` for a removal, with `@time` if there are times.
pub fn events(file: &GraphFile) -> String {
    let mut written = Vec::new();
    for (index, event) in file.events.iter().enumerate() {
        let source = file.vertices.name(event.source);
        let target = file.vertices.name(event.target);
        let sign = if event.action == Action::Remove {
            '/'
        } else {
            '-'
        };

        written.push(match &file.times {
            Some(times) => format!(
                "{source}{sign}{target}@{}",
                format_number(times.values[index])
            ),
            None => format!("{source}{sign}{target}"),
        });
    }
    written.join(" ")
}

/// Checks that a message has each part of `expected`, where `…` stands between the parts.
#[track_caller]
fn assert_says(problem: &Problem, expected: &str) {
    let message = problem.message_with(|option, value| format!("{option}={}", value.unwrap_or("")));
    let has_all = expected.split('…').all(|part| message.contains(part));
    assert!(has_all, "{message:?} lacks {expected:?}");
}

impl Case {
    pub fn named(mut self, name: &'static str) -> Self {
        self.name = name;
        self
    }

    pub fn with(mut self, change: impl FnOnce(&mut Options)) -> Self {
        change(&mut self.options);
        self
    }

    pub fn columns(self, columns: &str) -> Self {
        self.with(|options| options.columns = Some(columns.parse().unwrap()))
    }

    pub fn end_column(self, column: &str) -> Self {
        self.with(|options| options.end_column = Some(column.parse().unwrap()))
    }

    pub fn filter(self, filter: &str) -> Self {
        self.with(|options| options.filter.push(filter.parse().unwrap()))
    }

    pub fn expecting_times(self) -> Self {
        self.with(|options| options.expects_times = true)
    }

    fn outcome(&self) -> Result<GraphFile, Problem> {
        graph_files::read(&self.bytes[..], self.name, &self.options)
    }

    fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes)
            .chars()
            .take(300)
            .collect()
    }

    /// It is read, and the options that come back repeat the reading with nothing left to guess.
    #[track_caller]
    pub fn read(&self) -> GraphFile {
        let file = match self.outcome() {
            Ok(file) => file,
            Err(problem) => panic!("{:?} is refused: {problem}", self.text()),
        };

        let again = graph_files::read(&self.bytes[..], "", &file.options);
        let summary = |file: &GraphFile| {
            let GraphFile {
                vertices,
                events,
                times,
                intervals,
                options,
                ..
            } = file;
            format!("{:?}", (options, intervals, times, events, vertices))
        };
        assert_eq!(
            again.as_ref().map(summary),
            Ok(summary(&file)),
            "{:?}",
            self.text()
        );
        file
    }

    /// It has these events, and no warning.
    #[track_caller]
    pub fn reads(&self, expected: &str) -> GraphFile {
        let file = self.read();
        assert_eq!(events(&file), expected, "{:?}", self.text());
        assert_eq!(file.warnings, [], "{:?}", self.text());
        file
    }

    /// It has one warning, which says this.
    #[track_caller]
    pub fn warns(&self, expected: &str) -> GraphFile {
        let file = self.read();
        assert_eq!(
            file.warnings.len(),
            1,
            "{:?}: {:?}",
            self.text(),
            file.warnings
        );
        assert_says(&file.warnings[0], expected);
        file
    }

    #[track_caller]
    pub fn is_refused(&self, expected: &str) {
        match self.outcome() {
            Ok(file) => panic!("{:?} is read as {}", self.text(), events(&file)),
            Err(problem) => assert_says(&problem, expected),
        }
    }
}
