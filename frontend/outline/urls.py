from django.urls import path

from frontend.imports import urls as imports
from frontend.outline import views

app_name = "outline"
urlpatterns = [path("", views.edit, name="index"), *imports.tasks]
