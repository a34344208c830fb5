"""What the holder of an account does, and the app on their phone."""

import base64
import hmac
import re

from django.urls import reverse
from django.utils import timezone

from elicitation.models import AuditEntry

PASSWORD = "four odd words here"


def app_code(key, steps_ahead=0):
    """RFC 6238, worked out apart from the code under test."""
    step = int(timezone.now().timestamp()) // 30 + steps_ahead
    mac = hmac.digest(base64.b32decode(key.replace(" ", "")), step.to_bytes(8), "sha1")
    start = mac[-1] & 15
    return f"{(int.from_bytes(mac[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"


def sign_in(client, email="owner@example.org", password=PASSWORD, **options):
    return client.post(reverse("login"), {"username": email, "password": password}, **options)


def enter_code(client, code):
    return client.post(reverse("login-code"), {"code": code})


def is_signed_in(client):
    return client.get(reverse("account")).status_code == 200


def link_in(mail):
    return re.search(r"http\S+", mail.get_content())[0]


def actions(account):
    entries = AuditEntry.objects.filter(study=None, subject=f"account {account.pk}")
    return [entry.action for entry in entries]
