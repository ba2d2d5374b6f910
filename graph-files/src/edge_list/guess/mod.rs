//! Guesses at an edge list's layout, from the names and the values in its first rows.
//!
//! `plan` asks for a guess only where the caller has said nothing. A guess that is not clear comes
//! with a doubt.

pub mod action;
pub mod cut;
pub mod doubts;
pub mod ends;
pub mod header;
mod heading;
pub mod pairs;
pub mod plan;
pub mod rivals;
pub mod separator;
pub mod shape;
pub mod sides;
pub mod table;
pub mod time;
pub mod top;
mod unread;
// With one word on each line, no list would fit a screen.
#[rustfmt::skip]
pub mod vocabulary;
