from django.urls import path

from frontend.members import views

app_name = "members"
urlpatterns = [
    path("", views.index, name="index"),
    path("hand-over/", views.hand_over_study, name="hand-over"),
]
