"""Real processes and real terminals, for what cannot be shown inside one process."""

import os
import select
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil
import pytest

COMMAND = [sys.executable, "-m", "cubic_tui"]
PATIENCE_SECONDS = 40  # only so that a failure ends; no test measures speed
# The first attempt that survives at this seed has a discriminant that no one can factor.
STUCK_FACTORING = ["3", "10^400", "--seed", "1", "--only-maximal"]

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def eventually(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return value


def is_gone(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE or not process.is_running()
    return True


def busy_descendants(process):
    """All its descendants, once one of them has computed for a second."""

    def ready():
        children = psutil.Process(process.pid).children(recursive=True)
        return any(child.cpu_times().user > 1 for child in children) and children

    return eventually(ready)


@contextmanager
def started(*arguments, **options):
    streams = dict.fromkeys(("stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(
        [*COMMAND, *arguments], **{**streams, "text": True, **options}
    ) as process:
        try:
            yield process
        finally:
            process.kill()


class Terminal:
    """A command in a pseudo-terminal of its own."""

    def __init__(self, command, size=(100, 30), **environment):
        import fcntl
        import pty
        import termios

        self._master, slave = pty.openpty()
        termios.tcsetwinsize(slave, size[::-1])
        self.output = b""
        inherited = {k: v for k, v in os.environ.items() if k not in ("COLUMNS", "LINES")}
        self.process = subprocess.Popen(
            command,
            **dict.fromkeys(("stdin", "stdout", "stderr"), slave),
            env={**inherited, "TERM": "xterm-256color", "LC_ALL": "C.UTF-8", **environment},
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(slave)

    def read(self, seconds=0.0):
        with suppress(OSError, ValueError):
            if select.select([self._master], [], [], seconds)[0]:
                self.output += (data := os.read(self._master, 2**20))
                return data
        return b""

    def wait_for(self, text):
        def seen():
            while text.encode() not in self.output and self.read():
                pass
            return text.encode() in self.output

        eventually(seen)

    def type(self, keys):
        os.write(self._master, keys if isinstance(keys, bytes) else keys.encode())

    def status(self):
        eventually(lambda: not self.read() and self.process.poll() is not None)
        while self.read():
            pass
        return self.process.returncode

    def close(self):
        with suppress(OSError):
            os.close(self._master)
        self._master = -1

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.close()
