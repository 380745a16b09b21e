"""A diamondd of the benchmark's own, on loopback with an empty store, and a client for it."""
import json
import os
import subprocess
from collections.abc import Iterator
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import Any, BinaryIO
from urllib.parse import urlsplit

from .graph import EdgeFile, Graph
from .measure import BenchError, Timed, check_equal

Json = dict[str, Any]
Body = bytes | BinaryIO | None

UNFINISHED = ("queued", "running")
GREETING = "listening on "
BLOCK_BYTES = 1 << 20


def _ask(
    link: HTTPConnection, method: str, path: str, body: Body, headers: dict[str, str]
) -> bytes:
    try:
        link.request(method, path, body, headers)
        response = link.getresponse()
        content = response.read()
    except (OSError, HTTPException) as error:
        raise BenchError(f"{method} {path} got no answer: {error}") from error
    if response.status >= 300:
        raise BenchError(f"{method} {path} answered {response.status}: {content.decode()}")
    return content


class Daemon:
    def __init__(self, pid: int, url: str, store: Path) -> None:
        self._pid = pid
        self._store = store
        self.url = url

    def _connect(self) -> closing[HTTPConnection]:
        address = urlsplit(self.url).netloc
        return closing(HTTPConnection(address, timeout=600, blocksize=BLOCK_BYTES))

    def _exchange(self, method: str, path: str, body: Body, headers: dict[str, str]) -> bytes:
        # A connection for each request: one kept open would time out while a slow peer runs.
        with self._connect() as connection:
            return _ask(connection, method, path, body, headers)

    def fetch(self, path: str) -> bytes:
        return self._exchange("GET", path, None, {})

    def request(self, method: str, path: str, body: bytes | None = None) -> Json:
        return dict(json.loads(self._exchange(method, path, body, {}) or "{}"))

    def upload(self, graph: Graph | EdgeFile) -> Json:
        if isinstance(graph, Graph):
            stored, edges = self.request("POST", "/v1/graphs", graph.upload), len(graph.edges)
        else:
            stored, edges = self._upload_file(graph.path), graph.edges
        check_equal(f"the edges of {graph.name}", stored["edges"], edges)
        return stored

    def _upload_file(self, path: Path) -> Json:
        length = {"Content-Length": str(path.stat().st_size)}
        with path.open("rb") as file:
            return dict(json.loads(self._exchange("POST", "/v1/graphs", file, length)))

    def rows(self, job: Json, table: str) -> list[Json]:
        """A whole table of the job, by one stream."""
        path, wanted = f"/v1/jobs/{job['id']}/{table}", {"Accept": "application/x-ndjson"}
        return [json.loads(line) for line in self._exchange("GET", path, None, wanted).splitlines()]

    def submit(self, stored: Json, **fields: object) -> Json:
        return self.submit_many(1, stored, **fields)

    def submit_many(self, count: int, stored: Json, **fields: object) -> Json:
        """Returns the last of the jobs."""
        body, reply = json.dumps({"graph": stored["id"], **fields}).encode(), b"{}"
        with self._connect() as connection:
            for _ in range(count):
                reply = _ask(connection, "POST", "/v1/jobs", body, {})
        return dict(json.loads(reply))

    def jobs_on(self, stored: Json) -> Iterator[Json]:
        path = f"/v1/jobs?graph={stored['id']}"
        page = self.request("GET", path)
        yield from page["items"]
        while page["next"]:
            page = self.request("GET", f"{path}&cursor={page['next']}")
            yield from page["items"]

    def await_start(self, job: Json) -> None:
        while job["status"] == "queued":
            job = self.request("GET", f"/v1/jobs/{job['id']}")

    def cancel(self, job: Json) -> Json:
        return self.request("POST", f"/v1/jobs/{job['id']}/cancel")

    def finish(self, job: Json) -> Json:
        """Waits for the job to end, in whatever way."""
        while job["status"] in UNFINISHED:
            job = self.request("GET", f"/v1/jobs/{job['id']}?wait=60")
        return job

    def run(self, **fields: object) -> Json:
        """The job, once it has ended in whatever way."""
        return self.finish(self.request("POST", "/v1/jobs?wait=60", json.dumps(fields).encode()))

    def succeed(self, **fields: object) -> Json:
        """The job, which must succeed."""
        job = self.run(**fields)
        if job["status"] != "succeeded":
            raise BenchError(f"the job {job['request']} failed: {job['error']}")
        return job

    def attempt(self, **fields: object) -> Json:
        """The job, which must succeed, or else run out of time or memory."""
        job = self.run(**fields)
        if job["error"] and job["error"]["code"] not in ("timeout", "out_of_memory"):
            raise BenchError(f"the job {job['request']} failed: {job['error']}")
        return job

    @contextmanager
    def job_on_new_upload(self, graph: Graph | EdgeFile, **fields: object) -> Iterator[Json]:
        """A job that succeeded on a graph for which nothing had been computed before."""
        stored = self.upload(graph)
        job = self.finish(self.submit(stored, **fields))
        if job["status"] != "succeeded":
            raise BenchError(f"the job {fields} on {graph.name} failed: {job['error']}")
        yield job
        self.request("DELETE", f"/v1/graphs/{stored['id']}")

    def first_job(self, graph: Graph | EdgeFile, **fields: object) -> Timed[Json]:
        with self.job_on_new_upload(graph, **fields) as job:
            return Timed(job["stats"]["compute_seconds"], job["result"])

    def count(self, graph: Graph) -> Timed[int]:
        job = self.first_job(graph, task="count")
        return Timed(job.seconds, int(job.answer["count"]))

    def stored_bytes(self, stored: Json) -> int:
        """The size of a graph's file, which holds its lists and names as memory does."""
        return int((self._store / "graphs" / stored["id"]).stat().st_size)

    def descriptors(self) -> int:
        return len(list(Path(f"/proc/{self._pid}/fd").iterdir()))

    def forget_peak(self) -> None:
        Path(f"/proc/{self._pid}/clear_refs").write_text("5")

    def resident_bytes(self) -> int:
        return self._memory("VmRSS")

    def peak_bytes(self) -> int:
        return self._memory("VmHWM")

    def _memory(self, field: str) -> int:
        status = Path(f"/proc/{self._pid}/status").read_text()
        return 1024 * int(status.partition(f"{field}:")[2].split()[0])


def _without_settings() -> dict[str, str]:
    """A user's own settings would change the figures, or lead to their database."""
    return {name: value for name, value in os.environ.items() if not name.startswith("DIAMONDD_")}


@contextmanager
def serving(program: Path, scratch: Path, flags: list[str]) -> Iterator[Daemon]:
    with TemporaryDirectory(dir=scratch) as store, TemporaryFile("w+") as log:
        command = [str(program), "--listen", "127.0.0.1:0", "--data-dir", store, *flags]
        with subprocess.Popen(
            command, env=_without_settings(), stdout=subprocess.PIPE, stderr=log, text=True
        ) as process:
            try:
                assert process.stdout
                greeting = process.stdout.readline()
                if not greeting.startswith(GREETING):
                    log.seek(0)
                    raise BenchError(f"{program} did not start: {log.read().strip()}")
                yield Daemon(process.pid, greeting.removeprefix(GREETING).strip(), Path(store))
            finally:
                process.kill()  # its store is thrown away, so there is nothing to drain
