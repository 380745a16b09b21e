"""Running a peer in a process of its own, and reading what it prints."""
import multiprocessing
import os
import re
import subprocess
from collections.abc import Callable
from pathlib import Path

from ..measure import Answer, BenchError, Timed


def run(program: Path, *arguments: object, cap: float | None = None, **environment: str) -> str:
    """What the program prints. Raises TimeoutError once `cap` seconds have passed."""
    if not program.is_file():
        raise BenchError(f"{program} is missing: build it, as docs/benchmark.md lists")
    command = [str(word) for word in (program, *arguments)]
    variables = os.environ | environment
    try:
        done = subprocess.run(command, env=variables, capture_output=True, text=True, timeout=cap)
    except subprocess.TimeoutExpired as error:
        raise TimeoutError from error
    if done.returncode != 0:
        raise BenchError(f"{' '.join(command)} ended with {done.returncode}: {done.stderr}")
    return done.stdout


def word_after(label: str, output: str) -> str:
    found = re.search(re.escape(label) + r"\s*(\S+)", output)
    if not found:
        raise BenchError(f"a peer did not print {label!r}, but:\n{output}")
    return found[1]


def in_child(work: Callable[[], Timed[Answer]], cap: float | None = None) -> Timed[Answer]:
    """Runs a Python peer where it can be stopped, and where its memory goes with it.

    Raises TimeoutError once `cap` seconds have passed.
    """
    forking = multiprocessing.get_context("fork")
    receiver, sender = forking.Pipe(duplex=False)
    child = forking.Process(target=lambda: sender.send(work()))
    child.start()
    sender.close()
    try:
        if not receiver.poll(cap):
            raise TimeoutError
        result: Timed[Answer] = receiver.recv()
        return result
    except EOFError as error:
        raise BenchError("a peer ended without an answer; it may be out of memory") from error
    finally:
        child.kill()
        child.join()
        receiver.close()
