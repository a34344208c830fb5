"""The transaction for changes that bear on a study's results."""

from collections.abc import Iterator
from contextlib import contextmanager

from elicitation.documents import Contents
from elicitation.models import Study, User
from elicitation.services import runs
from elicitation.services.audit import Trail, acting


@contextmanager
def editing(user: User, study: Study) -> Iterator[Trail]:
    """Like ``acting``; then refuse unless the study is still a valid document, and recompute it.

    So the rules of the document hold for the database too, without being written twice.
    """
    with acting(user, study) as trail:
        yield trail
        if trail.entries:
            document = Contents(trail.study).document(profiles=True)
            if document.assessments or document.fault_tree or trail.study.runs.exists():
                runs.refresh(trail.study)
