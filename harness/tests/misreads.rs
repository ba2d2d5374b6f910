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
}

impl Case {
    fn all() -> Vec<Self> {
        let mut table = csv::Reader::from_path(format!("{FOLDER}/CASES.csv")).unwrap();
        table.deserialize().map(Result::unwrap).collect()
    }

    fn run(&self, more_flags: &[&str]) -> Outcome {
        let output = Command::new(HARNESS)
            .current_dir(FOLDER)
            .args(["components", &self.file])
            .args(self.flags.split_whitespace())
            .args(more_flags)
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
    // No flag reads a table whose columns are the edges, so its warning says to transpose it.
    let has_answer = |case: &Case| !case.vertices.is_empty() && case.file != "unnamed-two-rows.txt";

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
