"""Changing a study's fault tree."""

from collections.abc import Iterator
from contextlib import contextmanager

from elicitation.errors import Refused
from elicitation.faulttree import TreeDraft
from elicitation.models import Study, User
from elicitation.services.audit import acting
from elicitation.services.sections import fingerprint, save_section

SECTION = "fault_tree"


@contextmanager
def changing_tree(user: User, study: Study, based_on: str | None = None) -> Iterator[TreeDraft]:
    """Edit the tree as it now stands. An edit that could undo another's gives ``based_on``."""
    with acting(user, study) as trail:
        if based_on not in (None, fingerprint(trail.study, SECTION)):
            raise Refused(
                "Someone changed the tree while you were editing it, so nothing was saved. "
                "Look at it as it now stands, and go ahead once more if you still mean to."
            )
        draft = TreeDraft(trail.study.sections.get(SECTION))
        yield draft
        draft.check()
        save_section(user, study, SECTION, draft.section)
