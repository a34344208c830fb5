from django.urls import path

from frontend.audit import views

urlpatterns = [path("bundle/", views.bundle, name="bundle")]
