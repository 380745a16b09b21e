"""Runs each cmocka program once, and reports each of its cases as a test."""
import functools
import re
import subprocess
from pathlib import Path

import pytest

CASES = [
    (source.stem, case)
    for source in sorted(Path(__file__).parent.glob("test_*.c"))
    for case in re.findall(r"cmocka_unit_test\w*\(\s*(\w+)", source.read_text())
]


@functools.cache
def run(program):
    return subprocess.run(
        [program], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace", timeout=600
    )


@pytest.mark.parametrize("program, case", CASES)
def test_case(build, program, case):
    done = run(build / "tests/unit" / program)
    assert f"[       OK ] {case}\n" in done.stdout, done.stdout
    # A sanitizer reports leaks only at exit, after every case has passed.
    assert done.returncode == 0 or "[  FAILED  ]" in done.stdout, done.stdout
