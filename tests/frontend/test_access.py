"""Walks every page of a study, so that one added later is checked without being listed."""

import pytest
from django.urls import URLResolver, get_resolver, reverse
from django.urls.converters import UUIDConverter


def routes(patterns=None, namespace="", arguments=()):
    for entry in get_resolver("frontend.urls").url_patterns if patterns is None else patterns:
        names = dict(arguments) | entry.pattern.converters
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from routes(entry.url_patterns, inner, names)
        else:
            yield f"{namespace}{entry.name}", names


STUDY_ROUTES = [(name, arguments) for name, arguments in routes() if "study_id" in arguments]


@pytest.fixture
def urls(study):
    return [
        reverse(
            name,
            kwargs={
                a: study.pk if isinstance(c, UUIDConverter) else 1 for a, c in arguments.items()
            },
        )
        for name, arguments in STUDY_ROUTES
    ]


def replies(client, urls, *methods):
    """The statuses of each URL, leaving out the methods that it does not take."""
    return {
        url: {client.generic(method, url).status_code for method in methods} - {405} for url in urls
    }


def test_nobody_is_sent_to_sign_in(client, urls):
    for url in urls:
        reply = client.get(url)
        assert reply.get("HX-Refresh") or reply.url.startswith(reverse("login")), url
        assert not reply.content


def test_a_stranger_finds_nothing(client, urls, stranger):
    client.force_login(stranger)
    assert replies(client, urls, "GET", "POST") == {url: {404} for url in urls}


def test_a_reviewer_changes_nothing(client, urls, reviewer):
    client.force_login(reviewer)
    theirs = ("/approval/", "/reports/", "/analyse/")  # these change no input of the study
    others = [url for url in urls if not any(part in url for part in theirs)]
    assert set().union(*replies(client, others, "POST").values()) == {403}
