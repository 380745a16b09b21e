"""Runs the real daemon on loopback, and checks each of its replies against openapi.yaml."""
import contextlib
import functools
import http.client
import json
import os
import re
import resource
import select
import signal
import socket
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode

from contract import check_reply

PATIENCE = 60  # seconds; only a fault should ever use them up
UNFINISHED = ("queued", "running")
BOUNDARY = "----FormBoundary7MA4"


def eventually(probe, what):
    """Polls until `probe` gives something true, and returns that."""
    deadline = time.monotonic() + PATIENCE
    while not (outcome := probe()):
        assert time.monotonic() < deadline, f"never happened: {what}"
        time.sleep(0.005)
    return outcome


def environment(variables):
    """The tests' own environment less any setting of the daemon, plus `variables`.

    Unless those say otherwise, a daemon that is stopped cuts its jobs off at once.
    """
    inherited = {key: value for key, value in os.environ.items() if "DIAMONDD_" not in key}
    return {**inherited, "DIAMONDD_GRACE": "0", **(variables or {})}


def copy_to_database(program, data_dir, url, **variables):
    command = [program, "--copy-to-database", "--data-dir", data_dir, "--database", url]
    return subprocess.run(
        command, env=environment(variables), capture_output=True, text=True, timeout=PATIENCE
    )


def with_query(path, query):
    return f"{path}?{urlencode(query)}" if query else path


def as_form(*parts):
    """The body and headers of a form. A part is a name, its bytes, and perhaps a filename."""
    body = b""
    for name, content, *filename in parts:
        head = f'--{BOUNDARY}\r\nContent-Disposition: form-data; name="{name}"'
        head += "".join(f'; filename="{each}"' for each in filename)
        body += head.encode() + b"\r\n\r\n" + content + b"\r\n"
    headers = {"Content-Type": f"multipart/form-data; boundary={BOUNDARY}"}
    return body + f"--{BOUNDARY}--\r\n".encode(), headers


def job_body(graph, fields):
    """`graph` is None for a job on numbers."""
    return fields if graph is None else {"graph": graph, **fields}


@dataclass(repr=False)
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @classmethod
    def checked(cls, method, target, response):
        reply = cls(response.status, response.headers, response.read())
        check_reply(method, target, reply)
        return reply

    @functools.cached_property
    def json(self):
        return json.loads(self.body.decode("utf-8"))

    def expect(self, status):
        """Requires this status, and returns the JSON, if any."""
        assert self.status == status, self
        return self.json if self.body else None

    def refused(self, code, *words):
        """Requires a problem with this code, whose detail holds `words`, and returns it."""
        assert self.status >= 400 and self.json["code"] == code, self
        assert all(word in self.json["detail"] for word in words), self
        return self.json

    def __repr__(self):
        return f"{self.status} {self.body[:1000].decode(errors='replace')}"


class RawRequest:
    """A request whose bytes the test chooses. The head is sent at once."""

    def __init__(self, address, method, target, headers):
        self.method, self.target = method, target
        self.socket = socket.create_connection(address, PATIENCE)
        lines = [f"{method} {target} HTTP/1.1", "Host: %s:%d" % address]
        lines += [f"{name}: {value}" for name, value in headers.items()]
        self.send("\r\n".join([*lines, "", ""]).encode("latin-1"))

    def send(self, data):
        self.socket.sendall(data)

    def all_is_read(self):
        """Whether the daemon has taken every byte out of the kernel's queues."""
        ends = {"%04X" % end[1] for end in (self.socket.getsockname(), self.socket.getpeername())}
        rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
        queues = {row[4] for row in rows if {row[1][-4:], row[2][-4:]} == ends}
        return queues == {"00000000:00000000"}

    def peek_status(self):
        """The status of the next reply, even of a 100, which `reply` passes over."""
        return int(self.socket.recv(len("HTTP/1.1 100"), socket.MSG_PEEK).split()[1])

    def reply(self):
        with http.client.HTTPResponse(self.socket, method=self.method) as response:
            response.begin()
            return Reply.checked(self.method, self.target, response)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.socket.close()


class Daemon:
    """One data directory and the process that serves it, which may be stopped and started again.

    With `data_dir` None, no --data-dir is passed. `limits` are resource limits, by RLIMIT_ number.
    With the URL of a `database` it is a replica, whose leases last a second unless flags say more.
    """

    def __init__(self, program, data_dir, *flags, variables=None, limits=None, database=None):
        self.program, self.data_dir, self.database = program, data_dir, database
        shared = {"DIAMONDD_DATABASE": database, "DIAMONDD_LEASE": "1"} if database else {}
        self.flags, self.variables, self.limits = flags, shared | (variables or {}), limits
        self.process = self.address = self.log_file = None

    # ---- The process ----

    def start(self, *flags):
        """Starts it, with `flags` in place of the earlier ones if any are given."""
        self.flags = flags or self.flags
        command = [self.program, "--listen", "127.0.0.1:0", *map(str, self.flags)]
        command += ["--data-dir", self.data_dir] if self.data_dir else []
        self.log_file = tempfile.TemporaryFile()
        self.process = subprocess.Popen(
            command,
            stdout=subprocess.PIPE,
            stderr=self.log_file,
            env=environment(self.variables),
            text=True,
            preexec_fn=self._set_limits if self.limits else None,
        )
        ready = select.select([self.process.stdout], [], [], PATIENCE)[0]
        line = self.process.stdout.readline() if ready else ""
        announced = re.fullmatch(r"listening on http://(127\.0\.0\.1):(\d+)\n", line)
        if not announced:
            raise AssertionError(f"it printed {line!r}, and logged:\n{self.kill()}")
        self.address = (announced[1], int(announced[2]))
        return self

    def _set_limits(self):
        for kind, limit in self.limits.items():
            resource.setrlimit(kind, (limit, limit))

    def stop(self):
        """Sends SIGTERM and requires status 0, so that a sanitizer's report fails the test."""
        if self.process:
            status, log = self._end(signal.SIGTERM)
            assert status == 0, f"it exited with {status}, and logged:\n{log[-8000:]}"

    def kill(self):
        """Ends it as a crash would, and returns its log."""
        return self._end(signal.SIGKILL)[1]

    def crash(self, running):
        """Kills it while so many jobs are `running`, and returns once its successor knows."""
        self.kill()
        self.start()
        eventually(lambda: self.log().count("lost the process") == running, "the jobs' recovery")

    def _end(self, how):
        process, self.process = self.process, None
        process.send_signal(how)
        with process, self.log_file:
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(PATIENCE)
            process.kill()
            return process.wait(), self.log()

    def log(self):
        """A seek would also move the place at which the daemon writes."""
        descriptor = self.log_file.fileno()
        return os.pread(descriptor, os.fstat(descriptor).st_size, 0).decode(errors="replace")

    def log_lines(self, **wanted):
        """The log's lines that have these fields."""
        lines = [json.loads(line) for line in self.log().split("\n")[:-1]]
        return [line for line in lines if wanted.items() <= line.items()]

    def descriptors(self):
        return len(os.listdir(f"/proc/{self.process.pid}/fd"))

    def files(self):
        """What it keeps in its data directory beside the database, unlinked open files included."""
        paths = {str(path) for path in self.data_dir.rglob("*") if not path.is_dir()}
        for descriptor in Path(f"/proc/{self.process.pid}/fd").iterdir():
            with contextlib.suppress(FileNotFoundError):
                target = os.readlink(descriptor)
                if target.startswith(str(self.data_dir)) and target.endswith("(deleted)"):
                    paths.add(target)
        return {path for path in paths if "/diamondd.db" not in path}

    @contextlib.contextmanager
    def storing_nothing(self):
        """Requires that the block leave no graph, job or file behind."""

        def newest():
            return [self.get(path, limit=1)["items"] for path in ("/v1/graphs", "/v1/jobs")]

        files, rows = self.files(), newest()
        yield
        eventually(lambda: self.files() <= files, "removal of the request's files")
        assert newest() == rows

    def upload_in_part(self, chunked=False):
        """Returns an unfinished upload, once the daemon has read it and spooled some."""
        files = self.files()
        framing = {"Transfer-Encoding": "chunked"} if chunked else {"Content-Length": 2**24}
        request = self.raw("POST", "/v1/graphs", framing)
        request.send(b"%x\r\n" % 2**24 * chunked + b"1 2\n" * 2**18)
        eventually(lambda: request.all_is_read() and self.files() - files, "spooling to disk")
        return request

    # ---- Any request ----

    def connect(self):
        return contextlib.closing(http.client.HTTPConnection(*self.address, timeout=2 * PATIENCE))

    def call(self, method, target, body=None, headers=None, connection=None):
        """Sends a dict as JSON, a str as UTF-8, and an iterator of bytes in chunks."""
        if isinstance(body, dict):
            body, headers = json.dumps(body), {"Content-Type": "application/json"} | (headers or {})
        if isinstance(body, str):
            body = body.encode()
        with contextlib.nullcontext(connection) if connection else self.connect() as link:
            link.request(method, target, body, headers or {})
            return Reply.checked(method, target, link.getresponse())

    def raw(self, method, target, headers=None):
        return RawRequest(self.address, method, target, headers or {})

    def get(self, path, **query):
        return self.call("GET", with_query(path, query)).expect(200)

    def pages(self, path, **query):
        pages = [self.get(path, **query)]
        while pages[-1]["next"] is not None:
            pages.append(self.get(path, **query, cursor=pages[-1]["next"]))
        return [page["items"] for page in pages]

    def items(self, path, **query):
        return [item for page in self.pages(path, **query) for item in page]

    # ---- Graphs and jobs, each named by its id ----

    def upload(self, body, **query):
        """Returns the stored graph's description."""
        return self.call("POST", with_query("/v1/graphs", query), body).expect(201)

    def store(self, graph):
        """Uploads one of sample_graphs, and returns its id."""
        return self.upload(graph.as_json())["id"]

    def submit(self, graph, **fields):
        return self.call("POST", "/v1/jobs", job_body(graph, fields)).expect(202)["id"]

    def job(self, job, **query):
        return self.get(f"/v1/jobs/{job}", **query)

    def cancel(self, job):
        return self.call("POST", f"/v1/jobs/{job}/cancel").expect(200)

    def await_start(self, job):
        eventually(lambda: self.job(job)["status"] != "queued", "the job's start")
        assert self.job(job)["status"] == "running"

    def await_end(self, job):
        ended = self.job(job, wait=PATIENCE)
        assert ended["status"] not in UNFINISHED, ended
        return ended

    def run(self, graph, **fields):
        """Returns the job once it has ended."""
        body = job_body(graph, fields)
        return self.call("POST", f"/v1/jobs?wait={PATIENCE}", body).expect(200)

    def result(self, graph, **fields):
        job = self.run(graph, **fields)
        assert job["status"] == "succeeded", job
        return job["result"]

    def count(self, graph, **fields):
        return int(self.result(graph, task="count", **fields)["count"])
