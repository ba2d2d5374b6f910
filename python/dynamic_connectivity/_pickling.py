"""Copying and pickling, for every class.

A pickle's state is a tuple of the native parts and then the object's attributes. The bytes among
those parts carry their own version.
"""

from __future__ import annotations

import copyreg
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from typing_extensions import Self

EXTRAS_VERSION = 2


def damaged(cause: str) -> ValueError:
    return ValueError(f"the pickled graph is damaged, or from a later release: {cause}")


def checked(parts: tuple[Any, ...], *types: Any) -> tuple[Any, ...]:
    if len(parts) != len(types) or not all(map(isinstance, parts, types)):
        raise damaged("its state has the wrong form")
    return parts


def with_extras(parts: tuple[Any, ...], extras: dict[str, Any]) -> tuple[Any, ...]:
    """The extras are the last part. If none of them is set, they are left out: version 1."""
    return (*parts, {"version": EXTRAS_VERSION, **extras}) if any(extras.values()) else parts


def checked_with_extras(
    parts: tuple[Any, ...], types: tuple[Any, ...], **unset: Any
) -> tuple[Any, ...]:
    """The inverse of with_extras, given the other parts' types and the extras of version 1."""
    if len(parts) == len(types):
        return (*checked(parts, *types), unset)

    extras = checked(parts, *types, dict)[-1]
    if extras.get("version") != EXTRAS_VERSION:
        raise damaged(f"it has version {extras.get('version')}")
    checked(tuple(map(extras.get, unset)), *map(type, unset.values()))
    return parts


def _restore(graph: Pickled, parts: tuple[Any, ...], own_state: object) -> object:
    graph._load_parts(parts)
    return own_state


class Restoring:
    """A state that, in being unpickled, restores the graph and turns into its subclass's state."""

    def __init__(self, graph: Pickled, own_state: object) -> None:
        self._arguments = (graph, graph._save_parts(), own_state)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, self._arguments


class Pickled:
    __slots__ = ()

    if TYPE_CHECKING:
        # Each class has these.
        def _assign(self, other: Any) -> None: ...
        def _save_parts(self) -> tuple[Any, ...]: ...
        def _load_parts(self, parts: tuple[Any, ...]) -> None: ...

    def copy(self) -> Self:
        """An independent graph that gives the same answers. O(n + m)."""
        twin = type(self).__new__(type(self))
        twin._assign(self)
        vars(twin).update(vars(self))
        return twin

    def __copy__(self) -> Self:
        twin = self.copy()
        if self._has_own_state():
            vars(twin).clear()
            twin.__setstate__(self._own_state())
        return twin

    def _has_own_state(self) -> bool:
        return type(self).__getstate__ is not Pickled.__getstate__

    def _own_state(self) -> object:
        state = self.__getstate__()
        return {} if state is None else state

    def __getstate__(self) -> object:
        """The attributes. A subclass may return anything else, for its own __setstate__."""
        return vars(self).copy()

    def __reduce__(self) -> tuple[Any, ...]:
        state: object
        if self._has_own_state():
            state = Restoring(self, self._own_state())
        else:
            state = (*self._save_parts(), vars(self))

        # The graph is made before its state is read, so that its nodes may refer back to it.
        return vars(copyreg)["__newobj__"], (type(self),), state

    def __setstate__(self, state: object) -> None:
        if isinstance(state, tuple) and state and isinstance(state[-1], dict):
            self._load_parts(state[:-1])
            state = state[-1]

        (attributes,) = checked((state,), dict)
        vars(self).update(attributes)
