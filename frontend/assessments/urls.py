from django.urls import path

from frontend.assessments import views
from frontend.imports import urls as imports

app_name = "assessments"
urlpatterns = [
    path("", views.index, name="index"),
    path("new/", views.add, name="add"),
    path("<int:pk>/", views.set_up, name="set-up"),
    path("<int:pk>/settings/", views.settings, name="settings"),
    path("<int:pk>/remove/", views.remove, name="remove"),
    *imports.answers,
]
