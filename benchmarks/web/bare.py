"""Views that only a benchmark's server has."""

from django.db import models
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import path
from django.views.decorators.csrf import csrf_exempt

from elicitation import documents
from reports import stored
from reports.charts import drawing


class Row(models.Model):
    text = models.TextField()

    class Meta:
        app_label = "benchmarks"

    def __str__(self) -> str:
        return self.text


@csrf_exempt
def write(request: HttpRequest) -> HttpResponse:
    """The least that a save could be."""
    Row.objects.create(text=request.POST["text"])
    return JsonResponse({})


def forget(request: HttpRequest) -> HttpResponse:
    """Drop what the process has worked out about studies, runs and charts."""
    for module in (documents, stored, drawing):
        for member in vars(module).values():
            if hasattr(member, "cache_clear"):
                member.cache_clear()
    return HttpResponse()


urlpatterns = [path("bare/", write), path("forget/", forget)]
