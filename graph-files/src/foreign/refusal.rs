//! What to tell someone whose file is not read.

use crate::problem::Problem;

pub const UNPACK: &str = "unpack it, and give the graph file that is inside";
pub const EXPORT: &str = "save its edges as CSV, with the two ends of one edge in each row";

pub fn refusal(line: u64, what: &str, advice: &str) -> Problem {
    Problem::at(line, format!("this is {what}, which is not read; {advice}"))
}
