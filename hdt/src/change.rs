//! What an update did to the components.

/// What an update of the edge `u`-`v` did to the components.
///
/// After a split, listing the component of the end with the smaller size gives the piece that broke
/// off, at the cost of that piece:
///
/// ```
/// use hdt::{Change, DynamicGraph};
///
/// let mut graph = DynamicGraph::from_iter([(0, 1), (1, 2)]);
/// let (u, v) = (1, 2);
/// let Change::Split { u_size, v_size } = graph.remove_edge(u, v)? else { unreachable!() };
/// assert!(graph.component(if u_size <= v_size { u } else { v }).eq([2]));
/// # Ok::<(), hdt::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    /// The components are as they were.
    Unchanged,
    /// Two components became one.
    Merged {
        /// The size that the component of `u` had.
        u_size: usize,
        /// The size that the component of `v` had.
        v_size: usize,
    },
    /// One component became two.
    Split {
        /// The size that the component of `u` has now.
        u_size: usize,
        /// The size that the component of `v` has now.
        v_size: usize,
    },
}
