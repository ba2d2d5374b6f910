"""Threads that share a graph take turns."""

import gc
import os
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import dynamic_connectivity as dc


@pytest.fixture(autouse=True)
def frequent_switches():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(interval)


def together(*works):
    with ThreadPoolExecutor(len(works)) as pool:
        return [future.result() for future in [pool.submit(work) for work in works]]


class Slow:
    """A node whose comparison lets other threads run, and now and then collects garbage."""

    def __init__(self, name):
        self.name = name

    def __hash__(self):
        return hash(self.name)

    def __eq__(self, other):
        time.sleep(0)
        if self.name[1] % 50 == 0:
            gc.collect(0)
        return self.name == other.name


def test_a_reader_waits_for_a_large_batch_and_never_sees_half_of_it():
    graph = dc.IndexGraph(50_000)
    edges = np.random.default_rng(1).integers(50_000, size=(100_000, 2))
    done = threading.Event()

    def write():
        try:
            for _ in range(10):
                graph.add_edges_from(edges)
                graph.remove_edges_from(edges)
        finally:
            done.set()

    def read():
        counts = {graph.number_of_edges()}
        while not done.is_set():
            counts.add(graph.number_of_edges())
        return counts

    assert together(write, read)[1] <= {0, len(edges)}


def test_a_trial_ends_while_another_thread_reads():
    count = 100_000
    graph = dc.IndexGraph(count, np.column_stack([np.arange(count - 1), np.arange(1, count)]))
    done = threading.Event()

    def try_removals():
        try:
            for _ in range(30):
                with graph.trial():
                    graph.remove_edge(0, 1)
                assert graph.has_edge(0, 1)
        finally:
            done.set()

    def read():
        while not done.is_set():
            assert len(set(graph.labels()[1:3])) == 1

    together(try_removals, read)


@pytest.mark.parametrize("make", [dc.Graph, dc.MultiGraph, dc.SpanningForest, dc.ThresholdGraph])
def test_a_thread_waits_while_another_is_inside_a_nodes_eq(make):
    graph = make()
    weight = [] if make in (dc.Graph, dc.MultiGraph) else [1.0]

    def grow(side):
        for step in range(300):
            graph.add_edge(Slow((side, step)), Slow((side, step + 1)), *weight)

    together(lambda: grow("a"), lambda: grow("b"), lambda: grow("c"))
    assert np.bincount(graph.component_numbers()).tolist() == [301, 301, 301]


def test_the_trials_of_two_threads_end_in_either_order():
    graph = dc.Graph([(0, 1)])

    def try_edges(side):
        for step in range(300):
            with graph.trial():
                graph.add_edge(side, step)
            assert side not in graph

    together(lambda: try_edges("a"), lambda: try_edges("b"))
    assert graph.edges == {(0, 1)}


def test_a_worker_may_run_a_trial_inside_that_of_the_thread_that_waits_for_it():
    graph = dc.Graph([(0, 1), (1, 2)])

    def inner():
        with graph.trial():
            graph.remove_edge(1, 2)
            return graph.number_connected_components()

    with graph.trial():
        graph.remove_edge(0, 1)
        assert together(inner) == [3]
    assert graph.is_connected()


def in_a_child(work):
    """Whether it returned, or else the name of what it raised. A child that hangs is ended."""
    reading, writing = os.pipe()
    if os.fork() == 0:
        signal.alarm(20)
        try:
            work()
            os.write(writing, b"answered")
        except Exception as error:
            os.write(writing, type(error).__name__.encode())
        os._exit(0)

    os.close(writing)
    os.wait()
    with open(reading) as pipe:
        return pipe.read()


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system does not fork")
@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("make", [dc.Graph, dc.SpanningForest])
def test_a_child_raises_if_another_thread_was_inside_a_call(make):
    inside, forked = threading.Event(), threading.Event()

    class Stuck:
        def __hash__(self):
            return hash("a")

        def __eq__(self, other):
            inside.set()
            return not forked.wait()

    graph, idle = make(), make()
    graph.add_node("a")
    with ThreadPoolExecutor() as pool:
        pool.submit(graph.has_node, Stuck())
        inside.wait()
        outcomes = [in_a_child(graph.__len__), in_a_child(idle.__len__)]
        forked.set()
    assert outcomes == ["RuntimeError", "answered"]
    assert in_a_child(graph.__len__) == "answered"


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system does not fork")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_child_does_not_wait_for_the_trial_of_a_thread_that_it_lacks():
    graph = dc.Graph()
    ours, theirs = graph.trial(), graph.trial()
    ours.__enter__()
    together(theirs.__enter__)
    assert in_a_child(lambda: ours.__exit__(None, None, None)) == "answered"
    theirs.__exit__(None, None, None)
