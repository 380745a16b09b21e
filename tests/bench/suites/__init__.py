"""The table of suites, in the order in which they run. A new one is a module and a row."""
from collections.abc import Callable

from ..report import Findings
from ..setting import Setting
from . import clear, count, stop, threads, upload

SUITES: dict[str, Callable[[Setting], Findings]] = {
    "count": count.run,
    "clear": clear.run,
    "threads": threads.run,
    "upload": upload.run,
    "stop": stop.run,
}
