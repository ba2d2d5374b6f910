//! All tests of `hdt` are one program, so that the graph is compiled once for each forest.

mod adaptive;
mod adaptive_bound;
mod bound;
mod cases;
mod history;
mod keyed;
mod model;
mod outages;
mod panics;
mod random;
mod replay;
mod saving;
mod seams;
mod timeline;
mod values;
mod weak_points;
mod window;
mod with_petgraph;
