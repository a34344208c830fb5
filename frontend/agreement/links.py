"""A question's address. Its codes go in the query, as they may hold any character."""

from django.utils.http import urlencode

from frontend.pages import StudyPage
from methods.questions import Key


def question_url(page: StudyPage, key: Key) -> str:
    codes = {name: code for name, code in key._asdict().items() if code is not None}
    return f"{page.url('agreement:question')}?{urlencode(codes)}"


def requested_key(page: StudyPage) -> Key:
    query = page.request.GET
    return Key(query.get("assessment", ""), query.get("task"), query.get("question", ""))
