from django.urls import path

from elicitation.api import views

app_name = "api"
urlpatterns = [
    path("studies/import/", views.import_study, name="import"),
    path("studies/<uuid:study_id>/export/", views.export_study, name="export"),
    path("studies/<uuid:study_id>/runs/", views.request_run, name="runs"),
    path("runs/<uuid:run_id>/", views.show_run, name="run"),
    path("runs/<uuid:run_id>/uncertainty/", views.request_analysis, name="uncertainty"),
]
