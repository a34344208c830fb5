"""Which run and assessment a page shows, and the addresses that stay within them."""

from dataclasses import dataclass
from functools import cached_property
from urllib.parse import quote_plus

from elicitation.models import Analysis, Run
from elicitation.selectors.runs import (
    get_analysis,
    get_expert_names,
    get_numbered_run,
    get_standing,
    is_overdue,
)
from frontend.pages import StudyPage
from frontend.results.polling import Watch
from reports.stored import subject_of
from reports.subject import Assessed, Subject


@dataclass(frozen=True)
class Reading:
    """Without a ``number``, it follows the latest result. Templates know it as ``reading``."""

    page: StudyPage
    number: int | None

    @cached_property
    def watch(self) -> Watch:
        return Watch(self.page.study.pk, get_standing(self.page.user, self.page.study.pk))

    @cached_property
    def run(self) -> Run | None:
        if self.number is None:
            return self.watch.standing.shown
        return get_numbered_run(self.page.user, self.page.study, self.number)

    @property
    def is_old(self) -> bool:
        latest = self.watch.standing.shown
        return bool(self.number and latest and self.number < latest.number)

    @property
    def has_result(self) -> bool:
        """Unlike ``subject``, this does not read the result."""
        return self.run is not None and self.run.status == Run.Status.DONE

    @cached_property
    def subject(self) -> Subject | None:
        if self.run is None or not self.has_result:
            return None
        return subject_of(self.run, get_expert_names(self.page.user, self.page.study))

    @cached_property
    def assessed(self) -> Assessed | None:
        """The assessment that was asked for, or else the first."""
        assessments = self.subject.assessments if self.subject else {}
        return assessments.get(
            self.page.request.GET.get("assessment") or next(iter(assessments), "")
        )

    @cached_property
    def analysis(self) -> Analysis | None:
        return get_analysis(self.page.user, self.run) if self.run else None

    @property
    def analysis_is_overdue(self) -> bool:
        return bool(self.analysis and is_overdue(self.analysis))

    def uncertainty_url(self, assessment: str | None = None) -> str:
        return self._url("uncertainty:index", assessment)

    def overview_url(self, assessment: str | None = None) -> str:
        return self._url("results:index", assessment)

    def task_url(self, task: str, assessment: str | None = None) -> str:
        return f"{self._url('results:task', assessment)}&task={quote_plus(task)}"

    def chart_url(self, name: str) -> str:
        path = self.page.url("results:chart", *([] if self.number is None else [self.number]), name)
        return f"{path}?assessment={quote_plus(self.assessed.id if self.assessed else '')}"

    def _url(self, name: str, assessment: str | None) -> str:
        chosen = assessment or (self.assessed.id if self.assessed else "")
        return f"{self._paths[name]}?assessment={quote_plus(chosen)}"

    @cached_property
    def _paths(self) -> dict[str, str]:
        """Reversed once, as a page may link to thousands of tasks."""
        pinned = [] if self.number is None else [self.number]
        names = ("results:index", "results:task", "uncertainty:index")
        return {name: self.page.url(name, *pinned) for name in names}
