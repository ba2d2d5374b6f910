//! PNG charts: what they show is in `overviews`, `studies`, `components` and `steps`, and how they
//! look is in the rest.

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
mod standings;
pub mod steps;
mod studies;
mod title;
