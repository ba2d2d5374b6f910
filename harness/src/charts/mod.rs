//! PNG charts: what they show is in `studies` and `timeline`, and how they look is in the rest.

mod axis;
mod canvas;
mod figure;
mod palette;
mod plot;
mod ranking;
pub mod studies;
pub mod timeline;
