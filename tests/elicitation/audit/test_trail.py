from elicitation.selectors.audit import check_trail, get_head
from elicitation.services import copying, reviews
from tests.support.studies import answer


def test_sound(worker, owner, study, expert, analyst_client):
    assert answer(expert, {"EPC2": "50", "EPC15": "0"})
    reviews.review_run(owner, study.runs.last(), approved=True, comment="Fine")
    copy = copying.copy_study(owner, study, title="Again", decisions=True)
    assert analyst_client.get(f"/studies/{study.pk}/bundle/").status_code == 200
    for each in (study, copy):
        assert check_trail(owner, each, str(get_head(owner, each))) == []
