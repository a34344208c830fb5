import pytest
from django.conf import settings
from django.db import transaction

from elicitation.services.audit import acting
from tests.support.auditing import UnauditedWriteError, guard


@pytest.fixture(params=["db", "transactional_db"], autouse=True)
def database(request):
    request.getfixturevalue(request.param)


def test_the_guard_watches_every_request_of_every_test():
    assert "tests.support.auditing.guard" in settings.MIDDLEWARE


@pytest.mark.parametrize(
    "write",
    [
        lambda study: study.experts.update(weight=2),
        lambda study: study.experts.create(code="E9"),
        lambda study: study.memberships.all().delete(),
    ],
)
def test_a_write_with_no_entry_fails(rf, study, write):
    with pytest.raises(UnauditedWriteError, match="POST /somewhere/ wrote elicitation_"):
        guard(lambda _: write(study))(rf.post("/somewhere/"))


def test_a_write_with_an_entry_passes(rf, study, owner):
    def view(_):
        with acting(owner, study) as trail:
            trail.record("expert.weighted")
            return study.experts.update(weight=2)

    assert guard(view)(rf.post("/")) == 2


def test_a_write_that_is_rolled_back_needs_no_entry(rf, study):
    def view(_):
        with transaction.atomic():
            study.experts.update(weight=2)
            transaction.set_rollback(True)
        return "refused"

    assert guard(view)(rf.post("/")) == "refused"
