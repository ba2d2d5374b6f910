//! The choice of algorithm.

/// The credit of [`Policy::Adaptive`] while it runs HDT.
const STANDARD_PROBING_CREDIT: u32 = 32;

/// How a graph keeps its components. Every policy gives the same answers, and an update takes
/// O(log² n) amortised under each.
///
/// ```
/// use hdt::{DynamicGraph, Mode, Policy};
///
/// assert_eq!(DynamicGraph::new(3).counters().mode, Mode::RankedForest);
///
/// let mut graph = DynamicGraph::with_policy(3, Policy::Textbook);
/// graph.extend([(0, 1), (1, 2), (2, 0)]);
/// graph.remove_edge(0, 1)?;
/// assert_eq!((graph.counters().mode, graph.counters().probes), (Mode::Hdt, 0));
/// # Ok::<(), hdt::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case", deny_unknown_fields)
)]
#[non_exhaustive]
pub enum Policy {
    /// HDT as published. A search for a replacement edge first promotes the smaller tree, then each
    /// edge that is no replacement. Only a tree with no edge to try is left as it is. This is
    /// `Probing` with no credit.
    Textbook,
    /// HDT whose searches look at edges without promoting any, for a token each. A search takes the
    /// textbook step only when the tokens run out, or when it was long and found nothing. It adds
    /// O(`credit` · log n) amortised to an update.
    ///
    /// It never switches engines, but on most graphs its longest [pauses](crate#pauses) are longer than the default's.
    Probing {
        /// The tokens that each update deposits. 32 suits most graphs.
        credit: u32,
    },
    /// A ranked forest, which takes a few steps per update on ordinary graphs, with a switch to HDT
    /// for as long as the updates are hard for it. This is the default, and the fastest.
    ///
    /// The update that causes a switch rebuilds the graph, in O(n + m α(n)).
    ///
    /// Only a graph over the [default forest](crate::DefaultForest) adapts, with or without values.
    /// Over another forest, this is `Probing` with a credit of 32.
    #[default]
    Adaptive,
}

impl Policy {
    /// The tokens that an update deposits for HDT's searches.
    pub(crate) fn probing_credit(self) -> u32 {
        match self {
            Self::Textbook => 0,
            Self::Probing { credit } => credit,
            Self::Adaptive => STANDARD_PROBING_CREDIT,
        }
    }
}
