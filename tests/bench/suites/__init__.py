"""The table of suites, in the order in which they run. A new one is a module and a row."""
from collections.abc import Callable

from ..report import Findings
from ..setting import Setting
from . import auto, backlog, census, clear, count, estimate, formats, polling, popcount, product
from . import profile, replicas, scale, sensitivity, sparse, stop, sum4, threads, upload

SUITES: dict[str, Callable[[Setting], Findings]] = {
    "count": count.run,
    "census": census.run,
    "profile": profile.run,
    "estimate": estimate.run,
    "popcount": popcount.run,
    "clear": clear.run,
    "threads": threads.run,
    "upload": upload.run,
    "formats": formats.run,
    "stop": stop.run,
    "polling": polling.run,
    "sensitivity": sensitivity.run,
    "auto": auto.run,
    "product": product.run,
    "sum4": sum4.run,
    "sparse": sparse.run,
    "scale": scale.run,
    "backlog": backlog.run,
    "replicas": replicas.run,
}
SLOW_SUITES = ("scale", "backlog", "replicas")  # which take a minute or more
DEFAULT_SUITES = [name for name in SUITES if name not in SLOW_SUITES]
