"""A task list, for a study that is there or for a new one."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

from django.urls import reverse
from django.utils.text import capfirst

from elicitation import merging, outline
from elicitation.errors import Refused
from elicitation.models import Original, Study
from elicitation.selectors.task_lists import TaskInstructions, TaskPlan, get_task_plan, hearts_of
from elicitation.services.imports import import_tasks, start_from_tasks
from elicitation.sheets import tasks as reader
from elicitation.sources import Source
from frontend.imports.flow import NOTHING_NEW, Choices, Flow, Preview, StudyFlow
from frontend.imports.layouts import pick
from frontend.outline.forms import Line, lines
from methods.heart.options import PRESETS
from methods.wording import counted, listed

_NEW = "new:"
_PRESENT = "in:"
_TITLE_LENGTH = 500


@dataclass(frozen=True)
class Entry:
    """A task as it will be, and what is different about it."""

    line: Line
    state: str
    changes: list[str]
    task_type: str
    epcs: str


class _Tasks(Flow):
    kind = Original.Kind.TASKS

    def template(self) -> bytes:
        return reader.task_template()

    def done_url(self, study: Study) -> str:
        return reverse("outline:index", args=[study.pk])

    def preview(self, source: Source, chosen: Choices) -> Preview:
        picker = pick(source.listing, chosen, reader.ROLES, reader.guess_layout)
        target = chosen.get("target", "")
        how = TaskInstructions(
            picker.layout,
            assessment=target.removeprefix(_PRESENT) if target.startswith(_PRESENT) else "",
            preset=target.removeprefix(_NEW) if target.startswith(_NEW) else "",
            remove_missing=chosen.get("missing") == "remove",
            match_ids=chosen.get("reworded") != "different",
            skip_unknown="skip" in chosen,
        )
        plan = get_task_plan(self.user, self.study, source.listing, how)
        title = chosen.get("title", _title(source, plan))
        scenario = chosen.get("scenario", "").replace("\r\n", "\n")
        sound = not plan.problems
        context = {"picker": picker, "title": title, "scenario": scenario, **_context(plan)}
        return Preview(
            context | {"skippable": how.skip_unknown or _is_skippable(source, plan)},
            plan.problems,
            plan.listed.notes,
            sound and (plan.old, plan.rows, plan.decisions, plan.target.preset, plan.losses),
            counted(len(plan.listed.tasks), "task"),
            NOTHING_NEW if sound and not plan.is_news else "",
            self._importer(source, how, title.strip(), scenario.strip()),
            _caution(plan) if sound else "",
        )

    def _importer(
        self, source: Source, how: TaskInstructions, title: str, scenario: str
    ) -> Callable[[], Study]:
        def carry_out() -> Study:
            if self.study:
                import_tasks(self.user, self.study, source, how)
                return self.study
            if not title:
                raise Refused("Give the study a title.")
            return start_from_tasks(self.user, title, source, how, scenario)

        return carry_out


class NewStudyFlow(_Tasks):
    heading, back = "Start from a spreadsheet", "Studies"


class TasksFlow(_Tasks, StudyFlow):
    heading, back, section = "Import tasks", "Tasks", "outline"


def _title(source: Source, plan: TaskPlan) -> str:
    """The top task, or else a heading that stands alone above the list, or the file's name."""
    if top := merging.top_of(plan.listed.rows):
        return top.title
    layout = plan.listed.layout
    sheet = source.listing.sheet(layout.sheet)
    if sheet and sheet.rows[0][0].row < (layout.header or 0):
        first, *others = dict.fromkeys(cell.text for cell in sheet.rows[0])
        if not others:
            return " ".join(first.split())[:_TITLE_LENGTH]
    return capfirst(PurePath(source.name).stem.replace("_", " "))


def _is_skippable(source: Source, plan: TaskPlan) -> bool:
    """Whether some problems would go if the types and conditions at fault were left out."""
    if not (problems := plan.listed.problems):
        return False
    layout, assessment = plan.listed.layout, plan.target.assessment
    rest = reader.read_tasks(source.listing, layout, assessment, skip_unknown=True).problems
    return len(rest) < len(problems)


def _caution(plan: TaskPlan) -> str:
    removed = plan.missing if plan.how.remove_missing else []
    reworded = plan.reworded if plan.how.match_ids else []
    effects = {
        f"removes {counted(len(removed), 'task')}": removed,
        f"retitles {counted(len(reworded), 'task')}": reworded,
        "makes answers stale": plan.losses,
        "overrules experts’ nominations": plan.outranked,
    }
    said = listed(words for words, applies in effects.items() if applies)
    return f"This {said}." if any(effects.values()) else ""


def _context(plan: TaskPlan) -> dict[str, Any]:
    target = plan.target
    context = {
        "plan": plan,
        "present": [(_PRESENT + code, a.title) for code, a in hearts_of(plan.survey).items()],
        "presets": [(_NEW + preset.id, preset.title) for preset in PRESETS],
        "target": _NEW + target.preset if target.preset else _PRESENT + target.assessment.id,
    }
    if plan.listed.problems:
        return context
    entries = _entries(plan)
    return context | {"entries": entries, "tally": Counter(entry.state for entry in entries)}


def _entries(plan: TaskPlan) -> list[Entry]:
    in_list = {task.row.code: task for task in plan.listed.tasks}
    before = {line.row.pk: line for line in lines(list(plan.old))}
    was_under, is_under = _parents(list(plan.old)), _parents(plan.rows)
    decided = {(key.task, key.question) for key in plan.decisions}
    entries = []
    for line in lines(plan.rows):
        row, task = line.row, None if line.is_parent else in_list.get(line.row.code)
        changes = []
        if earlier := before.get(row.pk):
            changes += _differences(earlier, line)
            above, now_above = was_under[earlier.row.code], is_under[row.code]
            if (above and above.pk) != (now_above and (now_above.pk or now_above.code)):
                changes.append(f"Was under {above.code}" if above else "Was at the top")
            for question, label in (("gtt", "Type"), ("epcs", "Conditions")):
                if (row.code, question) in decided:
                    changes.append(f"{label} before: {_words(plan.decided(row.code, question))}")
        same = "same" if row.code in in_list else "kept"
        state = "new" if earlier is None else "changed" if changes else same
        epcs = _words(task.epcs) if task and task.epcs is not None else ""
        entries.append(Entry(line, state, changes, (task and task.task_type) or "", epcs))
    return entries


def _differences(earlier: Line, line: Line) -> list[str]:
    old, new = earlier.row, line.row
    said = {
        f"Was number {old.code}": old.code != new.code,
        f"Was “{old.title}”": old.title != new.title,
        f"Rule before: {earlier.rule_label}": earlier.is_parent and earlier.rule != line.rule,
        "Gains sub-tasks": line.is_parent and not earlier.is_parent,
    }
    return [words for words, applies in said.items() if applies]


def _parents(rows: list[outline.Row]) -> dict[str, outline.Row | None]:
    above = zip(rows, outline.parents(rows), strict=True)
    return {row.code: None if at is None else rows[at] for row, at in above}


def _words(answer: Any) -> str:
    if answer is None:
        return "not decided"
    return answer if isinstance(answer, str) else ", ".join(answer) or "None"
