from django.urls import path

from frontend.faulttree import editor, views

# The ids of gates and events are free text, so they travel in the query.
app_name = "faulttree"
urlpatterns = [
    path("", editor.workbench, name="index"),
    path("solution/", views.solution, name="solution"),
    path("runs/<int:number>/", views.solution, name="solution"),
    path("sheets/", views.sheets, name="sheets"),
    path("import/", editor.import_file, name="import"),
    path("tree.xml", views.export_file, name="export"),
]
