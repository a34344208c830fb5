from django.utils import timezone

from elicitation.selectors.studies import get_contents, get_study
from elicitation.services import assessments, studies


def test_changes_within_one_tick_of_the_clock_are_each_seen(owner, study, monkeypatch):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)
    for title in ("first", "second"):
        assessments.add_assessment(owner, study, title=title, options={"method": "direct"})
        assert title in get_contents(owner, study).assessments


def test_a_download_is_on_record_and_is_no_change(owner, study):
    before = get_study(owner, study.pk)
    studies.export_study(owner, study)
    after = get_study(owner, study.pk)
    assert (after.changed_at, after.entry_count) == (before.changed_at, before.entry_count + 1)
