"""Finds the programs of servers, which deploy/install-packages unpacks and does not install."""
import os
import shutil
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ("usr/bin", "usr/sbin", "usr/lib/postgresql/*/bin")


def find_tool(name):
    """The path of nginx, promtool, initdb or the like: the system's own, or the unpacked one."""
    roots = [Path("/"), *sorted(ROOT.glob("build/unpacked/[!.]*"))]
    folders = [str(folder) for root in roots for each in FOLDERS for folder in root.glob(each)]
    found = shutil.which(name, path=os.pathsep.join([*os.get_exec_path(), *folders]))
    assert found, f"there is no {name}: run deploy/install-packages test"
    return Path(found)
