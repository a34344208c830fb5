from django.urls import path

from frontend.reports import reading, views

app_name = "reports"
urlpatterns = [
    path("", views.index, name="index"),
    path("<int:number>/", views.index, name="run"),
    path("<int:number>/make/", views.make, name="make"),
    path("<int:number>/read/", reading.read, name="read"),
    path("<int:number>/read/<slug:chapter>/", reading.chapter, name="chapter"),
    path("<int:number>/charts/<str:name>.<str:ending>", views.picture, name="picture"),
    path("files/<uuid:file_id>/", views.download, name="download"),
]
