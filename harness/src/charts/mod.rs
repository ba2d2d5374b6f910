//! PNG charts: what they show is in `overviews`, `studies` and `components`, and how they look is
//! in the rest.

mod axis;
mod bars;
mod canvas;
pub mod components;
mod figure;
pub mod folder;
mod frame;
mod overviews;
mod palette;
mod panels;
mod plot;
mod ranking;
mod studies;
