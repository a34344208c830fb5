from django.urls import path

from frontend.library import views

app_name = "library"
urlpatterns = [
    path("", views.index, name="index"),
    path("new/<slug:kind>/", views.add, name="add"),
    path("<int:pk>/", views.read, name="entry"),
    path("<int:pk>/edit/", views.edit, name="edit"),
    path("<int:pk>/retire/", views.retire, {"retired": True}, name="retire"),
    path("<int:pk>/restore/", views.retire, {"retired": False}, name="restore"),
]
