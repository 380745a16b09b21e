"""Holds docs/operations.md against the daemon, and runs its commands for backup and restore."""
import os
import re

import pytest
from sample_graphs import ONE_DIAMOND, book
from tools import ROOT, output_of

MANUAL = (ROOT / "docs/operations.md").read_text(encoding="utf-8")


def section(title):
    return MANUAL.split(f"\n## {title}\n")[1].split("\n## ")[0]


COPY_STOPPED, COPY_RUNNING, RESTORE = re.findall(
    r"```sh\n(.*?)```", section("Backup and restore"), re.DOTALL
)


def test_the_table_has_exactly_the_flags_and_defaults_of_the_help(program):
    told = output_of(program, "--help")
    entries = re.findall(r"^  (--.*)\n((?: {6}.*\n)+)", told, re.MULTILINE)
    defaults = {flag: "".join(re.findall(r"default: (.*)", text)) for flag, text in entries}
    rows = re.findall(r"^\| (`--.*?) \|(.*?)\|", section("Settings"), re.MULTILINE)
    assert defaults == {
        flag: default.strip().strip("`")
        for flags, default in rows
        for flag in re.findall(r"`(.*?)`", flags)
    }


def test_the_metrics_to_watch_exist(daemon):
    daemon.get("/v1/info")
    served = re.findall(r"# TYPE (\w+)", daemon.call("GET", "/metrics").body.decode())
    named = re.findall(r"`(diamondd_\w+)`", section("Logs and metrics"))
    assert named and set(named) <= set(served)


@pytest.mark.parametrize("running", [False, True], ids=["stopped", "running"])
def test_a_backup_restores(launch_slow, slow, tmp_path, running):
    daemon = launch_slow()
    places = os.environ | {"data": str(daemon.data_dir), "backup": str(tmp_path / "backup")}
    graph = daemon.store(book(5))
    finished = daemon.run(graph, task="list")
    witnesses = f"/v1/jobs/{finished['id']}/witnesses"
    graphs, rows = daemon.items("/v1/graphs"), daemon.items(witnesses)
    unfinished = daemon.submit(slow.graph, task="count")
    daemon.await_start(unfinished)
    queued = daemon.submit(graph, task="count")

    if running:
        output_of("sh", "-ec", COPY_RUNNING, env=places)
    else:
        daemon.stop()
        output_of("sh", "-ec", COPY_STOPPED, env=places)
        daemon.start()
    daemon.upload(ONE_DIAMOND)
    daemon.call("DELETE", f"/v1/jobs/{finished['id']}").expect(204)
    daemon.kill()

    output_of("sh", "-ec", RESTORE, env=places)
    daemon.start()
    assert daemon.items("/v1/graphs") == graphs and daemon.job(finished["id"]) == finished
    assert daemon.items(witnesses) == rows and len(rows) == 10
    daemon.await_start(unfinished)
    daemon.cancel(unfinished)
    assert daemon.await_end(queued)["result"] == {"count": "10"}
