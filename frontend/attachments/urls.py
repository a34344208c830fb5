"""The experts' route. Those of members are among the study's."""

from django.urls import path

from frontend.attachments import views

urlpatterns = [path("<int:pk>/", views.to_expert, name="expert-file")]
