"""Start each chapter's kernel as a copy of one process that has already done the imports.

Importing SciPy, pandas and Matplotlib takes longer than most chapters take to run. This file, run
as a script, imports them once and then forks a kernel for each request. It runs nothing else, so
each kernel is as fresh as one that was started in the usual way. Only Linux forks safely.
"""

import atexit
import contextlib
import importlib
import os
import signal
import subprocess
import sys
import tempfile
from multiprocessing.connection import Client, Listener
from pathlib import Path
from typing import Any, NoReturn

from jupyter_client.provisioning import local_provisioner

_IMPORTS = (
    "ipykernel.kernelapp",
    "matplotlib.pyplot",
    "pandas",
    "scipy.stats",
    "censored_entropy.book.figures.extensions",
    "censored_entropy.paper.audit",
)
_LAUNCHER = "ipykernel_launcher"


def _end_with_the_build() -> None:
    """A build that is killed cannot tidy up. The kernels do not inherit this timer."""
    build = os.getppid()

    def check(*_: Any) -> None:
        if os.getppid() != build:
            sys.exit()

    signal.signal(signal.SIGALRM, check)
    signal.setitimer(signal.ITIMER_REAL, 2, 2)


def _serve(address: str) -> None:
    # A kernel would set this before Matplotlib was imported.
    os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"
    # Finished kernels then leave no zombie, which would look alive.
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    _end_with_the_build()
    listener = Listener(address, backlog=16)
    print("listening", flush=True)
    # Nobody reads that pipe again, so a kernel must not fill it.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    for name in _IMPORTS:
        importlib.import_module(name)
    while True:
        with listener.accept() as connection:
            request = connection.recv()
            if os.fork():
                continue
            # Jupyter ends a kernel by killing its group, so first it needs one of its own.
            os.setsid()
            connection.send(os.getpid())
        _become_a_kernel(*request)


def _become_a_kernel(arguments: list[str], folder: str, variables: dict[str, str]) -> NoReturn:
    try:
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        os.chdir(folder)
        os.environ.update(variables)
        # Told of its parent, a kernel starts quietly, and ends when the parent does.
        arguments.append(f"--IPKernelApp.parent_handle={os.getppid()}")
        importlib.import_module("ipykernel.kernelapp").launch_new_instance(arguments)
    finally:
        os._exit(0)


class _Kernel:
    """As much of `subprocess.Popen` as Jupyter uses, for a process that is not our child."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int) -> None:
        self.pid = pid

    def poll(self) -> int | None:
        return None if Path(f"/proc/{self.pid}").exists() else 0

    # Jupyter waits only after `poll` has said that the process is gone.
    wait = poll

    def send_signal(self, number: int) -> None:
        with contextlib.suppress(ProcessLookupError):
            os.kill(self.pid, number)


def setup(app: Any) -> dict[str, Any]:
    launch_afresh = local_provisioner.launch_kernel  # type: ignore[attr-defined]

    def start(app: Any) -> None:
        folder = tempfile.TemporaryDirectory()
        address = str(Path(folder.name, "kernels"))
        server = subprocess.Popen([sys.executable, __file__, address], stdout=subprocess.PIPE)
        assert server.stdout is not None
        server.stdout.readline()
        atexit.register(folder.cleanup)
        atexit.register(server.kill)

        def launch(command: list[str], **options: Any) -> Any:
            if _LAUNCHER not in command:
                return launch_afresh(command, **options)
            arguments = command[command.index(_LAUNCHER) + 1 :]
            variables = dict(options.get("env") or os.environ)
            with Client(address) as connection:
                connection.send((arguments, options.get("cwd") or os.getcwd(), variables))
                return _Kernel(connection.recv())

        local_provisioner.launch_kernel = launch  # type: ignore[attr-defined, assignment]

    if sys.platform == "linux":
        # After the other extensions have set the variables that a kernel reads as it starts.
        app.connect("builder-inited", start, priority=900)
    return {"parallel_read_safe": True}


if __name__ == "__main__":
    # The other extensions, which lie beside this file, are no business of a chapter's.
    del sys.path[0]
    _serve(sys.argv[1])
