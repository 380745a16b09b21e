"""Runs the examples of README.md and docs/clients.md, as they stand in the Markdown."""
import functools
import gzip
import http.server
import re
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from sample_graphs import book, half_dense_text

ROOT = Path(__file__).resolve().parents[2]
CLIENTS = "docs/clients.md"
ADDRESS = "localhost:8080"
ANYTHING = r"(?!(?<=\d)\d).*"  # but more digits of the number before it


def blocks(document, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / document).read_text(), re.M | re.S)


def aimed_at(daemon, example):
    assert ADDRESS in example
    return example.replace(ADDRESS, "%s:%d" % daemon.address)


def output_of(command, folder):
    options = dict(cwd=folder, env={"PATH": "/usr/bin:/bin"}, capture_output=True, text=True)
    process = subprocess.run(command, **options)
    assert process.returncode == 0, process.stderr
    return process.stdout


# ---- In a shell ----


def steps(transcript):
    """Each command, with the output that is shown for it."""
    return re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", transcript, re.M)


def stand_in_for_missing_files(command, folder):
    """A public data set is not in the repository, so a generated graph takes its name."""
    missing = [
        name for name in re.findall(r"@([\w.-]{2,})", command) if not (folder / name).exists()
    ]
    for name in missing:
        (folder / name).write_bytes(gzip.compress(half_dense_text(600, seed=1)))
    return bool(missing)


def as_pattern(shown, any_values):
    """An ellipsis stands for anything, and an object may have fields that are not shown."""
    pattern = re.escape(shown.strip()).replace(',"', ',…"').replace(r"\}", r"…\}")
    pattern = re.sub(r"([gj]_)\w*…", r"\1\\w+", pattern)
    pattern = re.sub("…(,?…)*,?", lambda _: ANYTHING, pattern.replace(",…", "…"))
    return re.sub(r"\d+(\\\.\d+)?|true|false", r"[\\w.]+", pattern) if any_values else pattern


@pytest.mark.parametrize("document", ["README.md", CLIENTS])
def test_shell_examples_print_what_is_shown(document, daemon, tmp_path):
    transcripts = [block for block in blocks(document, "console") if ADDRESS in block]
    assert transcripts
    ids, stood_in = {}, False
    for command, shown in steps(aimed_at(daemon, "".join(transcripts))):
        stood_in |= stand_in_for_missing_files(command, tmp_path)
        command = re.sub(r"\b([gj])_\w*…", lambda match: ids[match[1]], command)
        printed = output_of(["bash", "-o", "pipefail", "-c", command], tmp_path)
        assert re.fullmatch(as_pattern(shown, stood_in), printed.strip(), re.S), (command, printed)
        ids |= {kind: id for id, kind in re.findall(r'^{"id":"(([gj])_\w+)"', printed)}


def test_the_python_example_prints_what_is_shown(daemon, tmp_path):
    (program,), (shown,) = blocks(CLIENTS, "python"), blocks(CLIENTS, "text")
    assert output_of([sys.executable, "-c", aimed_at(daemon, program)], tmp_path) == shown


# ---- In a page on another origin ----


@pytest.fixture
def site(tmp_path):
    """Serves the test's folder, with a copy of client.js, and gives its origin."""
    shutil.copy(ROOT / "server/web/client.js", tmp_path)
    (tmp_path / "favicon.ico").touch()
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield "http://%s:%d" % server.server_address
        server.shutdown()


def use_example(page, site, daemon, index, graph):
    (page.folder / f"{index}.html").write_text(aimed_at(daemon, blocks(CLIENTS, "html")[index]))
    page.driver.get(f"{site}/{index}.html")
    page.choose_file("graph.txt", graph)


def test_the_web_examples_post_through_cors(page, site, launch):
    page.expect_failed_requests("400")
    daemon = launch("--cors-origin", site)
    broken = b"a b\nc\n"
    detail = daemon.call("POST", "/v1/graphs", broken).refused("bad_graph")["detail"]
    for index, graph, shown in [
        (0, book(100).as_text(), "Diamonds: 4,950"),
        (1, book(2).as_text(), "A diamond: 0 1 2 3"),
        (0, broken, detail),
        (1, broken, detail),
    ]:
        use_example(page, site, daemon, index, graph)
        page.see(shown, "output")


def test_a_page_of_another_origin_stores_nothing(page, site, daemon):
    with daemon.storing_nothing():
        use_example(page, site, daemon, 0, book(2).as_text())
        page.see("Failed to fetch", "output")
    assert any("CORS" in complaint for complaint in page.complaints())
