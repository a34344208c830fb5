from elicitation.api.operations import route
from elicitation.api.urls import RUN, STUDY
from reports.api import charts, comparison, reports

urlpatterns = [
    route(RUN + "comparison/", "comparison", get=comparison.compare),
    route(RUN + "charts/", "charts", get=charts.list_charts),
    route(RUN + "charts/<slug:chart_id>/", "chart", get=charts.download_chart),
    route(RUN + "reports/", "run-reports", post=reports.request_report),
    route(STUDY + "reports/", "reports", get=reports.list_reports),
    route(STUDY + "reports/<uuid:report_id>/", "report", get=reports.get_report),
    route(STUDY + "reports/<uuid:report_id>/file/", "report-file", get=reports.download_report),
]
