"""The types that differ between graphs."""

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

# A node that a call gives, one that it takes, what a batch returns, and what has_paths does.
if TYPE_CHECKING:
    from typing_extensions import TypeVar

    # With a default, a bare `Graph` is as good an annotation as `Graph[Any]`.
    N = TypeVar("N", bound=Hashable, default=Any)
    Id = TypeVar("Id", default=Any)
    Pieces = TypeVar("Pieces", default=Any)
    Answers = TypeVar("Answers", default=Any)
else:
    from typing import TypeVar

    N = TypeVar("N", bound=Hashable)
    Id, Pieces, Answers = map(TypeVar, ["Id", "Pieces", "Answers"])
