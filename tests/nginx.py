"""Runs Debian's nginx on loopback, as one process, for the tests and the benchmark."""
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tools import find_tool

PATIENCE = 60  # seconds

# What stands around the site in a system's nginx.conf. The folders for buffers lead nowhere, so a
# body that nginx tried to hold on disk would fail its request.
MAIN = """
daemon off;
master_process off;
pid nginx.pid;
error_log error.log warn;
events {}
http {
    access_log off;
    types { text/plain yaml; }
    client_body_temp_path none; proxy_temp_path none;
    fastcgi_temp_path none; uwsgi_temp_path none; scgi_temp_path none;
    include site.conf;
}
"""


def _accepts(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def running(home: Path, site: str, port: int) -> Iterator[None]:
    """Serves a site that listens on `port`. Its relative paths start from `home`."""
    (home / "site.conf").write_text(site)
    (home / "nginx.conf").write_text(MAIN)
    (home / "none").touch()
    with subprocess.Popen([find_tool("nginx"), "-p", home, "-c", home / "nginx.conf"]) as process:
        try:
            deadline = time.monotonic() + PATIENCE
            while not _accepts(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise ChildProcessError("nginx did not start")
                time.sleep(0.005)
            yield
        finally:
            process.terminate()
