"""The type of a graph's nodes."""

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from typing_extensions import TypeVar

    # With a default, a bare `Graph` is as good an annotation as `Graph[Any]`.
    N = TypeVar("N", bound=Hashable, default=Any)
else:
    from typing import TypeVar

    N = TypeVar("N", bound=Hashable)
