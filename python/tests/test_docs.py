"""The examples in the docs run, and every call is documented."""

import doctest
import importlib.metadata
import re
from pathlib import Path

import pytest

import dynamic_connectivity as dc

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_of_a_page(page):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert examples
    for example in examples:
        exec(example, {})


def test_the_example_of_the_package():
    assert doctest.testmod(dc) == (0, 3)


@pytest.mark.parametrize(
    "kind",
    [dc.Graph, dc.MultiGraph, dc.IndexGraph, dc.SpanningForest, dc.ThresholdGraph, dc.Timeline],
)
def test_every_call_states_its_cost(kind):
    for name in dir(kind):
        if not name.startswith("_"):
            assert re.search(r"O\(|At worst", getattr(kind, name).__doc__), name


def test_the_version_is_that_of_the_package():
    assert dc.__version__ == importlib.metadata.version("dynamic-connectivity")


def test_the_classes_take_the_type_of_their_nodes():
    assert list(dc.Graph[str]([("a", "b")])) == list(dc.SpanningForest[str](["a", "b"]))
