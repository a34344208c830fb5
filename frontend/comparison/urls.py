from django.urls import path

from frontend.comparison import views

# What is compared travels in the query, as ids are free text and a plain form can then choose it.
app_name = "comparison"
urlpatterns = [
    path("", views.assessments, name="index"),
    path("runs/", views.runs, name="runs"),
]
