//! Reading arguments. A list and the commonest arrays are read as they are, and the package's
//! Python modules turn anything else into those.

mod ids;
mod numbers;
mod rows;
mod table;

pub use ids::{Edge, Edges, Id, Ids, Name, Pair, Reader, check_room};
pub use numbers::{Precision, Reals, real};
pub use rows::rows;
pub use table::Columns;
