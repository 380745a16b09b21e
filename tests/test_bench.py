"""The benchmark runs, and notices what it must. Nothing here asserts a time."""
import gzip
import subprocess
import sys
from itertools import combinations, product
from pathlib import Path
from xml.etree import ElementTree

import igraph
import numpy as np
import pytest
from bench import families, generators, ratios, report, sources, sums, witness, wrk
from bench.curve import Curve
from bench.graph import Kind
from bench.interval import check_estimate
from bench.measure import BenchError, Timed, check_counts, race
from bench.peers import nginx_file, process
from bench.suites import SUITES, estimate


def run_bench(build, *arguments):
    command = [sys.executable, "-m", "bench", "--build", build, "--tiny", "--repeats", "1"]
    return subprocess.run(
        [*command, *arguments], cwd=Path(__file__).parent, capture_output=True, text=True
    )


def test_every_suite_reports(build, tmp_path):
    done = run_bench(build, "--plots", tmp_path, "--suites", *SUITES)
    assert done.returncode == 0, done.stderr
    summary = done.stdout.partition("### Summary")[2]
    for work in (
        "social-like graphs",
        "dense graphs",
        "other graphs",
        "times igraph | none",
        "profile, one thread",
        "estimate, power-law, 2,000 edges",
        "of the popcount rate",
        "peak of upload and jobs",
        "upload time against",
        "upload memory against",
        "clearing rook",
        "a second thread",
        "until the 201",
        "peak memory",
        "reading an edgelist of names",
        "reading other formats",
        "reading ten times the size, memory",
        "sniffed against named",
        "by cancel",
        "by timeout",
        "two replicas, a queue of 2 counts",
        "two replicas, a single count",
        "polling a finished job, idle workers",
        "p99 of polling a running job",
        "30 jobs against 10, claiming",
        "`sensitive` against t diamonds",
        "`light` against t 4-cycles spread out",
        "`light` against t 4-cycles on one diagonal",
        "`sensitive` against t 4-SUM solutions",
        "`auto` against `exact`",
        "`auto` against the best",
        "the bit product",
        "4-SUM, exact count",
        "peak growth on roads",
    ):
        assert work in summary
    for name in ("diamond", "cycle", "cycle-diagonal", "sum4"):
        assert ElementTree.parse(tmp_path / f"work-{name}.svg").find("{*}circle") is not None


def test_a_folder_is_read_as_snap_publishes_it(build, tmp_path):
    text = b"# a diamond\na b\nb a\na c\na d\n\nb c\nb d\nd d\n"
    (tmp_path / "kite.txt.gz").write_bytes(gzip.compress(text))
    (tmp_path / "README.md").write_text("not a graph")
    done = run_bench(build, "--suites", "count", "--graphs", tmp_path)
    assert "| kite | other | 4 | 5 | 1 |" in done.stdout, done.stderr


def test_the_users_settings_are_left_out(build, monkeypatch):
    monkeypatch.setenv("DIAMONDD_DATABASE", "not for the benchmark")
    done = run_bench(build, "--suites", "upload")
    assert done.returncode == 0, done.stderr


def test_a_folder_without_graphs_is_refused(tmp_path):
    with pytest.raises(BenchError, match="has no edge list"):
        sources.read_folder(tmp_path)


def test_a_peer_that_disagrees_fails_the_run(build, tmp_path):
    (tmp_path / "bin").mkdir()
    output = "runtime = 1 runtime [omp_base] = 1 total_num = 6 num_4-cliques = 1"
    for name in ("count_omp_base", "clique_omp_base"):
        (tmp_path / "bin" / name).write_text(f"#!/bin/sh\necho '{output}'\n")
        (tmp_path / "bin" / name).chmod(0o755)
    done = run_bench(build, "--suites", "count", "--graphminer", tmp_path)
    assert done.returncode == 1 and "WRONG ANSWER" in done.stderr


def test_a_load_that_gets_errors_fails_the_run(tmp_path):
    with nginx_file.serving(tmp_path, b"{}") as url, pytest.raises(BenchError, match="Non-2xx"):
        wrk.load(url + "/absent")


def side(*runs):
    return iter([Timed(*run) for run in runs]).__next__


def test_a_race_takes_medians_and_spares_a_slow_side():
    quick, slow = side((0.3, "x"), (0.1, "x"), (0.2, "x")), side((9, "x"))
    assert race("x", 3, quick, slow) == [Timed(0.2, "x"), Timed(9, "x")]


def test_a_race_checks_later_runs_too():
    with pytest.raises(BenchError, match="WRONG ANSWER"):
        race("x", 2, side((1, "x"), (1, "y")), side((9, "x")))


def test_a_stopped_peer_gives_a_bound(monkeypatch):
    monkeypatch.setattr(ratios, "CAP_SECONDS", 0.05)
    graph = generators.uniform(20, 0.5)
    sleeper = ratios.capped(lambda cap: process.run(Path("/bin/sleep"), 60, cap=cap), graph)
    ours, theirs = race("x", 1, side((0.01, {"paw": 1})), sleeper, check=check_counts)
    found = ratios.Ratios("census", "PGD", {Kind.DENSE: 50})
    assert found.add(graph, ours, theirs) == "over 5.00"
    (outcome,) = found.outcomes()
    assert (outcome.measured, outcome.verdict) == ("over 5.00 times PGD", "not shown")


def test_all_that_a_peer_counts_is_compared():
    check_counts("x", {"paw": 1, "claw": 2}, {"claw": 2})
    for theirs in ({"paw": 1, "claw": 3}, {"path": 0}):
        with pytest.raises(BenchError, match="WRONG ANSWER"):
            check_counts("x", {"paw": 1, "claw": 2}, theirs)


def test_an_estimate_must_be_close_and_its_interval_hold_the_count():
    exact = {"count": "1000"}
    check_estimate("x", exact, {"low": 995, "estimate": 1005, "high": 1015})
    for wrong in ((1001, 1005, 1015), (985, 995, 999), (900, 1011, 1100)):
        with pytest.raises(BenchError, match="WRONG ANSWER"):
            check_estimate("x", exact, dict(zip(("low", "estimate", "high"), wrong)))


@pytest.mark.parametrize(
    "exact, estimated, verdict",
    [(2, 0.1, "met"), (2, 0.11, "missed"), (0.1, 0.14, "met"), (0.1, 0.16, "missed")]
    + [(0.0001, 0.0004, "met")],
)
def test_the_target_of_an_estimate_follows_the_exact_time(exact, estimated, verdict):
    assert estimate.outcome_of("x", exact, estimated).verdict == verdict


def test_the_streamed_power_law_is_simple_and_has_hubs(build):
    lines = process.run(build / "tests/bench/power_law", 20_000).splitlines()
    graph = igraph.Graph.TupleList(line.split() for line in lines)
    assert graph.ecount() == 20_000 and graph.is_simple()
    assert graph.maxdegree() > 20 * np.mean(graph.degree())


def test_verdicts():
    assert [report.speedup("", ratio, "", 7).verdict for ratio in (6.9, 7)] == ["missed", "met"]
    assert [report.cost("", value, "", 40).verdict for value in (39, 40)] == ["met", "missed"]
    assert report.speedup_bound("", 499, "", 500).verdict == "not shown"


def test_generated_graphs_have_their_stated_shape():
    assert [graph.kind for graph in sources.generate(tiny=True)] == list(Kind)
    assert set(generators.rook(7).degrees) == {12}
    assert len(generators.power_law(100, 777).edges) == 777


def copies_by_igraph(graph, edges):
    counts = igraph.Graph(graph.edges.tolist()).motifs_randesu(size=4)
    return counts[igraph.Graph(edges).isoclass()]


def test_families_have_their_stated_copies():
    square = [(0, 1), (1, 2), (2, 3), (3, 0)]
    for case in [*families.hard(16), families.twinned_triangle(6, 3, decoys=4)]:
        assert copies_by_igraph(case.graph, [*square, (0, 2)]) == case.copies, case.graph.name
    case = families.planted_cycles(24, 3, 4)
    assert copies_by_igraph(case.graph, square) == case.copies == 18


def test_numpy_counts_solutions_as_enumeration_does():
    values = [0, 0, 0, 1, 1, -1, -3, -2, 2, 3, 3, -9, 6]
    truth = sum(sum(four) == 0 for four in combinations(values, 4))
    assert sums.count_in_one(np.array(values)).answer == truth
    arrays = sums.four_arrays(8, 50)
    assert sums.count_in_four(arrays) == sum(sum(four) == 0 for four in product(*arrays)) > 1


def test_a_false_witness_or_a_miss_is_a_wrong_answer():
    case = families.Case(generators.diamond(), 1)

    def answer(*four):
        return {"found": bool(four), "witness": {"vertices": four, "positions": four}}

    witness.check_copy(case, answer(0, 1, 2, 3))
    for wrong in (answer(), answer(0, 2, 1, 3), answer(0, 1, 2, 2), answer(0, 1, 2, 9)):
        with pytest.raises(BenchError, match="WRONG ANSWER"):
            witness.check_copy(case, wrong)
    with pytest.raises(BenchError, match="WRONG ANSWER"):
        witness.check_solution([np.array([0, 1])] * 4, answer(0, 0, 0, 1))


def test_the_exponent_is_fitted_above_the_cost_of_reading():
    points = [(t, max(150, 10_000 / t**0.5)) for t in (1, 10, 100, 1000, 10**4, 10**5)]
    assert Curve("", points, reading=100).exponent == pytest.approx(-0.5)
    assert Curve("", points, reading=1000).exponent is None
