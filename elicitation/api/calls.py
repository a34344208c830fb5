"""Who calls, and about what. A view's first parameter is one of these, and decides who gets in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar, Self, TypeVar, cast

from django.db.models import QuerySet
from django.utils.http import parse_etags, quote_etag
from rest_framework.authentication import BaseAuthentication
from rest_framework.request import Request
from rest_framework.utils.urls import replace_query_param

from elicitation.access import authorise
from elicitation.api.authentication import BearerAuthentication, LinkAuthentication
from elicitation.api.errors import Changed
from elicitation.api.shapes import Page, Paging
from elicitation.documents import Contents
from elicitation.errors import NotFound
from elicitation.models import Expert, Link, Role, Run, Study, User
from elicitation.selectors.runs import get_run
from elicitation.selectors.studies import get_contents, get_study

Row = TypeVar("Row")
Shown = TypeVar("Shown")


@dataclass
class Call:
    authentication: ClassVar[type[BaseAuthentication]]

    request: Request
    headers: dict[str, str] = field(default_factory=dict, kw_only=True)  # of the reply

    @classmethod
    def admit(cls, request: Request, need: Role, arguments: dict[str, Any]) -> Self:
        """Find what the address names, taking those ``arguments``, or turn the caller away."""
        return cls(request)

    @property
    def origin(self) -> str:
        return self.request.build_absolute_uri("/")

    def page(
        self,
        rows: "Sequence[Row] | QuerySet[Any, Row]",
        paging: Paging,
        show: Callable[[Row], Shown],
    ) -> Page[Shown]:
        """A page past the last is empty."""
        count = rows.count() if isinstance(rows, QuerySet) else len(rows)
        end = paging.page * paging.page_size
        chosen = rows[min(end - paging.page_size, count) : min(end, count)]
        onward = replace_query_param(self.request.build_absolute_uri(), "page", paging.page + 1)
        return Page(count=count, next=onward if end < count else None, results=[*map(show, chosen)])

    def tag(self, fingerprint: str) -> None:
        self.headers["ETag"] = quote_etag(fingerprint)

    def based_on(self, fingerprint: str) -> str | None:
        """Check ``If-Match``. The service checks what this returns again, under its lock."""
        if (header := self.request.headers.get("If-Match", "*")) == "*":
            return None
        if fingerprint not in (tag.removeprefix("W/").strip('"') for tag in parse_etags(header)):
            raise Changed
        return fingerprint


@dataclass
class AccountCall(Call):
    authentication = BearerAuthentication

    @property
    def user(self) -> User:
        return cast(User, self.request.user)


@dataclass
class StudyCall(AccountCall):
    study: Study

    @classmethod
    def admit(cls, request: Request, need: Role, arguments: dict[str, Any]) -> Self:
        return cls(request, get_study(cast(User, request.user), arguments.pop("study_id"), need))

    @cached_property
    def contents(self) -> Contents:
        return get_contents(self.user, self.study)

    def afresh(self) -> "StudyCall":
        """For reading what a change has made of the study."""
        return StudyCall(self.request, get_study(self.user, self.study.pk), headers=self.headers)

    def expert(self, code: str) -> Expert:
        if expert := self.contents.experts.get(code):
            return expert
        raise NotFound("There is no such expert.")


@dataclass
class RunCall(AccountCall):
    run: Run

    @classmethod
    def admit(cls, request: Request, need: Role, arguments: dict[str, Any]) -> Self:
        user = cast(User, request.user)
        run = get_run(user, arguments.pop("run_id"))
        authorise(user, run.study, need)
        return cls(request, run)


@dataclass
class ExpertCall(Call):
    authentication = LinkAuthentication

    @property
    def link(self) -> Link:
        return cast(Link, self.request.auth)

    @property
    def expert(self) -> Expert:
        return self.link.expert
