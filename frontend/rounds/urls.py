from django.urls import path

from frontend.rounds import views

app_name = "rounds"
urlpatterns = [
    path("", views.index, name="index"),
    path("plan/", views.plan, name="plan"),
    path("close/", views.close, name="close"),
    path("assign/", views.assign, name="assign"),
]
