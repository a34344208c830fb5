"""The workbook: a sheet to read first, and a sheet with every question."""

import io
from collections.abc import Mapping
from itertools import chain

from xlsxwriter import Workbook

from elicitation.documents import Address
from elicitation.effort import minutes_for
from elicitation.errors import Refused
from elicitation.models import Expert, Privacy, User
from elicitation.questionnaire import Questionnaire
from elicitation.selectors.feedback import Feedback
from elicitation.sheets.questionnaire.blocks import ANSWERED, Block
from elicitation.sheets.questionnaire.marks import AGREE, ANSWER, CHECK, DECLINE, TITLE, Stamp
from elicitation.sheets.questionnaire.pen import Kit, Pen
from methods.wording import listed

MOST_LINES = 10_000
START, QUESTIONS = "Start", "Questions"

_STEPS = (
    "1.  If a bar at the top of this window offers “Enable Editing”, press it. Read this page, and "
    f"then open “{QUESTIONS}” by its tab at the bottom.",
    "2.  Fill in the yellow cells. Most have a list: click the cell, and then the small arrow "
    f"beside it. A question shows “{ANSWERED}” when it is done.",
    "3.  Under each question are two grey cells. In one you can say that you cannot judge it, "
    "which is better than a guess, and in the other you can give a reason. The rest is locked.",
    "4.  Save the file as it is, an Excel workbook (.xlsx). You can stop and go on at any time.",
    "5.  Mail it to {contact}, or upload it by your personal link. A complete workbook is "
    "submitted. One that is partly filled in is kept as a draft.",
)


def write_workbook(
    questionnaire: Questionnaire, stamp: Stamp, asker: User, feedback: Mapping[Address, Feedback]
) -> bytes:
    """It holds no link and no secret, and names nobody but the expert and the one who asks."""
    blocks = [Block(slot, feedback.get(slot.address)) for slot in questionnaire.slots]
    if (lines := sum(len(block.rows) + 2 for block in blocks)) > MOST_LINES:
        raise Refused(
            f"The workbook would have {lines:,} lines to fill in, and the limit is {MOST_LINES:,}. "
            "The analyst can share the tasks out among the experts, or among several rounds."
        )
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": questionnaire.expert.study.title, "author": "Hepwise"})
        kit = Kit(book)
        start, questions = Pen(kit, START), Pen(kit, QUESTIONS)
        _welcome(start, questionnaire, asker)
        _consent(start, questionnaire.expert, stamp)
        _instructions(start, questionnaire, asker)
        _scenario(start, questionnaire.expert, asker)
        _questions(questions, blocks)
        kit.finish()
    return file.getvalue()


def _welcome(pen: Pen, questionnaire: Questionnaire, asker: User) -> None:
    expert, round_ = questionnaire.expert, questionnaire.round
    pen.advance(4)
    pen.prose(f"For {expert.name or f'expert {expert.code}'} · Round {round_.number}", "muted")
    pen.prose(expert.study.title, "title")
    pen.prose(
        f"{asker} asks for your professional judgement on how this work can go wrong, to find "
        "where errors are most likely. There are no right answers: it is your experience that "
        "counts. This workbook is yours alone, so please do not pass it on to a colleague."
    )
    pen.prose(round_.message, "notice")


def _consent(pen: Pen, expert: Expert, stamp: Stamp) -> None:
    pen.heading("Who sees your answers")
    pen.prose(Privacy(stamp.privacy).promise)
    pen.prose(
        "In a later round, the other experts may see your answers and reasons, without your name, "
        "so leave out of your reasons what would tell who you are. The file that you send back is "
        "kept with the study’s records."
    )
    pen.mark(stamp)
    pen.label("Do you agree to take part? Your answers are used only if you do.", look="total")
    pen.put(ANSWER, AGREE if expert.has_consented else "", "words")
    pen.offer(ANSWER, [AGREE, DECLINE], strict=True)
    pen.formula(
        CHECK,
        f'=IF({pen.cell(ANSWER)}="","◀ Pick your answer here","")',
        "" if expert.has_consented else "◀ Pick your answer here",
        "check",
    )
    pen.sheet.set_selection(pen.row, ANSWER, pen.row, ANSWER)
    pen.advance(27)


def _instructions(pen: Pen, questionnaire: Questionnaire, asker: User) -> None:
    count, deadline = len(questionnaire.slots), questionnaire.round.deadline_text
    minutes = minutes_for(slot.question for slot in questionnaire.slots)
    pen.heading("What to do")
    pen.prose(
        f"There {'is 1 question' if count == 1 else f'are {count} questions'}. "
        f"Allow about {minutes} minutes."
        + (f" Your answers must be uploaded by {deadline}, so send them early." * bool(deadline))
    )
    for step in _STEPS:
        pen.prose(step.format(contact=asker.email))


def _scenario(pen: Pen, expert: Expert, asker: User) -> None:
    study = expert.study
    files = (f"“{attachment}”" for attachment in study.attachments.present())
    extras = list(chain(files, ["a video"] if study.sections.get("video") else []))
    if study.scenario or extras:
        pen.heading("The scenario")
        pen.prose(study.scenario)
    if extras:
        pen.prose(
            f"Not in this workbook: {listed(extras, most=len(extras))}. "
            f"Your personal link shows them, or ask {asker.email}.",
            "muted",
        )


def _questions(pen: Pen, blocks: list[Block]) -> None:
    """Under a line that stays in view and counts the answers."""
    pen.label(f"Fill in the yellow cells. The scenario is on “{START}”.", last=ANSWER, look="muted")
    pen.advance(16)
    pen.sheet.freeze_panes(1, 0)
    for number, block in enumerate(blocks, 1):
        block.write(pen, f"Question {number} of {len(blocks)}")
    last, pen.row, words = pen.row, 0, f" of {len(blocks)} answered"
    count = f'=COUNTIF(D2:D{last},"{ANSWERED}")&"{words}"'
    pen.formula(
        CHECK, count, f"{sum(block.status == ANSWERED for block in blocks)}{words}", "total"
    )
    pen.sheet.print_area(0, TITLE, last, CHECK)
    pen.sheet.set_selection(blocks[0].first, ANSWER, blocks[0].first, ANSWER)
