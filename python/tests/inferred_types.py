"""What a type checker must infer. mypy checks this file, and nothing runs it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from typing_extensions import assert_type

import dynamic_connectivity as dc

names = dc.Graph([("a", "b")])
assert_type(names, dc.Graph[str])
assert_type(list(names.nodes), list[str])
assert_type(list(names.edges), list[tuple[str, str]])
assert_type(next(names.connected_components()), set[str])
assert_type(next(names.copy().neighbors("a")), str)
names.add_node(1)  # type: ignore[arg-type]

with dc.MultiGraph[int]().trial() as trial:
    assert_type(trial.separated_by([(0, 1, "key")], sources=[0]), set[int])

assert_type(dc.Graph(), dc.Graph[Any])
assert_type(list(dc.IndexGraph(2).nodes), list[int])
assert_type(dc.SpanningForest(3).ends(0), tuple[int, int])
assert_type(list(dc.ThresholdGraph(["a"])), list[str])

assert_type(dc.SpanningForest(["a"]).bottleneck("a", "a"), int | None)
assert_type(dc.SpanningForest(["a"]).node_connected_component("a", 0.5), set[str])
assert_type(dc.ThresholdGraph(2).connected_within(0, 1, 0.5), bool)
assert_type(dc.ThresholdGraph(2).bottleneck([0], [1]), NDArray[np.float64])
