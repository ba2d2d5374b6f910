"""Times the package beside networkx, rustworkx and NetworKit, and its batches beside Rust's.

    pip install ".[bench]"
    python python/benchmarks/compare.py [STREAM]

STREAM is a text file of rows `u v time`, which may be gzipped. A window slides over it.
"""

import argparse
import random
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import networkit
import networkx
import numpy as np
import rustworkx

import dynamic_connectivity as dc

ROUNDS = 3
BATCH_ROUNDS = 25
CHURN_VERTICES = 10_000
CHURN_UPDATES = 20_000
WINDOW_ROWS = 5_000
BATCH_ROWS = 1_000

Edge = tuple[int, int]


class Batch(NamedTuple):
    """`sign` is + to insert the pairs, - to remove them, and ? to ask about them."""

    sign: str
    pairs: list[Edge]


@dataclass
class Workload:
    """No edge is ever present twice, so that every contender holds the same simple graph."""

    name: str
    vertices: int
    start: list[Edge]
    batches: list[Batch]


class Calls(NamedTuple):
    insert: Callable[[int, int], object]
    remove: Callable[[int, int], object]
    connected: Callable[[int, int], bool]


def queries(rng: random.Random, vertices: int, count: int) -> Batch:
    return Batch("?", [(rng.randrange(vertices), rng.randrange(vertices)) for _ in range(count)])


def churn(batch_rows: int) -> Workload:
    """As many random edges as vertices, which are replaced at random. Half of the calls ask."""
    rng = random.Random(1)
    used: set[Edge] = set()

    def new_edges(count: int) -> list[Edge]:
        edges: list[Edge] = []
        while len(edges) < count:
            u, v = sorted(rng.sample(range(CHURN_VERTICES), 2))
            if (u, v) not in used:
                used.add((u, v))
                edges.append((u, v))
        return edges

    live = new_edges(CHURN_VERTICES)
    workload = Workload("churn", CHURN_VERTICES, list(live), [])
    for _ in range(CHURN_UPDATES // 2 // batch_rows):
        places = rng.sample(range(len(live)), batch_rows)
        workload.batches.append(Batch("-", [live[place] for place in places]))
        workload.batches.append(queries(rng, CHURN_VERTICES, batch_rows))

        added = new_edges(batch_rows)
        for place, edge in zip(places, added, strict=True):
            live[place] = edge
        workload.batches += [Batch("+", added), queries(rng, CHURN_VERTICES, batch_rows)]
    return workload


def window(stream: Path, batch_rows: int) -> Workload:
    """An edge is live while one of the latest rows names it. Each row brings one query."""
    table = np.loadtxt(stream, dtype=np.int64, usecols=(0, 1, 2))
    table = table[np.argsort(table[:, 2], kind="stable")]
    names, ends = np.unique(table[:, :2], return_inverse=True)
    rows = [(min(u, v), max(u, v)) for u, v in ends.reshape(-1, 2).tolist() if u != v]

    rng = random.Random(1)
    latest_row = {edge: row for row, edge in enumerate(rows[:WINDOW_ROWS])}
    workload = Workload("window", len(names), list(latest_row), [])
    for first in range(WINDOW_ROWS, len(rows), batch_rows):
        added = []
        expired = []
        step = range(first, min(first + batch_rows, len(rows)))
        for row in step:
            if rows[row] not in latest_row:
                added.append(rows[row])
            latest_row[rows[row]] = row

        for old_row in (row - WINDOW_ROWS for row in step):
            if latest_row[rows[old_row]] == old_row:
                expired.append(rows[old_row])
                del latest_row[rows[old_row]]

        batches = [Batch("+", added), Batch("-", expired), queries(rng, len(names), len(step))]
        workload.batches += [batch for batch in batches if batch.pairs]
    return workload


def with_graph(workload: Workload) -> Calls:
    graph = dc.Graph()
    graph.add_nodes_from(range(workload.vertices))
    graph.add_edges_from(workload.start)
    return Calls(graph.add_edge, graph.remove_edge, graph.has_path)


def with_index_graph(workload: Workload) -> Calls:
    graph = dc.IndexGraph(workload.vertices, workload.start)
    return Calls(graph.add_edge, graph.remove_edge, graph.has_path)


def with_networkx(workload: Workload) -> Calls:
    graph: networkx.Graph[int] = networkx.empty_graph(workload.vertices)
    graph.add_edges_from(workload.start)
    return Calls(graph.add_edge, graph.remove_edge, lambda u, v: networkx.has_path(graph, u, v))


def with_rustworkx(workload: Workload) -> Calls:
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(workload.vertices))
    graph.add_edges_from_no_data(workload.start)
    return Calls(
        lambda u, v: graph.add_edge(u, v, None),
        graph.remove_edge,
        lambda u, v: u == v or rustworkx.has_path(graph, u, v),
    )


def with_networkit(workload: Workload) -> Calls:
    graph = networkit.Graph(workload.vertices)
    for u, v in workload.start:
        graph.addEdge(u, v)
    components = networkit.components.DynConnectedComponents(graph)
    components.run()

    event = networkit.dynamics.GraphEvent
    kinds = networkit.dynamics.GraphEventType

    def insert(u: int, v: int) -> None:
        graph.addEdge(u, v)
        components.update(event(kinds.EDGE_ADDITION, u, v, 1.0))

    def remove(u: int, v: int) -> None:
        graph.removeEdge(u, v)
        components.update(event(kinds.EDGE_REMOVAL, u, v, 1.0))

    component_of = components.componentOfNode
    return Calls(insert, remove, lambda u, v: component_of(u) == component_of(v))


CONTENDERS = {
    "Graph": with_graph,
    "IndexGraph": with_index_graph,
    "networkx": with_networkx,
    "rustworkx": with_rustworkx,
    "NetworKit": with_networkit,
}


class Run(NamedTuple):
    seconds: float
    answers: list[object]


def run_single_calls(calls: Calls, workload: Workload) -> Run:
    call_of = {"+": calls.insert, "-": calls.remove, "?": calls.connected}
    steps = [(call_of[sign], u, v) for sign, pairs in workload.batches for u, v in pairs]

    start = time.perf_counter()
    results = [call(u, v) for call, u, v in steps]
    seconds = time.perf_counter() - start

    with_calls = zip(results, steps, strict=True)
    return Run(seconds, [result for result, step in with_calls if step[0] is calls.connected])


def time_single_calls(workload: Workload) -> Iterator[dict[str, float]]:
    """Yields each round's seconds. The contenders run by turns, so that noise meets all alike."""
    for _ in range(ROUNDS):
        runs = {
            name: run_single_calls(make(workload), workload) for name, make in CONTENDERS.items()
        }
        for name, run in runs.items():
            if run.answers != runs["networkx"].answers:
                raise SystemExit(f"{name} and networkx disagree on {workload.name}")
        yield {name: run.seconds for name, run in runs.items()}


def run_batches(workload: Workload) -> float:
    graph = dc.IndexGraph(workload.vertices, workload.start)
    call_of = {"+": graph.add_edges_from, "-": graph.remove_edges_from, "?": graph.has_paths}
    steps = [(call_of[sign], np.array(pairs)) for sign, pairs in workload.batches]

    start = time.perf_counter()
    for call, pairs in steps:
        call(pairs)
    return time.perf_counter() - start


def time_batches(workload: Workload) -> Iterator[dict[str, float]]:
    """The Rust program makes the same batches, by turns with Python."""
    command = ["cargo", "run", "--quiet", "--release", "-p", "harness", "--example", "batches"]
    root = Path(__file__).parents[2]
    pipe = subprocess.PIPE

    with subprocess.Popen(command, cwd=root, stdin=pipe, stdout=pipe, text=True) as rust:
        assert rust.stdin and rust.stdout
        print(workload.vertices, file=rust.stdin)
        for sign, pairs in [Batch("+", workload.start), *workload.batches]:
            print(sign, *(end for pair in pairs for end in pair), file=rust.stdin)

        for _ in range(BATCH_ROUNDS):
            print(file=rust.stdin, flush=True)
            plain, labelled = map(float, rust.stdout.readline().split())
            yield {"IndexGraph": run_batches(workload), "Rust": plain, "Rust with labels": labelled}


def report(title: str, workload: Workload, rounds: list[dict[str, float]]) -> None:
    operations = sum(len(batch.pairs) for batch in workload.batches)
    print(f"{workload.name}, {title}: microseconds for each of {operations:,} operations")
    for name in rounds[0]:
        seconds = statistics.median(times[name] for times in rounds)
        print(f"  {name:<18}{seconds / operations * 1e6:10.3f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description="Times the package beside its peers.")
    parser.add_argument("stream", nargs="?", type=Path, help="rows of u, v and an integer time")
    stream = parser.parse_args().stream

    makers: list[Callable[[int], Workload]] = [churn]
    if stream:
        makers.append(lambda batch_rows: window(stream, batch_rows))

    for make in makers:
        singly = make(1)
        report("single calls", singly, list(time_single_calls(singly)))

        batched = make(BATCH_ROWS)
        report("batches", batched, list(time_batches(batched)))


if __name__ == "__main__":
    main()
