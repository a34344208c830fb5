from django.urls import path

from frontend.approval import views

app_name = "approval"
urlpatterns = [
    path("", views.review, name="index"),
    path("<int:number>/", views.review, name="run"),
]
