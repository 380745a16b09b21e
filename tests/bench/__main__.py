"""The command line. `make bench` calls it."""
import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from . import machine, report
from .measure import BenchError
from .setting import Setting
from .suites import DEFAULT_SUITES, SUITES

PEERS = ("graphminer", "peregrine", "pgd", "orca")


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("give 1 or more")
    return int(text)


def folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise argparse.ArgumentTypeError(f"{text} is not a folder")
    return Path(text).resolve()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("bench", description="See docs/benchmark.md.")
    parser.add_argument("--build", type=folder, default="build", help="where diamondd was built")
    parser.add_argument("--graphs", type=folder, help="a folder of edge lists")
    for peer in PEERS:
        parser.add_argument(f"--{peer}", type=folder, help="where this peer was built")
    parser.add_argument("--suites", nargs="+", choices=SUITES, default=DEFAULT_SUITES)
    parser.add_argument("--kernels", default="best", help="passed on to diamondd")
    parser.add_argument("--threads", type=positive, default=machine.usable_cpus())
    parser.add_argument("--repeats", type=positive, default=5)
    parser.add_argument("--plots", type=folder, help="where to draw work-*.svg")
    parser.add_argument("--tiny", action="store_true", help="inputs too small for true figures")
    return parser.parse_args()


def run(setting: Setting, suites: list[str]) -> None:
    print(machine.describe(setting), end="\n\n", flush=True)
    outcomes = []
    for suite in suites:
        findings = SUITES[suite](setting)
        print(findings.details.markdown(), flush=True)
        outcomes += findings.outcomes
    print(report.summary(outcomes).markdown(), end="")


def main() -> None:
    given = parse_arguments()
    try:
        # Not in /tmp, which may be memory: an upload's time includes its way to the disk.
        with TemporaryDirectory(prefix="bench-", dir=given.build) as scratch:
            setting = Setting(
                build=given.build,
                scratch=Path(scratch),
                folder=given.graphs,
                peers={peer: path for peer in PEERS if (path := getattr(given, peer))},
                kernels=given.kernels,
                threads=given.threads,
                repeats=given.repeats,
                tiny=given.tiny,
                plots=given.plots,
            )
            run(setting, given.suites)
    except (BenchError, OSError) as error:
        sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main()
