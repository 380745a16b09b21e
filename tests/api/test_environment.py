"""What the daemon sets for its libraries before they start."""
from pathlib import Path


def environment_of(daemon):
    entries = Path(f"/proc/{daemon.process.pid}/environ").read_text().split("\0")
    return dict(entry.split("=", 1) for entry in entries if "=" in entry)


def test_idle_threads_are_told_to_sleep_unless_the_operator_says_otherwise(launch, monkeypatch):
    monkeypatch.delenv("GOMP_SPINCOUNT", raising=False)
    monkeypatch.delenv("OMP_WAIT_POLICY", raising=False)
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    found = environment_of(launch())
    assert (found["GOMP_SPINCOUNT"], found["OPENBLAS_NUM_THREADS"]) == ("2000", "2")
