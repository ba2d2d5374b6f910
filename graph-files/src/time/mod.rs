//! Times and their units. They are exact decimals, so that a window's edge is never blurred.

mod clock;
mod date_order;
pub(crate) mod dates;
pub(crate) mod lifetime;
mod number;
mod reader;
pub(crate) mod spells;
pub(crate) mod zones;

pub use clock::{Clock, Times, Unit};
pub use date_order::DateOrder;
pub use number::{ONE, Ticks, format_number, parse_number};
pub use spells::Intervals;

pub(crate) use clock::unix_unit;
pub(crate) use reader::TimeReader;
