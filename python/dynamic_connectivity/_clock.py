"""Counting times as whole ticks of one unit, so that their sums are exact."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ._columns import BadValue, refuse_first

if TYPE_CHECKING:
    from numpy.typing import NDArray

MOST_TICKS = 2**63 - 1
# The last float below that. A later time is counted as one from here on.
FAR_TICKS = 2**63 - 1024
# Up to this many, multiplying a float finds the ticks of the decimal that it stands for.
MOST_FLOAT_TICKS = 2**51
# As a share of the largest time in its column.
MOST_FLOAT_ERROR = 1e-9

# NumPy's fixed units from the longest, in seconds.
SECONDS = {"W": Fraction(604_800), "D": Fraction(86_400), "h": Fraction(3600), "m": Fraction(60)}
SECONDS |= {
    unit: Fraction(1, 1000**k) for k, unit in enumerate(["s", "ms", "us", "ns", "ps", "fs", "as"])
}


class Length(NamedTuple):
    """In seconds, with the unit that it came in, or else a plain number. None is endless."""

    amount: Fraction | None
    unit: Fraction = Fraction(1)


def unit_of(dtype: np.dtype[Any]) -> Fraction:
    if dtype.kind not in "mM":
        return Fraction(1)
    name, count = np.datetime_data(dtype)
    return count * SECONDS[name]


def rescaled(values: NDArray[Any], factor: Fraction) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """The products, rounded down and kept within an int64, and which of them are not exact."""
    counts = np.require(values, requirements=["C", "A"]).view(np.int64)
    if factor == 1:
        return counts, np.zeros(0, bool)

    most = MOST_TICKS // factor.numerator
    is_too_far = (counts > most) | (counts < -most)
    ticks, rest = np.divmod(counts * factor.numerator, factor.denominator)
    return np.where(is_too_far, np.sign(counts) * MOST_TICKS, ticks), is_too_far | (rest != 0)


@dataclass(frozen=True)
class Clock:
    """The length of a tick, and the dtype in which times are given back."""

    unit: Fraction
    dtype: np.dtype[Any]

    def ticks(self, values: NDArray[Any]) -> NDArray[np.int64]:
        """A time between two ticks counts as the earlier, or on a clock of floats as the nearer."""
        if "f" not in (self.dtype.kind, values.dtype.kind):
            return rescaled(values, unit_of(values.dtype) / self.unit)[0]

        scaled = values * float(1 / self.unit)
        whole = np.rint(scaled) if self.dtype.kind == "f" else np.floor(scaled)
        return np.clip(whole, -FAR_TICKS, FAR_TICKS).astype(np.int64)  # type: ignore[no-any-return]

    def times(self, ticks: NDArray[np.int64]) -> NDArray[Any]:
        return ticks / float(1 / self.unit) if self.dtype.kind == "f" else ticks.view(self.dtype)


def clock_of_dates(columns: list[NDArray[Any]], lengths: list[Length]) -> Clock:
    """The finest unit among them, unless a time overflows in it and a longer one loses nothing."""
    kind = columns[0].dtype.kind
    finest = min([unit_of(it.dtype) for it in columns] + [length.unit for length in lengths])
    longest = max(name for name in SECONDS.values() if not finest % name)

    refusal = None
    for name, unit in reversed(SECONDS.items()):
        if unit < longest or any(length.amount and length.amount % unit for length in lengths):
            continue

        clock = Clock(unit, np.dtype(f"{kind}8[{name}]"))
        try:
            for values in columns:
                is_lost = rescaled(values, unit_of(values.dtype) / unit)[1]
                refuse_first(is_lost, f"the time is too far off to count as {clock.dtype}")
        except BadValue as error:
            refusal = refusal or error
        else:
            return clock
    raise refusal or BadValue("no unit of time holds the lengths")


def clock_of_numbers(columns: list[NDArray[Any]], lengths: list[Length]) -> Clock:
    """Floats count as decimals, with the 15 or 16 digits that the largest of them has."""
    are_whole = all(length.amount and length.amount.denominator == 1 for length in lengths)
    if are_whole and all(values.dtype.kind == "i" for values in columns):
        return Clock(Fraction(1), np.dtype(np.int64))

    for values in columns:
        if values.dtype.kind == "i":
            with np.errstate(invalid="ignore"):
                is_rounded = values.astype(float).astype(np.int64) != values
            refuse_first(is_rounded, "the time is too large to go with a number that is no integer")

    largest = max(float(abs(values).max(initial=0)) for values in columns) or 1
    places = min(math.floor(math.log10(MOST_FLOAT_TICKS) - math.log10(largest)), 300)
    if places < 0 and largest < MOST_TICKS:
        places = 0
    clock = Clock(Fraction(10) ** -places, np.dtype(float))

    for values in columns if len(columns) > 1 else []:
        error = abs(clock.times(clock.ticks(values)) - values)
        problem = f"the time is lost beside one of {largest:g}; an end that never comes is inf"
        refuse_first(error > MOST_FLOAT_ERROR * abs(values).max(initial=0), problem)
    return clock


def clock_for(columns: list[NDArray[Any]], lengths: list[Length]) -> Clock:
    """One that counts all of these times, which are of one kind, and these lengths."""
    clock_of = clock_of_dates if columns[0].dtype.kind in "mM" else clock_of_numbers
    return clock_of(columns, lengths)
