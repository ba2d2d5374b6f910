//! Invented files that are easy to misread. `misreads/CASES.csv` has the right last row of each.

mod desk;

use desk::HARNESS;
use serde::Deserialize;
use std::process::Command;

const FOLDER: &str = "tests/misreads";

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Need {
    /// The counts are right, with no warning.
    Read,
    /// The counts are right, or there is a warning or a refusal.
    Tell,
    /// The counts are right, or a refusal has the case's word.
    Name,
}

#[derive(Deserialize)]
struct Case {
    file: String,
    flags: String,
    need: Need,
    word: String,
    vertices: String,
    edges: String,
    components: String,
    isolated: String,
    largest: String,
}

struct Outcome {
    is_right: bool,
    is_refused: bool,
    /// The warnings or the refusal.
    message: String,
    /// All of standard output.
    series: String,
    /// Those that standard error gives for repeating the reading.
    flags: Option<String>,
}

impl Case {
    fn all() -> Vec<Self> {
        let mut table = csv::Reader::from_path(format!("{FOLDER}/CASES.csv")).unwrap();
        table.deserialize().map(Result::unwrap).collect()
    }

    fn run(&self, more_flags: &[&str]) -> Outcome {
        self.run_with(&[&Vec::from_iter(self.flags.split_whitespace()), more_flags].concat())
    }

    fn run_with(&self, flags: &[&str]) -> Outcome {
        let output = Command::new(HARNESS)
            .current_dir(FOLDER)
            .args(["components", &self.file])
            .args(flags)
            .output()
            .unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());

        let counts = [
            &self.vertices,
            &self.edges,
            &self.components,
            &self.isolated,
            &self.largest,
        ];
        let counts = counts.map(String::as_str).join(",");
        let messages = err
            .lines()
            .filter(|line| line.starts_with("warning:") || line.starts_with("error:"));
        Outcome {
            is_right: out.ends_with(&format!(",{counts}\n")),
            is_refused: output.status.code() == Some(1),
            message: String::from_iter(messages).replace(&self.file, ""),
            flags: err
                .lines()
                .find_map(|line| Some(line.split_once("; to repeat it: ")?.1.to_owned())),
            series: out,
        }
    }
}

#[test]
fn no_file_is_misread_in_silence() {
    for case in Case::all() {
        let Outcome {
            is_right,
            is_refused,
            message,
            ..
        } = case.run(&[]);
        let holds = match case.need {
            Need::Read => is_right && message.is_empty(),
            Need::Tell => is_right || !message.is_empty(),
            Need::Name => is_right || (is_refused && message.contains(&case.word)),
        };
        assert!(holds, "{}: {message}", case.file);
    }
}

#[test]
fn a_flag_that_a_message_offers_leads_to_the_right_reading() {
    // No flag reads these, so their messages say what to do instead.
    const UNREAD: [&str; 5] = [
        "unnamed-two-rows.txt",
        "gml-remove-edge.gml",
        "pajek-long-rows.net",
        "python-dict.cyjs",
        "unnamed-format.tntp",
    ];

    let has_answer = |case: &Case| !case.vertices.is_empty() && !UNREAD.contains(&&*case.file);
    for case in Case::all().into_iter().filter(has_answer) {
        let first = case.run(&[]);
        let words = Vec::from_iter(first.message.split(' ').map(|word| word.trim_matches('\'')));
        let mut offers = words.windows(2).filter(|offer| offer[0].starts_with("--"));

        let settles_it = |offer: &[&str]| {
            let outcome = case.run(offer);
            outcome.is_right && outcome.message.is_empty()
        };
        assert!(
            first.is_right || offers.any(settles_it),
            "{}: {}",
            case.file,
            first.message
        );
    }
}

#[test]
fn the_flags_on_standard_error_repeat_the_reading() {
    let mut repeated = 0;
    for case in Case::all() {
        let first = case.run(&[]);
        let Some(flags) = &first.flags else { continue };

        // A window shapes the series, and is no part of the reading.
        let mut words = Vec::from_iter(flags.split(' ').map(|word| word.trim_matches('\'')));
        if case.flags.starts_with("--window") {
            words.extend(case.flags.split(' '));
        }

        let again = case.run_with(&words);
        assert_eq!(again.series, first.series, "{}: {flags}", case.file);
        assert_eq!(again.flags, first.flags, "{}", case.file);
        assert!(!again.message.contains(" no effect"), "{}", again.message);
        repeated += 1;
    }
    assert!(
        2 * repeated > Case::all().len(),
        "only {repeated} files were read"
    );
}
