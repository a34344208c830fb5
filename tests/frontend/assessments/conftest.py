"""The set-up page as a browser without JavaScript sees and posts it."""

from html.parser import HTMLParser

import pytest
from django.urls import reverse

from methods.survey import Survey
from tests.support.studies import document_of


class Fields(HTMLParser):
    """The values that the page's forms would send, and the name behind each ARIA label."""

    def __init__(self, html):
        super().__init__()
        self.values, self.names, self.open, self.inert = {}, {}, None, False
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        name = attrs.get("name")
        self.inert |= tag == "template"
        if self.inert:
            return
        if tag in ("input", "select", "textarea") and name:
            self.names[attrs.get("aria-label")] = name
            self.open = (tag, name)
            if attrs.get("type") not in ("checkbox", "radio") or "checked" in attrs:
                self.values[name] = attrs.get("value", "on" if "checked" in attrs else "")
        elif tag == "option" and "selected" in attrs:
            self.values[self.open[1]] = attrs["value"]

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.values[self.open[1]] += data.removeprefix("\n").replace("\n", "\r\n")

    def handle_endtag(self, tag):
        self.open = None if tag == "textarea" else self.open
        self.inert &= tag != "template"


class Page:
    def __init__(self, client, url):
        self.client, self.url = client, url
        self._show(client.get(url))

    def _show(self, response):
        assert response.status_code == 200
        self.text = response.text
        self.fields = Fields(self.text)

    def __getitem__(self, label):
        return self.fields.values[self.fields.names.get(label, label)]

    def save(self, typed=(), **more):
        """Post the form with some fields changed, named by label or name."""
        changed = {self.fields.names.get(k, k): text for k, text in dict(typed, **more).items()}
        response = self.client.post(self.url, self.fields.values | changed, follow=True)
        self.saved = bool(response.redirect_chain)
        self._show(response)
        return self


@pytest.fixture
def open_page(analyst_client):
    def open_(study, code=None, name="set-up", query=""):
        assessment = study.assessments.get(code=code) if code else study.assessments.first()
        url = reverse(f"assessments:{name}", args=[study.pk, assessment.pk])
        return Page(analyst_client, url + query)

    return open_


@pytest.fixture
def decided():
    """The decisions that stand, by task and question."""

    def read(study):
        survey = Survey(document_of(study))
        decisions = (survey.answers(key).decision for key in survey.questions)
        return {(j.task, j.question): j.answer for j in decisions if j}

    return read
