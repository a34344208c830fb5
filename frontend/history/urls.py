from django.urls import path

from frontend.history import views

app_name = "history"
urlpatterns = [path("", views.index, name="index"), path("check/", views.check, name="check")]
