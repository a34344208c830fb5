from django.urls import path

from frontend.results import polling, views

# Task and assessment ids are free text, such as ".." or "1/2", so they travel in the query.
app_name = "results"
urlpatterns = [
    path("", views.overview, name="index"),
    path("task/", views.task, name="task"),
    path("chart/<slug:name>/", views.chart, name="chart"),
    path("poll/", polling.poll, name="poll"),
    path("compute/", views.compute, name="compute"),
    path("runs/", views.history, name="runs"),
    path("runs/<int:number>/", views.overview, name="index"),
    path("runs/<int:number>/task/", views.task, name="task"),
    path("runs/<int:number>/chart/<slug:name>/", views.chart, name="chart"),
    path("runs/<int:number>/result.json", views.download, name="download"),
]
