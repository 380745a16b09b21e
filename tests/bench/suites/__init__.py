"""The table of suites, in the order in which they run. A new one is a module and a row."""
from collections.abc import Callable

from ..report import Findings
from ..setting import Setting
from . import auto, clear, count, product, sensitivity, sparse, stop, sum4, threads, upload

SUITES: dict[str, Callable[[Setting], Findings]] = {
    "count": count.run,
    "clear": clear.run,
    "threads": threads.run,
    "upload": upload.run,
    "stop": stop.run,
    "sensitivity": sensitivity.run,
    "auto": auto.run,
    "product": product.run,
    "sum4": sum4.run,
    "sparse": sparse.run,
}
