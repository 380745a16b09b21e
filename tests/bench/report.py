"""What a suite found, and its Markdown."""
from dataclasses import dataclass
from math import floor, log10


def figure(value: float) -> str:
    """Three significant digits, or all of a longer whole number."""
    decimals = max(0, 2 - floor(log10(value))) if value > 0 else 0
    return f"{value:,.{decimals}f}"


def milliseconds(seconds: float) -> str:
    return f"{figure(1000 * seconds)} ms"


@dataclass(frozen=True)
class Outcome:
    """A row of the summary."""

    work: str
    measured: str
    target: str = "none"
    verdict: str = ""


def mebibytes(size: int) -> str:
    return f"{figure(size / (1 << 20))} MiB"


def verdict(met: bool) -> str:
    return "met" if met else "missed"


def speedup(work: str, ratio: float, peer: str, target: float | None) -> Outcome:
    measured = f"{figure(ratio)} times {peer}"
    if target is None:
        return Outcome(work, measured)
    return Outcome(work, measured, f"{target:g} times", verdict(ratio >= target))


def speedup_bound(work: str, ratio: float, peer: str, target: float | None) -> Outcome:
    """For a peer that was stopped: a bound can meet a target, but cannot show that it is missed."""
    outcome = speedup(work, ratio, peer, target)
    shown = outcome.verdict.replace("missed", "not shown")
    return Outcome(work, f"over {outcome.measured}", outcome.target, shown)


def cost(work: str, value: float, unit: str, limit: float) -> Outcome:
    measured = f"{figure(value)} {unit}"
    return Outcome(work, measured, f"under {limit:g} {unit}", verdict(value < limit))


@dataclass(frozen=True)
class Table:
    title: str
    columns: list[str]
    rows: list[list[str]]

    def markdown(self) -> str:
        lines = [self.columns, ["---"] * len(self.columns), *self.rows]
        escaped = ([cell.replace("|", r"\|") for cell in line] for line in lines)
        return f"### {self.title}\n\n" + "".join(f"| {' | '.join(line)} |\n" for line in escaped)


@dataclass(frozen=True)
class Findings:
    details: Table
    outcomes: list[Outcome]


def summary(outcomes: list[Outcome]) -> Table:
    rows = [[each.work, each.measured, each.target, each.verdict] for each in outcomes]
    return Table("Summary", ["work", "measured", "target", "verdict"], rows)
