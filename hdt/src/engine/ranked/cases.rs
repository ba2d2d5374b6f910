//! The ways that updates can go, so that tests can show that they reached each one.

/// A way that an update of the ranked forest can go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// An orphan took a neighbour that ranks below it.
    LowerNeighbor,
    /// An orphan took a neighbour that ranks below its children, and rose above that neighbour.
    RankBetween,
    /// The search of a subtree found an edge out of it.
    SubtreeRejoined,
    /// The search of a subtree found none.
    SubtreeSplit,
    /// A subtree became a patch, and seams kept it in its component.
    SubtreeHeldBySeams,
    /// A long search found an edge out, but went on to list a whole side.
    SearchFinished,
    /// The root's side was the small one, and was still connected to the subtree.
    RootSideRejoined,
    /// The root's side was the small one, and was not.
    RootSideSplit,
    /// Making room for ranks lowered a root.
    RootLowered,
    /// Ranks ran out at the top, and a whole patch was ranked afresh.
    RanksTooHigh,
    /// The same at the bottom.
    RanksTooLow,
    /// An edge between two large patches became a seam.
    SeamAdded,
    /// A seam got a parallel copy.
    SeamCopied,
    /// A seam was removed, and other seams still joined its patches.
    SeamBypassed,
    /// A seam was removed, and its component split.
    SeamSplit,
    /// A seam went with the side that split off its patch.
    SeamFollowed,
    /// A patch became too small to have seams, and was merged into a neighbour.
    SmallPatchAbsorbed,
    /// A patch had too many seams, and was merged into a neighbour.
    CrowdedPatchAbsorbed,
}

#[cfg(feature = "invariants")]
impl Case {
    /// Every case.
    pub const ALL: [Self; 18] = [
        Self::LowerNeighbor,
        Self::RankBetween,
        Self::SubtreeRejoined,
        Self::SubtreeSplit,
        Self::SubtreeHeldBySeams,
        Self::SearchFinished,
        Self::RootSideRejoined,
        Self::RootSideSplit,
        Self::RootLowered,
        Self::RanksTooHigh,
        Self::RanksTooLow,
        Self::SeamAdded,
        Self::SeamCopied,
        Self::SeamBypassed,
        Self::SeamSplit,
        Self::SeamFollowed,
        Self::SmallPatchAbsorbed,
        Self::CrowdedPatchAbsorbed,
    ];
}
