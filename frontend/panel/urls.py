from django.urls import path

from frontend.panel import views

app_name = "panel"
urlpatterns = [
    path("", views.index, name="index"),
    path("<int:pk>/", views.seat, name="seat"),
    path("<int:pk>/weight/", views.weigh, name="weight"),
    path("<int:pk>/invite/", views.invite, name="invite"),
    path("<int:pk>/reissue/", views.reissue, name="reissue"),
]
