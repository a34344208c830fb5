"""What changed between two runs, in plain sentences, and what that did to the results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from methods.comparison import inputs
from methods.comparison.inputs import Revision
from methods.comparison.pairs import Pair, compare_runs
from methods.comparison.renumbering import Renumbering, follow
from methods.questions import PANEL, Key, Question
from methods.records import Judgement
from methods.survey import Survey
from methods.wording import counted, listed
from reports.answers import in_words
from reports.comparison import Compared, Side, times
from reports.setup_changes import section_of, sentence_of
from reports.subject import Subject
from reports.tables import show


@dataclass(frozen=True)
class Amendment:
    """A changed answer or decision. The lists hold only the parts that differ."""

    sentence: str
    about: str
    before: list[str]
    after: list[str]
    reason: str
    at: datetime | None


@dataclass(frozen=True)
class Total:
    title: str
    name: str  # as the subject of a sentence
    pair: Pair

    @property
    def ratio(self) -> str:
        return times(self.pair)

    @property
    def sentence(self) -> str:
        before, after = (show(p, "probability") for p in (self.pair.first, self.pair.second))
        if self.pair.first is None:
            return f"{self.name} now has a figure: {after}."
        if self.pair.second is None:
            return f"{self.name} was {before}, and now has no figure."
        way = "rose" if self.pair.rises else "fell"
        if before == after:
            return f"{self.name} {way} too little to show in {after}."
        return f"{self.name} {way} from {before} to {after}."


@dataclass(frozen=True)
class BetweenRuns:
    """From one run to a later one. ``edits`` are the renumberings between them."""

    earlier: Subject
    later: Subject
    names: tuple[str, str]
    edits: Sequence[Renumbering]

    @cached_property
    def compared(self) -> dict[str, Compared]:
        """Each assessment that both runs have."""
        trees = self.earlier.tree, self.later.tree
        return {
            id_: Compared(
                Side(self.names[0], old),
                Side(self.names[1], new),
                compare_runs(old.outcome, new.outcome, trees, self._fates),
            )
            for id_, new in self.later.assessments.items()
            if (old := self.earlier.assessments.get(id_))
        }

    @property
    def most_changed(self) -> Compared | None:
        return max(self.compared.values(), key=lambda c: len(c.figures.moved), default=None)

    @cached_property
    def totals(self) -> list[Total]:
        """Of every assessment in either run, and of the fault tree."""
        runs = self.earlier, self.later
        totals = []
        for id_, assessed in (runs[0].assessments | runs[1].assessments).items():
            outcomes = (run.result.assessments.get(id_) for run in runs)
            pair = Pair(*(outcome.total if outcome else None for outcome in outcomes))
            totals.append(Total(assessed.title, f"The total of “{assessed.title}”", pair))
        if any(trees := [run.result.fault_tree for run in runs]):
            pair = Pair(*(tree.top if tree else None for tree in trees))
            totals.append(Total("Top event of the fault tree", "The top event", pair))
        return totals

    @cached_property
    def sections(self) -> dict[str, list[str]]:
        """The changes to the set-up, under the part of the study that they are in."""
        sections: dict[str, list[str]] = {}
        for change in inputs.changes(self.earlier.study, self.later.study, self._fates):
            sections.setdefault(section_of(change), []).append(sentence_of(change, self.later))
        old, new = self.earlier.result.version, self.later.result.version
        if old != new:
            sections["Software"] = [f"Hepwise changed from version {old} to {new}."]
        return sections

    @cached_property
    def revisions(self) -> list[Revision]:
        return inputs.revisions(self.earlier.study, self.later.study, self._fates)

    @property
    def headline(self) -> str:
        decisions = sum(revision.by == PANEL for revision in self.revisions)
        counts = (
            (len(self.revisions) - decisions, "answer"),
            (decisions, "panel decision"),
            (sum(map(len, self.sections.values())), "point"),
        )
        told = [
            f"{counted(count, noun)}{' of the set-up' * (noun == 'point')}"
            for count, noun in counts
            if count
        ]
        return f"{listed(told)} changed." if told else "Nothing changed in the inputs."

    @property
    def findings(self) -> list[str]:
        if moved := [total.sentence for total in self.totals if total.pair.differs()]:
            return moved
        if any(compared.figures.moved for compared in self.compared.values()):
            return ["No total moved, though the figures of some tasks did."]
        return ["No total moved."]

    def amendment(self, revision: Revision) -> Amendment:
        key, question = revision.key, self._questions.get(revision.key)
        before, after = (_lines(question, j) for j in (revision.before, revision.after))
        noun = "decision" if revision.by == PANEL else "answer"
        if revision.before is None:
            deed = "decided" if revision.by == PANEL else "answered"
        elif revision.after is None:
            deed = f"withdrew the {noun} on"
        else:
            deed = f"{'confirmed' if set(before) == set(after) else 'changed'} the {noun} on"
        topic = question.label if question else key.question
        assessed = self.later.assessments[key.assessment]
        place = f"Task {assessed.tasks[key.task].label} · " if key.task else ""
        return Amendment(
            sentence=f"{self.later.name(revision.by)} {deed} “{topic}”.",
            about=place + assessed.title,
            before=[line for line in before if line not in after],
            after=[line for line in after if line not in before],
            reason=revision.reason,
            at=revision.after.at if revision.after else None,
        )

    @cached_property
    def _fates(self) -> Renumbering:
        return follow((task.id for task in self.earlier.study.tasks), self.edits)

    @cached_property
    def _questions(self) -> Mapping[Key, Question]:
        return Survey(self.later.study).questions


def _lines(question: Question | None, judgement: Judgement | None) -> list[str]:
    return in_words(question, judgement.answer) if judgement else []
