//! Errors and warnings.

use std::fmt::{self, Display};

pub type Result<T, E = Problem> = std::result::Result<T, E>;

/// An error or a warning: where it arose, its cause, and the options that settle it.
///
/// ```
/// let refusal = graph_files::read(&b"vertices 200000000"[..], "", &Default::default());
/// let problem = refusal.unwrap_err();
///
/// assert!(problem.to_string().ends_with("`max_vertices` raises it"));
/// let message = problem.message_with(|option, _| option.to_uppercase());
/// assert!(message.ends_with("MAX_VERTICES raises it"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem(
    // The box keeps small the `Result` of each call that is made once per row.
    Box<Details>,
);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    line: Option<u64>,
    cause: String,
    remedies: Vec<Remedy>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Remedy {
    /// The name of a field of `Options`.
    option: &'static str,
    value: Option<String>,
    /// The rest of a sentence whose subject is the option.
    effect: &'static str,
}

impl Problem {
    #[cold]
    pub(crate) fn new(cause: impl Display) -> Self {
        Self(Box::new(Details {
            line: None,
            cause: cause.to_string(),
            remedies: Vec::new(),
        }))
    }

    #[cold]
    pub(crate) fn at(line: u64, cause: impl Display) -> Self {
        Self::new(cause).on_line(line)
    }

    pub(crate) fn on_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self
    }

    /// Adds a clause to the cause.
    pub(crate) fn and(mut self, clause: &str) -> Self {
        self.0.cause.extend(["; ", clause]);
        self
    }

    /// Adds what an option would do with the given value.
    pub(crate) fn remedy(
        mut self,
        option: &'static str,
        value: impl Display,
        effect: &'static str,
    ) -> Self {
        self.0.remedies.push(Remedy {
            option,
            value: Some(value.to_string()),
            effect,
        });
        self
    }

    /// Adds what an option would do, where only the user can know its value.
    pub(crate) fn hint(mut self, option: &'static str, effect: &'static str) -> Self {
        self.0.remedies.push(Remedy {
            option,
            value: None,
            effect,
        });
        self
    }

    /// The message, with each option written as the caller's own users know it.
    ///
    /// `spell` is given the name of a field of [`Options`](crate::Options), and any value that is
    /// suggested for it.
    pub fn message_with(&self, spell: impl Fn(&str, Option<&str>) -> String) -> String {
        let mut message = match self.0.line {
            Some(line) => format!("line {line}: {}", self.0.cause),
            None => self.0.cause.clone(),
        };

        for (index, remedy) in self.0.remedies.iter().enumerate() {
            let joint = if index == 0 { "; " } else { ", and " };
            let setting = spell(remedy.option, remedy.value.as_deref());
            message.extend([joint, &setting, " ", remedy.effect]);
        }
        message
    }
}

impl Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message_with(|option, value| match value {
            Some(value) => format!("`{option}` set to {value:?}"),
            None => format!("`{option}`"),
        }))
    }
}

impl std::error::Error for Problem {}
