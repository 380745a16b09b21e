"""Stands between a replica and the tests' PostgreSQL, and fails at a moment that a test picks."""
import contextlib
import select
import socket
import tempfile
import threading
from urllib.parse import quote

from harness import PATIENCE

SOCKET = ".s.PGSQL.5432"


class Relay:
    """Passes bytes on, unless it is `cut`, which closes every connection, or `stalled`."""

    def __init__(self, server, folder):
        self.server, self.folder = server, folder
        self.cut = self.stalled = False
        self.marker = self.fault = None
        self.sprung, self.closing = threading.Event(), threading.Event()

    def url(self, direct):
        return direct.replace(quote(str(self.server.folder), safe=""), quote(self.folder, safe=""))

    def set_trap(self, marker, fault):
        """`fault` befalls the commit of the first transaction that sends `marker`:

        "cut before" it arrives, "cut after" it has taken effect, or "withhold" it for good.
        """
        self.fault, self.marker = fault, marker.encode()

    def await_trap(self):
        assert self.sprung.wait(PATIENCE), "the statement never came"

    def _spring(self, commit, database):
        if self.fault == "cut after":
            database.sendall(commit)
            database.recv(1)
        self.cut = self.fault != "withhold"
        self.sprung.set()
        if self.fault == "withhold":
            database.recv(1)  # until the database gives up on the transaction

    def _pass_on(self, replica, database):
        trapped = False
        while not self.cut and not self.closing.is_set():
            for end in select.select([] if self.stalled else [replica, database], [], [], 0.02)[0]:
                data = end.recv(1 << 18)
                if not data or self.cut:
                    return
                if end is replica and self.marker and self.marker in data:
                    trapped, self.marker = True, None
                if end is replica and trapped and b"COMMIT\0" in data:
                    return self._spring(data, database)
                (database if end is replica else replica).sendall(data)

    def _connect(self, replica):
        with replica, socket.socket(socket.AF_UNIX) as database, contextlib.suppress(OSError):
            database.settimeout(PATIENCE)
            database.connect(f"{self.server.folder}/{SOCKET}")
            self._pass_on(replica, database)

    def serve(self, listener):
        while not self.closing.is_set():
            if select.select([listener], [], [], 0.02)[0]:
                threading.Thread(target=self._connect, args=[listener.accept()[0]]).start()


@contextlib.contextmanager
def relay_to(server):
    with tempfile.TemporaryDirectory() as folder, socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"{folder}/{SOCKET}")
        listener.listen()
        relay = Relay(server, folder)
        serving = threading.Thread(target=relay.serve, args=[listener])
        serving.start()
        try:
            yield relay
        finally:
            relay.closing.set()
            serving.join()
