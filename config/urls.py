from django.urls import include, path

from config.health import healthz

api = [
    path("", include("elicitation.api.urls")),
    path("", include("reports.api.urls")),
    path("", include("elicitation.api.manual")),
]
urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/v1/", include((api, "api"))),
    path("", include("frontend.urls")),
]
