from django.urls import include, path

from frontend.attachments import views as files
from frontend.imports import originals
from frontend.imports import urls as imports
from frontend.studies import views

one_study = [
    path("", views.overview, name="index"),
    path("describe/", views.describe, name="describe"),
    path("export/", views.export, name="export"),
    path("copy/", views.copy, name="copy"),
    path("archive/", views.archive, name="archive"),
    path("restore/", views.restore, name="restore"),
    path("practice/seat/", views.take_seat, name="take-seat"),
    path("practice/simulate/", views.simulate, name="simulate"),
    path("files/", files.index, name="files"),
    path("files/<int:pk>/", files.to_member, name="file"),
    path("files/<int:pk>/remove/", files.remove, name="remove-file"),
    path("originals/", originals.index, name="originals"),
    path("originals/<int:pk>/", originals.download, name="original"),
]

urlpatterns = [
    path("", views.home, name="home"),
    path("studies/new/", views.create, name="new-study"),
    path("studies/open/", views.open_file, name="open-study"),
    path("studies/from-sheet/", include(imports.new_study)),
    path("studies/practice/", views.start_practice, name="start-practice"),
    path("studies/examples/<slug:name>/", views.open_example, name="open-example"),
    path("studies/<uuid:study_id>/", include((one_study, "study"))),
]
