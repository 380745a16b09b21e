"""What the suites on detection share."""
from .daemon import Daemon
from .families import Case
from .graph import Graph
from .peers.baseline import Baseline
from .setting import Setting
from .witness import check_copy

PAPER_ALGORITHMS = ("sensitive", "heavy", "light", "deg3", "vertex", "combinatorial", "algebraic")


def case_of(setting: Setting, daemon: Daemon, source: Graph) -> Case:
    """A graph of unknown content, renamed by numbers. `copies` is 0 or a lower bound of 1.

    A witness proves a "yes", so only a "no" has to be confirmed by the slow baseline.
    """
    graph = Graph(source.name, source.edges)
    result = daemon.first_job(graph, algorithm="exact").answer
    found = result["found"] or Baseline(setting.build, setting.scratch, graph).count().answer > 0
    case = Case(graph, int(found))
    check_copy(case, result)
    return case
