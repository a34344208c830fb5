import pytest

from elicitation.models import AuditEntry, Judgement, Submission
from elicitation.models.permanence import PermanentRowError
from tests.support.studies import answer


@pytest.mark.parametrize("model", [Judgement, Submission, AuditEntry])
def test_what_is_on_record_cannot_be_changed(expert, model):
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    row = model.objects.first()
    attempts = (row.save, row.delete, model.objects.all().delete, model.objects.all().update)
    for attempt in attempts:
        with pytest.raises(PermanentRowError):
            attempt()


def test_nor_through_a_relation(study):
    with pytest.raises(PermanentRowError):
        study.judgements.update(answer="A")
