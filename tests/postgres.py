"""A real PostgreSQL in a temporary folder, reached only through a socket in that folder."""
import contextlib
import os
import pwd
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote

from tools import ROOT, find_tool

PATIENCE = 60
SUPERUSER = "diamond"
# The folder's permissions guard the superuser. Any role that a test adds needs its password.
ACCESS = f"local all {SUPERUSER} trust\nlocal all all scram-sha-256\n"


class Postgres:
    """One cluster and its server, which may be stopped and started again."""

    def __init__(self, folder: Path, durable: bool) -> None:
        self.folder, self.data = folder, folder / "data"
        self.settings = {
            "listen_addresses": "",
            "unix_socket_directories": str(folder),
            "max_connections": "300",
            "fsync": "on" if durable else "off",
            "jit": "off",
        }
        self.process: subprocess.Popen[bytes] | None = None
        self.programs = find_tool("initdb").resolve().parent
        # PostgreSQL refuses to run as root, and another user may be unable to enter the checkout.
        self.user = pwd.getpwnam("nobody") if os.geteuid() == 0 else None
        if self.user:
            os.chown(folder, self.user.pw_uid, self.user.pw_gid)
        if self.user and self.programs.is_relative_to((ROOT / "build/unpacked").resolve()):
            unpacked = self.programs.parents[3]
            unused = shutil.ignore_patterns("bitcode", "doc", "locale", "man")
            shutil.copytree(unpacked, folder / "usr", symlinks=True, ignore=unused)
            self.programs = folder / "usr" / self.programs.relative_to(unpacked)
        options = ("--no-sync", "--no-locale", "--encoding=UTF8", f"--username={SUPERUSER}")
        if self._spawn("initdb", *options).wait() != 0:
            raise RuntimeError(f"initdb failed:\n{self.log()}")
        (self.data / "pg_hba.conf").write_text(ACCESS)

    def _spawn(self, program: str, *options: str) -> "subprocess.Popen[bytes]":
        with open(self.folder / "log", "ab") as log:
            return subprocess.Popen(
                [self.programs / program, "-D", self.data, *options],
                stdout=log,
                stderr=log,
                cwd=self.folder,
                env={"PATH": os.defpath},
                user=self.user.pw_uid if self.user else None,
                group=self.user.pw_gid if self.user else None,
                extra_groups=[] if self.user else None,
            )

    def url(self, database: str = "postgres", user: str = SUPERUSER) -> str:
        """What --database takes. `user` may be NAME:PASSWORD. The default database is empty."""
        return f"postgresql://{user}@{quote(str(self.folder), safe='')}:5432/{database}"

    def log(self) -> str:
        return (self.folder / "log").read_text(errors="replace")

    def _is_ready(self) -> bool:
        with contextlib.suppress(FileNotFoundError):
            return (self.data / "postmaster.pid").read_text().split()[-1:] == ["ready"]
        return False

    def start(self) -> None:
        options = [f"--{name}={value}" for name, value in self.settings.items()]
        self.process = self._spawn("postgres", *options)
        deadline = time.monotonic() + PATIENCE
        while not self._is_ready():
            if self.process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"PostgreSQL did not start:\n{self.log()}")
            time.sleep(0.01)

    def stop(self, crash: bool = False) -> None:
        """Ends every connection. After a `crash`, the next start recovers from the log."""
        if self.process:
            self.process.send_signal(signal.SIGQUIT if crash else signal.SIGINT)
            self.process.wait(PATIENCE)
            self.process = None


@contextlib.contextmanager
def temporary_postgres(durable: bool = True) -> Iterator[Postgres]:
    """A running server. One that is not `durable` never syncs its disk, and so is quicker."""
    with tempfile.TemporaryDirectory(prefix="postgres-") as folder:
        server = Postgres(Path(folder), durable)
        try:
            server.start()
            yield server
        finally:
            server.stop(crash=True)
