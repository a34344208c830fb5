"""The web server: granian as a supervisor, with one child process that serves."""

import errno
import ipaddress
import multiprocessing
import os
import signal
import socket
import threading
import time
from dataclasses import dataclass
from functools import partial

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from config.errors import UsageError

_STOP_SECONDS = 10  # for requests and tasks to finish


@dataclass(frozen=True)
class Address:
    ip: ipaddress.IPv4Address | ipaddress.IPv6Address
    port: int

    @property
    def host(self) -> str:
        """How this machine reaches the address."""
        if self.ip.is_unspecified:
            return "127.0.0.1" if self.ip.version == 4 else "::1"
        return str(self.ip)

    @property
    def url(self) -> str:
        host = self.host if self.ip.version == 4 else f"[{self.host}]"
        return f"http://{host}:{self.port}"


def free_address(host: str, port: int) -> Address:
    """Resolve an address and check that it is free, since granian would silently share it."""
    try:
        choices = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, *_, target = min(choices, key=lambda choice: choice[0] != socket.AF_INET)
        with socket.create_server(target, family=family) as probe:
            ip, port = probe.getsockname()[:2]
    except UnicodeError:
        raise UsageError(f"{host!r} is not a host name or an address.") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise UsageError(
                f"port {port} is already in use. Stop what uses it, or choose another with --port."
            ) from None
        raise UsageError(f"cannot listen on {host}, port {port}: {error.strerror}") from None
    return Address(ipaddress.ip_address(ip), port)


def serve(address: Address, greeting: str) -> None:
    """Serve until interrupted, printing ``greeting`` once connections are accepted."""
    server = Granian(
        "hepwise",
        address=str(address.ip),
        port=address.port,
        interface=Interfaces.WSGI,
        workers=1,  # the embedded broker lives in one process's memory
        blocking_threads=min(2 * multiprocessing.cpu_count() + 1, 16),
        workers_kill_timeout=_STOP_SECONDS,
        log_level=LogLevels.warning,
        log_dictconfig=settings.LOGGING,
    )
    if hasattr(signal, "SIGHUP"):  # granian would take a closed terminal as a request to reload
        server.on_startup(partial(signal.signal, signal.SIGHUP, signal.getsignal(signal.SIGHUP)))
    server.serve(target_loader=partial(_load_in_child, address, greeting), wrap_loader=False)


def _load_in_child(address: Address, greeting: str) -> WSGIHandler:
    _leave_interrupts_to_the_supervisor()

    from config.wsgi import application

    if not settings.REDIS_URL:
        from config import embedded

        embedded.start(on_failure=_stop)
    threading.Thread(target=_greet, args=[address, greeting], daemon=True).start()
    threading.Thread(target=_stop_if_orphaned, daemon=True).start()
    return application


def _leave_interrupts_to_the_supervisor() -> None:
    """Ctrl+C reaches both processes, and the supervisor then sends SIGTERM to this one.

    Two signals at once can both be taken by some other thread, and the main thread sleeps on.
    """
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # a fork inherits the supervisor's handler


def _greet(address: Address, greeting: str) -> None:
    while True:
        try:
            socket.create_connection((address.host, address.port), timeout=1).close()
        except OSError:
            time.sleep(0.05)
        else:
            print(greeting, flush=True)
            return


def _stop_if_orphaned() -> None:
    """A child that outlived a killed supervisor would keep the port."""
    if supervisor := multiprocessing.parent_process():
        supervisor.join()
        _stop()


def _stop() -> None:
    os.kill(os.getpid(), signal.SIGTERM)
