"""The tree as it now stands, beside the latest run."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.http import urlencode

from elicitation.faulttree import TreeDraft
from elicitation.services.faulttree import SECTION
from frontend.pages import StudyPage
from frontend.results.reading import Reading
from methods.faulttree.model import FaultTree
from reports.faulttree import Solved, solved_tree


@dataclass(frozen=True)
class CurrentTree:
    """Templates know it as ``current``."""

    page: StudyPage

    @cached_property
    def reading(self) -> Reading:
        return Reading(self.page, None)

    @cached_property
    def draft(self) -> TreeDraft:
        return TreeDraft(self.page.study.sections.get(SECTION))

    @cached_property
    def tree(self) -> FaultTree | None:
        section = self.draft.section
        return FaultTree.model_validate(section) if section else None

    @cached_property
    def solved(self) -> Solved | None:
        """The latest solution, unless it is that of an earlier tree."""
        solved = self.reading.subject and solved_tree(self.reading.subject)
        return solved if solved and solved.tree == self.tree else None

    @property
    def probabilities(self) -> dict[str, float | None]:
        return self.solved.probabilities if self.solved else {}

    def url(self, node: str, sheet: int | None = None) -> str:
        query = {"node": node} if sheet is None else {"node": node, "sheet": str(sheet)}
        return f"{self._path}?{urlencode(query)}#panel"

    @cached_property
    def _path(self) -> str:
        return self.page.url("faulttree:index")
