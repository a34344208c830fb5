from django.urls import path

from frontend.members import views

app_name = "members"
urlpatterns = [path("", views.index, name="index")]
