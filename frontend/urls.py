from django.urls import include, path

from frontend.expert.urls import preview

urlpatterns = [
    # Routes are tried in order, and most requests are experts' autosaves.
    path("e/<str:token>/files/", include("frontend.attachments.urls")),
    path("e/<str:token>/", include("frontend.expert.urls")),
    path("", include("frontend.accounts.urls")),
    path("", include("frontend.studies.urls")),
    path("studies/<uuid:study_id>/tasks/", include("frontend.outline.urls")),
    path("studies/<uuid:study_id>/assessments/", include("frontend.assessments.urls")),
    path("studies/<uuid:study_id>/panel/", include("frontend.panel.urls")),
    path("studies/<uuid:study_id>/rounds/", include("frontend.rounds.urls")),
    path("studies/<uuid:study_id>/agreement/", include("frontend.agreement.urls")),
    path("studies/<uuid:study_id>/results/", include("frontend.results.urls")),
    path("studies/<uuid:study_id>/fault-tree/", include("frontend.faulttree.urls")),
    path("studies/<uuid:study_id>/comparison/", include("frontend.comparison.urls")),
    path("studies/<uuid:study_id>/uncertainty/", include("frontend.uncertainty.urls")),
    path("studies/<uuid:study_id>/risk/", include("frontend.risk.urls")),
    path("studies/<uuid:study_id>/approval/", include("frontend.approval.urls")),
    path("studies/<uuid:study_id>/reports/", include("frontend.reports.urls")),
    path("studies/<uuid:study_id>/history/", include("frontend.history.urls")),
    path("studies/<uuid:study_id>/sharing/", include("frontend.members.urls")),
    path("studies/<uuid:study_id>/preview/<int:expert_pk>/", include(preview)),
    path("studies/<uuid:study_id>/", include("frontend.audit.urls")),
    path("library/", include("frontend.library.urls")),
]
