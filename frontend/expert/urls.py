from django.urls import path

from frontend.expert import views

app_name = "expert"
QUESTION = "questions/<int:assessment>/<int:task>/<slug:name>/"

urlpatterns = [
    path("", views.start, name="index"),
    path("questions/", views.questions, name="questions"),
    path(QUESTION, views.question, name="question"),
    path(QUESTION + "<int:step>/", views.question, name="question"),
    path("check/", views.check, name="check"),
    path("receipt/", views.receipt, name="receipt"),
    path("<path:rest>", views.elsewhere),
]
