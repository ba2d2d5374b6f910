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
        let flags = Vec::from_iter(self.flags.split_whitespace());
        run(&self.file, &[&flags, more_flags].concat())
    }

    fn is_met_by(&self, outcome: &Outcome) -> bool {
        let counts = [
            &self.vertices,
            &self.edges,
            &self.components,
            &self.isolated,
            &self.largest,
        ];
        let counts = counts.map(String::as_str).join(",");
        outcome.series.ends_with(&format!(",{counts}\n"))
    }
}

fn run(file: &str, flags: &[&str]) -> Outcome {
    let mut command = Command::new(HARNESS);
    command
        .current_dir(FOLDER)
        .args(["components", file])
        .args(flags);
    let output = command.output().unwrap();
    let [series, err] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());

    let messages = err
        .lines()
        .filter(|line| line.starts_with("warning:") || line.starts_with("error:"));
    let flags = err
        .lines()
        .find_map(|line| line.split_once("; to repeat it: "));
    Outcome {
        is_refused: output.status.code() == Some(1),
        message: String::from_iter(messages).replace(file, ""),
        flags: flags.map(|(_, flags)| flags.to_owned()),
        series,
    }
}

#[test]
fn no_file_is_misread_in_silence() {
    for case in Case::all() {
        let outcome = case.run(&[]);
        let is_right = case.is_met_by(&outcome);
        let Outcome {
            is_refused,
            message,
            ..
        } = outcome;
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
    const UNREAD: [&str; 6] = [
        "pajek-vertex-times.net",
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
            case.is_met_by(&outcome) && outcome.message.is_empty()
        };
        assert!(
            case.is_met_by(&first) || offers.any(settles_it),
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

        let again = run(&case.file, &words);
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

#[test]
fn names_come_out_as_their_files_mean_them() {
    let cases = [
        ("entity.gml", "Müller,1\nA & B ü,1\n"),
        ("order.net", "a,1\nb,1\nc,2\n"),
        ("latin2.graphml", "Łódź,1\nb,1\n"),
    ];

    for (file, expected) in cases {
        let folder = tempfile::tempdir().unwrap();
        let members = folder.path().join("members.csv");
        run(file, &["--members", members.to_str().unwrap()]);

        let members = std::fs::read_to_string(members).unwrap();
        assert_eq!(members, format!("vertex,component\n{expected}"));
    }
}

#[test]
fn edges_are_live_when_their_files_say_so() {
    let edge_counts = |file| {
        let series = run(file, &["--every", "1"]).series;
        String::from_iter(
            series
                .lines()
                .skip(1)
                .map(|row| row.split(',').nth(2).unwrap()),
        )
    };
    assert_eq!(edge_counts("startopen.gexf"), "111");
    assert_eq!(edge_counts("nested-edges.gexf"), "111");

    let filtered = run("dyn-attr.gexf", &["--filter", "score>5"]);
    assert!(filtered.message.contains("'score' changes over time"));
}
