"""The one way in for times, and for their lengths."""

from __future__ import annotations

import datetime
import math
import re
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ._clock import MOST_TICKS, SECONDS, Length, clock_for, unit_of
from ._columns import BadValue, array_of, check_lengths, column, refuse_first
from ._nodes import plain

if TYPE_CHECKING:
    from numpy.typing import NDArray

# The texts that pandas reads rightly. It takes "P1M" for a minute, "1,5D" for 15 days, and "1MS",
# which is a month's start, for a millisecond.
LENGTH_TEXT = re.compile(
    r"[+-]?(P(\d+[WD])*(T(\d+[HM])*(\d+(\.\d+)?S)?)?"
    r"|((\d+\.?\d*|\.\d+) *(?!MS)[^\W\d]+[ ,+]*)*(\d+:\d+:[\d.]+)?)"
)


class Times(NamedTuple):
    """int64, float64, or datetime64 or timedelta64 in a fixed unit. A zone has become UTC."""

    values: NDArray[Any]
    # None for NumPy's own, which cannot say.
    has_zone: bool | None = None
    # That of its argument.
    name: str = ""

    @property
    def are_numbers(self) -> bool:
        return self.values.dtype.kind in "if"


def numpy_time(item: Any) -> Any:
    if isinstance(item, datetime.datetime) and item.tzinfo:
        item = item.astimezone(datetime.timezone.utc).replace(tzinfo=None)

    # Only pandas' own have nanoseconds.
    if hasattr(item, "to_numpy"):
        return item.to_numpy()
    if isinstance(item, datetime.timedelta):
        return np.timedelta64(item)
    return np.datetime64(item) if isinstance(item, datetime.date) else item


def in_fixed_unit(values: NDArray[Any]) -> NDArray[Any]:
    is_calendar = values.dtype in ("M8[Y]", "M8[M]")
    return values.astype("M8[D]" if is_calendar else values.dtype.newbyteorder("="), copy=False)


def is_rounded_to(given: Any, number: float) -> bool:
    if isinstance(given, Decimal):
        return given.is_finite() and given != Decimal(str(number))
    return isinstance(given, int) and given != number


def of_objects(objects: NDArray[np.object_]) -> Times:
    if set(map(type, objects)) in ({int}, {float}):
        items = objects.tolist()
    else:
        items = list(map(plain, objects))
        refuse_first(np.array([item is None for item in items], bool), "the time is missing")

    kinds = set(map(type, items))
    has_zone = (
        None if kinds == {np.datetime64} else any(getattr(it, "tzinfo", None) for it in items)
    )
    if np.timedelta64 not in kinds and all(issubclass(kind, Real | Decimal) for kind in kinds):
        if all(issubclass(kind, int | np.integer) for kind in kinds):
            refuse_first(
                np.array([abs(int(it)) > MOST_TICKS for it in items]), "the time is too large"
            )
            return Times(np.array(items, np.int64))

        # By way of its text, a float32 becomes the decimal that it stands for.
        floats = [float(str(it)) if isinstance(it, np.floating) else float(it) for it in items]
        is_rounded = list(map(is_rounded_to, items, floats))
        refuse_first(np.array(is_rounded), "the time has more digits than a float: use integers")
        return Times(np.array(floats))

    scalars = list(map(numpy_time, items))
    if set(map(type, scalars)) not in ({np.datetime64}, {np.timedelta64}):
        return Times(objects)

    # Each unit has a column of its own, with zeros in the other rows.
    columns = []
    for dtype in {scalar.dtype for scalar in scalars}:
        own = np.array([it if it.dtype == dtype else 0 for it in scalars], dtype)
        columns.append(in_fixed_unit(own))
    clock = clock_for(columns, [])
    return Times(clock.times(np.sum([clock.ticks(own) for own in columns], axis=0)), has_zone)


def time_column(given: Any, name: str) -> Times:
    missing = "the time {} is missing"
    items = column(given, "times", missing)
    array = array_of(items, missing)
    has_zone = (
        None if isinstance(items, np.ndarray) else bool(getattr(items.dtype, "time_zone", None))
    )
    if array.dtype == object:
        array, has_zone, _ = of_objects(array)

    kind = array.dtype.kind
    if kind not in "iufmM" or array.dtype in ("m8", "M8", "m8[M]", "m8[Y]"):
        raise TypeError(
            f"{name} holds {array.dtype}, and not numbers or times of one kind: "
            "pandas.to_datetime reads text"
        )
    if kind in "mM":
        return Times(in_fixed_unit(array), has_zone, name)

    if kind == "f":
        refuse_first(~np.isfinite(array), "the time is missing or infinite")
        decimals = array.astype(str) if array.itemsize < 8 else array
        return Times(decimals.astype(float, copy=False), name=name)

    if kind == "u":
        refuse_first(array >> 63 != 0, "the time is too large")
    return Times(array.astype(np.int64, copy=False), name=name)


def check_alike(times: Times, others: Times) -> None:
    name = others.name
    if not len(times.values) or not len(others.values):
        return

    nouns = {"i": "numbers", "f": "numbers", "m": "lengths of time", "M": "dates"}
    wanted, found = (nouns[it.values.dtype.kind] for it in (times, others))
    if wanted != found:
        raise TypeError(f"the starts are {wanted}, so {name} must be too, and not {found}")
    if {times.has_zone, others.has_zone} == {False, True}:
        raise TypeError(
            f"only one of the starts and {name} has a time zone: give both one, or neither"
        )


def end_column(given: Any, starts: Times) -> tuple[Times, NDArray[np.bool_]]:
    """The ends of intervals, and which of them never come. In those rows stands any other time."""
    items = column(given, "times", None)
    check_lengths(start=starts.values, end=items)

    # A gap becomes NaN, NaT or an object here.
    array = items if isinstance(items, np.ndarray) else items.to_numpy()
    if array.dtype.kind not in "iufmM":
        array = np.array([math.nan if it is None else it for it in map(plain, array)], object)
    are_endless = array != array
    if array.dtype.kind in "fO":
        refuse_first(array == -math.inf, "the end is before the start")
        are_endless |= array == math.inf

    if are_endless.all():
        return starts, are_endless
    if are_endless.any():
        items = items[np.where(are_endless, are_endless.argmin(), np.arange(len(array)))]

    ends = time_column(items if isinstance(items, np.ndarray) else items.to_native(), "end")
    check_alike(starts, ends)
    return ends, are_endless


def length_of_time(given: Any) -> Length | None:
    if isinstance(given, str) and LENGTH_TEXT.fullmatch(given.strip()):
        import pandas

        given = pandas.Timedelta(given.strip())

    # An offset of pandas' that is not fixed raises when it is asked.
    if hasattr(type(given), "nanos"):
        given = np.timedelta64(given.nanos, "ns")
    if type(given) is datetime.timedelta:
        return Length(given // given.resolution * SECONDS["us"], SECONDS["us"])

    given = numpy_time(given)
    if not isinstance(given, np.timedelta64) or np.datetime_data(given.dtype)[0] not in SECONDS:
        return None
    return Length(int(given.astype(np.int64)) * unit_of(given.dtype), unit_of(given.dtype))


def plain_length(given: Any) -> Length:
    """A float stands for the simplest fraction that it is, such as 3/10 or 1/3."""
    if isinstance(given, Rational):
        return Length(Fraction(int(given.numerator), int(given.denominator)))
    if not math.isfinite(given):
        return Length(None if given > 0 else Fraction(0))

    decimal = Fraction(str(given))
    simple = decimal.limit_denominator(10**6)
    return Length(simple if math.isclose(simple, decimal, rel_tol=1e-15) else decimal)


def length_for(times: Times, given: Any, name: str) -> Length:
    """A positive length of the kind that goes with these times."""
    given = plain(given)
    is_number = isinstance(given, Real | Decimal) and not isinstance(given, np.timedelta64)

    length: Length | None
    if times.are_numbers and is_number:
        length = plain_length(given)
    elif times.are_numbers and len(times.values):
        raise TypeError(f"{times.name} holds numbers, so {name} must be one, and not {given!r}")
    else:
        try:
            length = length_of_time(given)
        except (ValueError, ImportError) as error:
            raise unfixed(given, name) from error

    if length is None:
        raise unfixed(given, name)
    if length.amount is not None and length.amount <= 0:
        raise ValueError(f"{name} must be positive, and not {given!r}")
    return length


def unfixed(given: Any, name: str) -> BadValue:
    return BadValue(
        f"{name} must be a fixed length of time, and not {given!r}: "
        "give a timedelta, or with pandas installed text such as '7D'"
    )
