"""Finds and runs outside programs, for the tests and the benchmark."""
import os
import shutil
import socket
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("usr/bin", "usr/sbin", "usr/lib/postgresql/*/bin")


def find_tool(name: str) -> Path:
    """The path of nginx, promtool, initdb or the like: the system's own, or the unpacked one."""
    roots = [Path("/"), *sorted(ROOT.glob("build/unpacked/[!.]*"))]
    folders = [str(folder) for root in roots for each in FOLDERS for folder in root.glob(each)]
    found = shutil.which(name, path=os.pathsep.join([*os.get_exec_path(), *folders]))
    if not found:
        raise FileNotFoundError(f"there is no {name}: run deploy/install-packages test")
    return Path(found)


def output_of(*command: object, **options: Any) -> str:
    """Runs a command to its end, requires status 0, and returns what it printed."""
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, f"{command} failed:\n{done.stdout[-4000:]}{done.stderr[-4000:]}"
    return str(done.stdout)


def free_port() -> int:
    """A port of loopback, for a program that cannot pick its own."""
    with socket.create_server(("127.0.0.1", 0)) as holder:
        return int(holder.getsockname()[1])
