"""No page asks the database more often because a study has more tasks or experts."""

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from elicitation.models import Study
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import answers
from tests.support.pages import analyst_pages, furnished_study


def counted(work, *arguments):
    with CaptureQueriesContext(connection) as queries:
        outcome = work(*arguments)
    return len(queries), outcome


def page_counts(client, study):
    """Each page is the first after a change, when the study must be read afresh."""
    counts = {}
    for name, address in analyst_pages(study).items():
        Study.objects.filter(pk=study.pk).update(changed_at=timezone.now())
        count, reply = counted(client.get, address)
        assert reply.status_code in (200, 204, 302, 405), name
        if reply.status_code == 200:
            counts[name] = count
    return counts


def test_query_counts_do_not_grow_with_the_study(owner, analyst_client):
    small = page_counts(analyst_client, furnished_study(owner, 2, 3))
    large = page_counts(analyst_client, furnished_study(owner, 27, 6))
    assert {"assessments:set-up", "panel:index", "results:index", "reports:read"} < small.keys()
    assert large == small


def test_saving_a_draft_reads_no_other_answer(expert):
    address = get_questionnaire(expert).slots[0].address
    with CaptureQueriesContext(connection) as queries:
        answers.save_draft(expert, address, {"EPC2": "50"})
    reads = [each["sql"] for each in queries if each["sql"].startswith("SELECT")]
    of_answers = [sql for sql in reads if "elicitation_draft" in sql or "_judgement" in sql]
    assert len(reads) == 4
    assert [f'"task_id", 0) = ({address[1]})' in sql for sql in of_answers] == [True, True]
