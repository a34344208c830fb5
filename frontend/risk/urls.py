from django.urls import path

from frontend.risk import views

# The ids of tasks and measures are free text, so they travel in the query.
app_name = "risk"
urlpatterns = [
    path("", views.overview, name="index"),
    path("task/", views.task, name="task"),
    path("runs/<int:number>/", views.overview, name="index"),
    path("runs/<int:number>/task/", views.task, name="task"),
    path("severities/", views.severities, name="severities"),
    path("matrix/", views.matrix, name="matrix"),
    path("measures/new/", views.add_measure, name="add-measure"),
    path("measures/edit/", views.edit_measure, name="edit-measure"),
    path("measures/remove/", views.remove_measure, name="remove-measure"),
]
