"""nginx serving one small file, with one worker and no access log."""
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.request import ProxyHandler, build_opener

import nginx
from tools import free_port

from ..measure import check_equal

# By default it would close each connection after a thousand requests, which the daemon does not.
SITE = "server { listen 127.0.0.1:%d; root .; keepalive_requests 1000000000; }"


@contextmanager
def serving(scratch: Path, content: bytes) -> Iterator[str]:
    """Yields the file's URL."""
    port = free_port()
    url = f"http://127.0.0.1:{port}/job"
    with TemporaryDirectory(dir=scratch) as home, nginx.running(Path(home), SITE % port, port):
        Path(home, "job").write_bytes(content)
        with build_opener(ProxyHandler({})).open(url) as reply:
            check_equal("the file from nginx", (reply.status, reply.read()), (200, content))
        yield url
