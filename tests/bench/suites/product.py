"""The bit product against OpenBLAS, on one thread. product.c times them."""
from functools import partial

from ..measure import Timed, race
from ..peers.process import run as run_program
from ..peers.process import word_after
from ..report import Findings, Table, milliseconds, speedup
from ..setting import Setting

TARGETS = {"avx512": 15}


def multiply(setting: Setting, way: str, size: int) -> Timed[str]:
    output = run_program(setting.build / "tests/bench/product", way, size, setting.kernels)
    return Timed(float(word_after("seconds", output)), word_after("digest", output))


def run(setting: Setting) -> Findings:
    size = 300 if setting.tiny else 4_096
    with setting.daemon() as daemon:
        info = daemon.request("GET", "/v1/info")
    work = f"the bit product, n = {size:,}, one thread, {info['kernels']}"
    sides = (partial(multiply, setting, way, size) for way in ("bits", "sgemm"))
    bits, sgemm = (side.seconds for side in race(work, setting.repeats, *sides))
    row = [f"{size:,}", milliseconds(bits), milliseconds(sgemm)]
    columns = ["n", f"bits ({info['kernels']})", f"sgemm ({info['blas_kernels']})"]
    outcome = speedup(work, sgemm / bits, "OpenBLAS", TARGETS.get(info["kernels"]))
    return Findings(Table("A product of 0/1 matrices", columns, [row]), [outcome])
