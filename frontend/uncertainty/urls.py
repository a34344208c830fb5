from django.urls import path

from frontend.uncertainty import views

app_name = "uncertainty"
urlpatterns = [
    path("", views.index, name="index"),
    path("sampling/", views.sampling, name="sampling"),
    path("runs/<int:number>/", views.index, name="index"),
    path("runs/<int:number>/progress/", views.progress, name="progress"),
    path("runs/<int:number>/analyse/", views.analyse, name="analyse"),
    path("runs/<int:number>/result.json", views.download, name="download"),
]
