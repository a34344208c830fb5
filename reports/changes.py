"""What changed between two runs, in plain sentences, and what that did to the results."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

from methods.comparison import inputs
from methods.comparison.inputs import Change, Entry, Path, Revision, Verb
from methods.comparison.pairs import Pair, compare_runs
from methods.comparison.renumbering import Renumbering, follow
from methods.presets import OPTIONS, Option
from methods.questions import CANNOT_JUDGE, PANEL, Key, Question
from methods.records import Judgement
from methods.survey import Survey
from methods.wording import listed
from reports.answers import in_words
from reports.comparison import Compared, Side, times
from reports.subject import Subject
from reports.tables import show

_SECTIONS = {"experts": "Panel", "weight_rule": "Panel", "weight_rule_reason": "Panel"}
_WORDS = {
    "id": "number",
    "parent": "place under task",
    "psfs": "factors",
    "psf": "factor",
    "epcs": "conditions",
    "epc": "condition",
    "hep": "HEP",
    "gep": "GEP",
    "sli": "SLI",
    "p05": "5th percentile",
    "p95": "95th percentile",
}
_LONGEST_QUOTE = 160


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
class Interval:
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
            sections.setdefault(_section(change), []).append(_sentence(change, self.later))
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
            f"{count:,} {noun}{'s' * (count != 1)}{' of the set-up' * (noun == 'point')}"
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
    if judgement is None:
        return []
    if judgement.answer == CANNOT_JUDGE:
        return ["Cannot judge"]
    return in_words(question, judgement.answer)


def _section(change: Change) -> str:
    name = str(change.path[0])
    is_part = change.path[1:] or _is_part(change.after or change.before) or name == "tasks"
    return _SECTIONS.get(name) or (_capital(_words(name)) if is_part else "Study")


def _sentence(change: Change, subject: Subject) -> str:
    *outer, last = _places(change.path, subject)
    within = f"{', '.join(outer)}: " if outer else ""
    values = _choices(change.path)
    before, after = (_value(v, values) for v in (change.before, change.after))
    if change.verb is Verb.REORDERED:
        return _capital(f"{within}the order of the {last} changed.")
    if isinstance(change.path[-1], Entry):
        done = "added" if change.verb is Verb.ADDED else "removed"
        details = "" if change.path[0] in ("tasks", "assessments") else _details(change.after)
        return _capital(f"{within}{last} was {done}{details}.")
    if change.verb is Verb.ADDED and _is_part(change.after):
        return _capital(f"{within}{last} was added{_details(change.after)}.")
    if change.verb is Verb.REMOVED and _is_part(change.before):
        return _capital(f"{within}{last} was removed.")
    if before == after:  # long texts that begin alike, or a task that took another's number
        return _capital(f"{within}{last} changed.")
    if not change.before and isinstance(change.before, str | None):
        return _capital(f"{within}{last} was set to {after}.")
    return _capital(f"{within}{last} changed from {before} to {after}.")


def _places(path: Path, subject: Subject) -> Iterator[str]:
    """Words for each step. A list and an entry in it make one, and a heading names the section."""
    labels = {option.name: option.label.lower() for option in _options(path)}
    for place, step in enumerate(path):
        following = path[place + 1] if path[place + 1 :] else None
        if isinstance(step, Entry):
            yield _entry(str(path[place - 1]), step, subject)
        elif not isinstance(following, Entry) and (place or following is None or step in _SECTIONS):
            yield labels.get(step, _words(step)) if place == 2 else _words(step)


def _entry(field: str, entry: Entry, subject: Subject) -> str:
    if field == "experts":
        return subject.name(entry.id)
    title = f" “{entry.record['title']}”" if entry.record.get("title") else ""
    if field == "assessments":
        return title.strip()
    noun = _words(field)
    noun = f"{noun[:-3]}y" if noun.endswith("ies") else noun.removesuffix("s")
    by_task = "id" not in entry.record and entry.record.get("task") == entry.id and noun != "task"
    return f"{noun} {'for task ' * by_task}{entry.id}{title}"


def _options(path: Path) -> Sequence[Option]:
    entry = path[1] if path[0] == "assessments" and path[1:] else None
    return OPTIONS[entry.record["method"]] if isinstance(entry, Entry) else ()


def _choices(path: Path) -> dict[str, str]:
    chosen = (option for option in _options(path) if path[2:] == (option.name,))
    return {choice.id: choice.title for option in chosen for choice in option.choices}


def _details(record: Any) -> str:
    told = _fields(record) if isinstance(record, dict) else ""
    return f", with {told}" if told else ""


def _fields(record: dict[str, Any]) -> str:
    """What a record holds, apart from its name and any lists of further records."""
    return listed(
        f"{_words(name)} {_value(value, {})}"
        for name, value in record.items()
        if name not in ("id", "title") and value is not False and value not in (None, "", [], {})
        if not (isinstance(value, list) and _is_part(value))
    )


def _value(value: Any, titles: Mapping[str, str]) -> str:
    if value in (None, "", [], {}):
        return "nothing"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{value:.12G}"
    if isinstance(value, list):
        return listed(_value(part, titles) for part in value)
    if isinstance(value, dict):
        return _value(value["title"], {}) if "title" in value else f"({_fields(value)})"
    text = " ".join(titles.get(value, value).split())
    return f"“{text[:_LONGEST_QUOTE]}{'…' * (len(text) > _LONGEST_QUOTE)}”"


def _is_part(value: Any) -> bool:
    return isinstance(value, dict) or (isinstance(value, list) and any(map(_is_part, value)))


def _words(name: str) -> str:
    return _WORDS.get(name, name.replace("_", " "))


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]
