"""The line that says what the figures were measured on."""
import os
import platform
import re
from pathlib import Path

from .measure import BenchError
from .setting import Setting


def usable_cpus() -> int:
    return len(os.sched_getaffinity(0))


def _cpu_name() -> str:
    model = re.search(r"^model name\s*: (.+)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return model[1] if model else platform.machine()


def describe(setting: Setting) -> str:
    with setting.daemon() as daemon:
        info = daemon.request("GET", "/v1/info")
    if setting.kernels not in ("best", info["kernels"]):
        raise BenchError(f"this CPU has no {setting.kernels} kernels: ask for {info['kernels']}")
    return (
        f"diamondd {info['version']} on {_cpu_name()}. CPUs: {usable_cpus()}. "
        f"Kernels: {info['kernels']}. Threads: {setting.threads}. "
        f"Load average at the start: {os.getloadavg()[0]:.1f}."
    )
