from django.http import HttpResponse
from django.urls import path

app_name = "comparison"
urlpatterns = [path("", lambda request, **_: HttpResponse(status=501), name="index")]
