from django.urls import path

from frontend.agreement import question, views, votes

app_name = "agreement"
urlpatterns = [
    path("", views.index, name="index"),
    path("question/", question.question, name="question"),
    path("votes/", votes.votes, name="votes"),
    path("votes/accept/", votes.accept, name="accept"),
    path("votes/weigh/", votes.weigh, name="weigh"),
]
