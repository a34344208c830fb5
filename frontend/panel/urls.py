from django.urls import path

from frontend.audit.views import erase
from frontend.imports import urls as imports
from frontend.offline.views import by_analyst
from frontend.panel import seats, views, weights

app_name = "panel"
urlpatterns = [
    path("", views.index, name="index"),
    path("privacy/", views.promise, name="privacy"),
    path("weights/", weights.edit, name="weights"),
    path("invite/", views.invite, name="invite"),
    path("remind/", views.remind, name="remind"),
    path("retry/", views.retry, name="retry"),
    path("expiry/", views.expiry, name="expiry"),
    *imports.experts,
    path("<int:pk>/", seats.show, name="seat"),
    path("<int:pk>/invite/", views.invite, name="invite"),
    path("<int:pk>/remind/", views.remind, name="remind"),
    path("<int:pk>/retry/", views.retry, name="retry"),
    path("<int:pk>/expiry/", views.expiry, name="expiry"),
    path("<int:pk>/offline/", by_analyst, name="offline"),
    path("<int:pk>/reissue/", seats.reissue, name="reissue"),
    path("<int:pk>/revoke/", seats.revoke, name="revoke"),
    path("<int:pk>/exclude/", seats.count, {"excluded": True}, name="exclude"),
    path("<int:pk>/readmit/", seats.count, {"excluded": False}, name="readmit"),
    path("<int:pk>/keep/", seats.keep, name="keep"),
    path("<int:pk>/remove/", seats.remove, name="remove"),
    path("<int:pk>/erase/", erase, name="erase"),
]
