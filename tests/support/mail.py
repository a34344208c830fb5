"""A real SMTP server on loopback."""

from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller

from tests.support.processes import PATIENCE, eventually, free_port


class Smtp:
    """Keeps what it receives in ``messages``, as ``email.message.EmailMessage``."""

    def __init__(self):
        self.port = free_port()
        self.url = f"smtp://127.0.0.1:{self.port}"
        self.messages = []
        self._controller = None

    def start(self):
        self._controller = Controller(
            self, "127.0.0.1", self.port, server_hostname="localhost", ready_timeout=PATIENCE
        )
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()
            self._controller = None

    def wait_for(self, count):
        """All messages so far, once there are at least ``count``."""
        eventually(lambda: len(self.messages) >= count, f"{count} mails")
        return list(self.messages)

    async def handle_DATA(self, server, session, envelope):  # noqa: N802 (aiosmtpd's hook)
        self.messages.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"


@pytest.fixture
def smtp():
    """A running mail server. Give a real Hepwise server ``EMAIL_URL=smtp.url``."""
    server = Smtp()
    server.start()
    yield server
    server.stop()


@pytest.fixture
def mailbox(smtp, settings):
    """``smtp``, with this process's Django sending its mail there."""
    settings.MAIL_ENABLED = True
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST = "127.0.0.1"
    settings.EMAIL_PORT = smtp.port
    return smtp
