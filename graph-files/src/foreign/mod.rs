//! Naming the formats that are not read, so that none of them passes for an edge list.

pub mod binary;
mod refusal;
pub mod text;
