"""Includes run one way: in the order of the tables in docs/architecture.md, and never in a ring."""
import graphlib
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def documented_layers(top):
    """The folders of `top`, each with its row in the table. The lowest comes first."""
    page = (ROOT / "docs/architecture.md").read_text()
    table = page.split(f"| folder of `{top}/` |")[1].split("\n\n")[0]
    cells = re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)
    return {name: row for row, cell in enumerate(cells) for name in re.findall(r"`(\w+)`", cell)}


def includes(top):
    """For each C file of `top`, the project's own headers that it includes, all from `top`."""
    folder = ROOT / top
    return {
        str(path.relative_to(folder)): re.findall(r'^#include "(.*)"', path.read_text(), re.M)
        for path in folder.rglob("*.[ch]")
    }


@pytest.mark.parametrize("top", ["core", "server"])
def test_the_table_has_every_folder(top):
    folders = {path.name for path in (ROOT / top).iterdir() if path.is_dir()}
    assert documented_layers(top).keys() == folders


@pytest.mark.parametrize("top", ["core", "server"])
def test_a_folder_includes_only_those_above_it_in_the_table(top):
    layers = documented_layers(top)

    def layer(file):
        """Files that are in no folder wire the folders together."""
        return layers[file.split("/")[0]] if "/" in file else len(layers)

    faults = [
        (file, header)
        for file, headers in includes(top).items()
        for header in headers
        if ".." in header or not (ROOT / top / header).exists() or layer(header) > layer(file)
    ]
    assert faults == []


@pytest.mark.parametrize("top", ["core", "server"])
def test_headers_form_no_ring(top):
    graph = includes(top)
    assert set(graphlib.TopologicalSorter(graph).static_order()) == graph.keys()
