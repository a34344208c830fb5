"""What the views of accounts share."""

from django.http import HttpRequest, QueryDict


def posted(request: HttpRequest) -> QueryDict | None:
    """The data to bind a form to, or None if the form is only being shown."""
    return request.POST if request.method == "POST" else None


def origin_of(request: HttpRequest) -> str:
    return request.build_absolute_uri("/").removesuffix("/")
