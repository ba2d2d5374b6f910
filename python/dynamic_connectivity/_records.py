"""The named tuples that the native module returns."""

from typing import Any, Literal, NamedTuple


class Piece(NamedTuple):
    """A component that a batch touched, as it is after the whole batch: one node, and its size."""

    node: Any
    size: int


class LabelChange(NamedTuple):
    """A label that began or ended in an update.

    `other` is the label of the component that it broke off from, or was merged into. It is None
    where a node was added, or the last one was removed.
    """

    kind: Literal["began", "ended"]
    label: int
    other: int | None


class Swap(NamedTuple):
    """The ids of the edges that entered and left a spanning forest in one update, or None."""

    entered: int | None
    left: int | None
