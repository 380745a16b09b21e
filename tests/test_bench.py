"""The benchmark runs, and notices what it must. Nothing here asserts a time."""
import gzip
import subprocess
import sys
from pathlib import Path

import pytest
from bench import generators, report, sources
from bench.graph import Kind
from bench.measure import BenchError, Timed, race


def run_bench(build, *arguments):
    command = [sys.executable, "-m", "bench", "--build", build, "--tiny", "--repeats", "1"]
    return subprocess.run(
        [*command, *arguments], cwd=Path(__file__).parent, capture_output=True, text=True
    )


def test_every_suite_reports(build):
    done = run_bench(build)
    assert done.returncode == 0, done.stderr
    summary = done.stdout.partition("### Summary")[2]
    for work in (
        "social-like graphs",
        "dense graphs",
        "other graphs",
        "clearing rook",
        "a second thread",
        "until the 201",
        "peak memory",
        "by cancel",
        "by timeout",
    ):
        assert work in summary


def test_a_folder_is_read_as_snap_publishes_it(build, tmp_path):
    text = b"# a diamond\na b\nb a\na c\na d\n\nb c\nb d\nd d\n"
    (tmp_path / "kite.txt.gz").write_bytes(gzip.compress(text))
    (tmp_path / "README.md").write_text("not a graph")
    done = run_bench(build, "--suites", "count", "--graphs", tmp_path)
    assert "| kite | other | 4 | 5 | 1 |" in done.stdout, done.stderr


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


def side(*runs):
    return iter([Timed(*run) for run in runs]).__next__


def test_a_race_takes_medians_and_spares_a_slow_side():
    quick, slow = side((0.3, "x"), (0.1, "x"), (0.2, "x")), side((9, "x"))
    assert race("x", 3, quick, slow) == [Timed(0.2, "x"), Timed(9, "x")]


def test_a_race_checks_later_runs_too():
    with pytest.raises(BenchError, match="WRONG ANSWER"):
        race("x", 2, side((1, "x"), (1, "y")), side((9, "x")))


def test_verdicts():
    assert [report.speedup("", ratio, "", 7).verdict for ratio in (6.9, 7)] == ["missed", "met"]
    assert [report.cost("", value, "", 40).verdict for value in (39, 40)] == ["met", "missed"]
    assert report.speedup_bound("", 499, "", 500).verdict == "not shown"


def test_generated_graphs_have_their_stated_shape():
    assert [graph.kind for graph in sources.generate(tiny=True)] == list(Kind)
    assert set(generators.rook(7).degrees) == {12}
    assert len(generators.power_law(100, 777).edges) == 777
