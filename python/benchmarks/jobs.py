"""Times whole jobs beside the way that they are done without the package, and compares the answers.

    pip install ".[bench]"
    python python/benchmarks/jobs.py [JOB...]

The jobs are stream, grid, pairs, districts, linkage, scores, records and matrix.
"""

import itertools
import random
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import pandapower.networks
import pandapower.topology
import pandas as pd
from numpy.typing import NDArray
from scipy.sparse import coo_array, csgraph

import dynamic_connectivity as dc

ROUNDS = 5
ROWS = 2_000_000


class Timed(NamedTuple):
    """The median time of a contender, and its answer."""

    seconds: float
    answer: Any


class Pace(NamedTuple):
    window: np.timedelta64
    every: np.timedelta64


def by_turns(*contenders: Callable[[], Any], rounds: int = ROUNDS) -> list[Timed]:
    """Runs the contenders by turns, so that noise meets all alike."""
    seconds: list[list[float]] = [[] for _ in contenders]
    answers: list[Any] = [None] * len(contenders)
    for _ in range(rounds):
        for place, contender in enumerate(contenders):
            start = time.perf_counter()
            answers[place] = contender()
            seconds[place].append(time.perf_counter() - start)
    return list(map(Timed, map(statistics.median, seconds), answers))


def report(job: str, ours: float, theirs: float) -> None:
    print(f"{job}: {ours * 1e3:.4g} ms against {theirs * 1e3:.4g} ms, {theirs / ours:.1f}x")


def matrix_of(count: int, u: NDArray[Any], v: NDArray[Any], weights: Any = None) -> Any:
    data = np.ones(len(u), bool) if weights is None else weights
    return coo_array((data, (u, v)), shape=(count, count)).tocsr()


def stream() -> None:
    """Ninety days of messages. SciPy is given numbered ids, and spends least on a small crowd."""
    day, hour = np.timedelta64(1, "D"), np.timedelta64(1, "h")
    follow(
        300_000, [Pace(30 * day, hour), Pace(7 * day, hour), Pace(30 * day, day), Pace(day, day)]
    )
    follow(1_000, [Pace(day, day)])


def messages(people: int) -> pd.DataFrame:
    """A few of the people are far busier than the rest."""
    rng = np.random.default_rng(1)
    u, v = rng.permutation(people)[(rng.random((2, ROWS)) ** 2 * people).astype(np.int64)]
    t = np.sort(rng.integers(90 * 86_400, size=ROWS)).astype("datetime64[s]")
    return pd.DataFrame({"u": u, "v": v, "t": t})


def follow(people: int, paces: list[Pace]) -> None:
    snapshots_timed = 12

    frame = messages(people)
    u, v, t = (frame[name].to_numpy() for name in frame)

    def snapshots(moments: NDArray[Any], window: np.timedelta64) -> list[tuple[int, int]]:
        """The largest component, and the number of those that have an edge."""
        counts = []
        for moment in moments:
            live = slice(*np.searchsorted(t, [moment - window, moment], "right"))
            _, numbers = csgraph.connected_components(matrix_of(people, u[live], v[live]), False)
            sizes = np.bincount(numbers)
            counts.append((sizes.max(), int(np.count_nonzero(sizes > 1))))
        return counts

    for window, every in paces:
        ours = partial(dc.sliding_components, frame.u, frame.v, frame.t, window=window, every=every)
        moments = ours()["time"]

        # SciPy takes as long over each snapshot, so an even sample stands for all.
        sample = np.linspace(1, len(moments) - 1, snapshots_timed).astype(int)
        whole, scipy = by_turns(ours, partial(snapshots, moments[sample], window), rounds=3)

        rows = pd.DataFrame(whole.answer).iloc[sample]
        assert list(zip(rows.largest, rows.components - rows.isolated, strict=True)) == scipy.answer
        report(
            f"stream of {people} people, a window of {window} every {every}, per snapshot",
            whole.seconds / len(moments),
            scipy.seconds / snapshots_timed,
        )


def grid() -> None:
    """The load that each single outage cuts off from the slack bus, in a model of Europe's grid."""
    net = pandapower.networks.case9241pegase()
    source = pandapower.topology.create_nxgraph(net)
    slack = set(net.ext_grid.bus)
    load = net.load.groupby("bus").p_mw.sum()
    lines = list(source.edges(keys=True))

    def with_pandapower() -> dict[frozenset[int], float]:
        """It gives the bridges that each bus depends on, and knows nothing of parallel lines."""
        found = pandapower.topology.find_graph_characteristics(source, slack, ["required_bridges"])
        lost: dict[frozenset[int], float] = {}
        for bus, power in load.items():
            for bridge in found["required_bridges"].get(bus, ()):
                lost[frozenset(bridge)] = lost.get(frozenset(bridge), 0) + power
        return lost

    def search_alone() -> object:
        return pandapower.topology.find_graph_characteristics(source, slack, ["required_bridges"])

    def build() -> dc.MultiGraph[int]:
        graph: dc.MultiGraph[int] = dc.MultiGraph(source)
        graph.set_values(load)
        return graph

    def each_line(graph: dc.MultiGraph[int]) -> object:
        return graph.separated_sums([[line] for line in lines], slack)

    def bridges_alone(graph: dc.MultiGraph[int]) -> object:
        bridges = list(graph.bridges())
        return bridges, graph.separated_sums([[bridge] for bridge in bridges], slack)

    def numbered() -> object:
        graph = dc.IndexGraph(len(net.bus), ends)
        graph.set_values(load)
        return graph.separated_sums(ends[:, None], slack)

    ends = np.array([line[:2] for line in lines])
    keyed = build()
    theirs, from_arrays, by_key, by_bridge, building = by_turns(
        search_alone,
        numbered,
        partial(each_line, keyed),
        partial(bridges_alone, keyed),
        build,
        rounds=3 * ROUNDS,
    )

    def by_line(lost: dict[frozenset[int], float]) -> list[float]:
        return [lost.get(frozenset(line[:2]), 0) for line in lines]

    is_single = [source.number_of_edges(u, v) == 1 for u, v, _ in lines]
    expected = np.array(by_line(with_pandapower())) * is_single
    bridges, sums = by_bridge.answer
    of_bridges = by_line(dict(zip(map(frozenset, bridges), sums, strict=True)))
    for answer in [from_arrays.answer, by_key.answer, of_bridges]:
        assert np.allclose(answer, expected)

    report("grid, an IndexGraph with its building", from_arrays.seconds, theirs.seconds)
    report("grid, a MultiGraph's bridges", by_bridge.seconds, theirs.seconds)
    report("grid, each line of a MultiGraph by its key", by_key.seconds, theirs.seconds)
    report("grid, copying that MultiGraph from networkx", building.seconds, theirs.seconds)


def pairs() -> None:
    """The load that each double outage cuts off in that grid, where neither line is a bridge."""
    pairs_tried = 20_000

    net = pandapower.networks.case9241pegase()
    grid: dc.MultiGraph[int] = dc.MultiGraph(pandapower.topology.create_nxgraph(net))
    grid.set_values(net.load.groupby("bus").p_mw.sum())
    slack = set(net.ext_grid.bus)

    def by_cuts() -> dict[frozenset[Any], float]:
        groups = grid.two_edge_cuts(keys=True)
        outages = [pair for group in groups for pair in itertools.combinations(group, 2)]
        return dict(zip(map(named, outages), grid.separated_sums(outages, slack), strict=True))

    def named(outage: Any) -> frozenset[Any]:
        return frozenset(key for _, _, key in outage)

    # Trying them all would take minutes. Lines that are listed side by side are the likeliest cuts.
    lines = [line for line in grid.edges(keys=True) if not grid.is_bridge(*line)]
    sample = list(itertools.pairwise(lines))[:pairs_tried]
    ours, tried = by_turns(by_cuts, partial(grid.separated_sums, sample, slack))

    assert np.allclose([ours.answer.get(named(pair), 0) for pair in sample], tried.answer)
    count = grid.number_of_edges() * (grid.number_of_edges() - 1) // 2
    job = f"pairs, the {len(ours.answer)} that cut the grid among {count}"
    report(job, ours.seconds, tried.seconds / len(sample) * count)


class Map:
    """A square grid in sixteen districts, whose cells flip unless that would split a district."""

    def __init__(self, side: int) -> None:
        lattice = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
        self.neighbors = [list(lattice[cell]) for cell in lattice]
        self.districts = [
            cell // side * 4 // side * 4 + cell % side * 4 // side for cell in lattice
        ]
        inside = [(u, v) for u, v in lattice.edges if self.districts[u] == self.districts[v]]
        self.graph = dc.IndexGraph(len(lattice), inside)

    def fellows(self, cell: int, districts: list[int]) -> list[int]:
        return [other for other in self.neighbors[cell] if districts[other] == districts[cell]]

    def is_cut(self, cell: int, districts: list[int]) -> bool:
        """Searches from one fellow, until it has found the others."""
        fellows = self.fellows(cell, districts)
        queue, missing, seen = fellows[:1], set(fellows[1:]), {cell, *fellows[:1]}
        for near in queue:
            if not missing:
                break
            for far in self.neighbors[near]:
                if far not in seen and districts[far] == districts[cell]:
                    seen.add(far)
                    missing.discard(far)
                    queue.append(far)
        return bool(missing)

    def chain(self, steps: int) -> list[tuple[int, int]]:
        """Random cells on a border, each with the district that it is to join."""
        rng = random.Random(1)
        districts = self.districts.copy()
        flips: list[tuple[int, int]] = []
        while len(flips) < steps:
            cell = rng.randrange(len(districts))
            district = districts[rng.choice(self.neighbors[cell])]
            if district != districts[cell]:
                flips.append((cell, district))
                if not self.is_cut(cell, districts):
                    districts[cell] = district
        return flips

    def by_search(self, flips: list[tuple[int, int]]) -> list[int]:
        districts = self.districts.copy()
        for cell, district in flips:
            if not self.is_cut(cell, districts):
                districts[cell] = district
        return districts

    def by_graph(self, flips: list[tuple[int, int]]) -> list[int]:
        districts, graph = self.districts.copy(), self.graph.copy()
        for cell, district in flips:
            if not graph.is_articulation_point(cell):
                for other in self.neighbors[cell]:
                    if districts[other] == districts[cell]:
                        graph.remove_edge(cell, other)
                    elif districts[other] == district:
                        graph.add_edge(cell, other)
                districts[cell] = district
        return districts


def districts() -> None:
    """The steps of a redistricting chain, against a search in plain Python."""
    steps = 20_000

    for side in [64, 256]:
        start = Map(side)
        flips = start.chain(steps)
        ours, theirs = by_turns(partial(start.by_graph, flips), partial(start.by_search, flips))
        assert ours.answer == theirs.answer
        report(f"districts of {side}², per step", ours.seconds / steps, theirs.seconds / steps)


def linkage() -> None:
    """Each record's cluster, from as many matches as records. Most matches are of near records."""
    rng = np.random.default_rng(1)
    u = rng.integers(ROWS, size=ROWS)
    u, v = rng.permutation(ROWS)[np.array([u, u // 8 * 8 + rng.integers(8, size=ROWS)])]
    numbers = rng.choice(10**12, ROWS, replace=False)

    def ours(records: "pd.Series[Any]", matches: pd.DataFrame) -> NDArray[Any]:
        return dc.from_pandas_edgelist(matches, nodes=records).component_numbers()

    def theirs(records: "pd.Series[Any]", matches: pd.DataFrame) -> NDArray[Any]:
        index = pd.Index(records)
        u, v = index.get_indexer(matches.source), index.get_indexer(matches.target)
        return csgraph.connected_components(matrix_of(len(index), u, v), False)[1]

    for name, ids in [("integers", numbers), ("strings", np.char.add("r", numbers.astype(str)))]:
        records = pd.Series(ids)
        matches = pd.DataFrame({"source": ids[u], "target": ids[v]})
        first, second = by_turns(partial(ours, records, matches), partial(theirs, records, matches))
        assert np.array_equal(first.answer, second.answer)
        report(f"linkage, {name}", first.seconds, second.seconds)


def scores() -> None:
    """The weight of a minimum spanning forest, after each change of a score."""
    count, changes = ROWS // 4, 10_000

    rng = np.random.default_rng(1)
    pairs = np.unique(np.sort(rng.integers(count, size=(ROWS, 2))), axis=0)
    weights = 1 + rng.random(len(pairs))
    forest = dc.SpanningForest(count, pairs, weights)

    def change_scores() -> float:
        rows = rng.choice(len(pairs), changes, replace=False)
        weights[rows] = 1 + rng.random(changes)
        for row, weight in zip(rows.tolist(), weights[rows].tolist(), strict=True):
            forest.set_weight(row, weight)
            total = forest.total_weight()
        return total

    def rebuild() -> float:
        matrix = matrix_of(count, pairs[:, 0], pairs[:, 1], weights)
        return float(csgraph.minimum_spanning_tree(matrix).sum())

    ours, theirs = by_turns(change_scores, rebuild, rounds=3)
    assert np.isclose(ours.answer, theirs.answer, rtol=1e-12)
    report("scores, per change", ours.seconds / changes, theirs.seconds)


def records() -> None:
    """One record's cluster of ten among 200,000, whose other matches have low scores."""
    count, size, limit = 200_000, 10, 0.8

    rng = np.random.default_rng(1)
    names = np.char.add("r", rng.permutation(count).astype(str))
    u = np.tile(np.arange(count), 2)
    inside = np.array([u, u // size * size + (u + np.repeat([1, 3], count)) % size])
    ends = np.hstack([inside, rng.integers(count, size=(2, 2 * count))])
    weights = np.concatenate([rng.uniform(limit, 1, 2 * count), rng.uniform(0, limit, 2 * count)])

    order = rng.permutation(len(weights))
    matches = pd.DataFrame({"a": names[ends[0, order]], "b": names[ends[1, order]]})
    forest = dc.SpanningForest(np.sort(names), matches, weights[order], maximum=True)
    nodes = np.array(list(forest))
    asked = rng.choice(names, 20_000).tolist()

    def each_cluster() -> set[str]:
        for record in asked:
            cluster = forest.node_connected_component(record, limit)
        return cluster

    def from_all() -> set[str]:
        numbers = forest.component_numbers(limit)
        return set(nodes[numbers == numbers[np.searchsorted(nodes, asked[-1])]])

    ours, theirs = by_turns(each_cluster, from_all)
    assert ours.answer == theirs.answer and len(ours.answer) == size
    report("records, one cluster", ours.seconds / len(asked), theirs.seconds)


def matrix() -> None:
    """Reading a matrix, against counting its components once."""
    count = ROWS // 2
    given = matrix_of(count, *np.random.default_rng(1).integers(count, size=(2, ROWS)))

    ours, theirs = by_turns(
        lambda: dc.IndexGraph(given).number_connected_components(),
        lambda: csgraph.connected_components(given, False)[0],
    )
    assert ours.answer == theirs.answer
    report("matrix", ours.seconds, theirs.seconds)


if __name__ == "__main__":
    JOBS = {
        job.__name__: job
        for job in [stream, grid, pairs, districts, linkage, scores, records, matrix]
    }
    for chosen in sys.argv[1:] or JOBS:
        JOBS[chosen]()
