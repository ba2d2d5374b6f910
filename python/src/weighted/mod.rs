//! `SpanningForest` and `ThresholdGraph`.

mod class;
mod clusters;
mod forest;
mod state;
mod threshold;

pub use class::WeightedCore;
pub use forest::ForestCore;
pub use threshold::ThresholdCore;
