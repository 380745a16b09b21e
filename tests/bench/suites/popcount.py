"""The triangle kernel against the core's own popcount rate. popcount.c times them."""
from ..measure import check_equal
from ..peers.process import run as run_program
from ..peers.process import word_after
from ..report import Findings, Outcome, Table, figure
from ..setting import Setting


def rates_of(setting: Setting, size: int, kernels: str) -> list[float]:
    """Words a second: the kernel's useful ones, a loop's of its instructions, a scalar loop's."""
    output = run_program(setting.build / "tests/bench/popcount", size, kernels)
    for pair in ("kernel_triangles", "plain_triangles"), ("same_bits", "scalar_bits"):
        check_equal(f"{pair[0]} with {kernels}", *(word_after(label, output) for label in pair))
    return [float(word_after(f"{side}_rate", output)) for side in ("kernel", "same", "scalar")]


def run(setting: Setting) -> Findings:
    size = 128 if setting.tiny else 2_048
    rows = []
    outcomes = []
    for kernels in setting.kernel_sets[: 1 if setting.tiny else None]:
        kernel, *loops = rates_of(setting, size, kernels)
        share = f"{kernel / max(loops):.0%}"
        rows.append([kernels, *(figure(rate / 1e9) for rate in (kernel, *loops)), share])
        work = f"the triangle kernel, {size:,} rows, {kernels}"
        outcomes.append(Outcome(work, f"{share} of the popcount rate"))
    columns = ["kernels", "triangle kernel", "loop, same instructions", "loop, scalar", "share"]
    return Findings(Table("Popcount rate, in words a nanosecond", columns, rows), outcomes)
