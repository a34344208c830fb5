"""A question on an everyday subject, for each kind that the expert will meet. Nothing is stored."""

from django.http import HttpResponse, HttpResponseRedirect

from elicitation.models import Assessment
from elicitation.questionnaire import Slot
from elicitation.wording import read_back
from frontend.expert.forms import Action, AnswerForm, read_change
from frontend.expert.visits import Visit, turned_away
from methods.questions import Choice, Item, Key, Kind, Question, Stage

TASK = "Lock the door as you leave home on a busy morning"

_CAUSES = {"hurry": "Being in a hurry", "phone": "A ringing phone", "sleep": "Too little sleep"}
_TERMS = tuple(Choice(term.lower(), term) for term in ("Low", "Medium", "High"))
_ITEMS = tuple(Item(id_, title, choices=_TERMS) for id_, title in _CAUSES.items())
_CHOICES = tuple(Choice(id_, title) for id_, title in _CAUSES.items())
_CONDITIONS = (Item("time", "Time available"), Item("light", "Light at the door"))

_QUESTIONS: dict[Kind, tuple[str, tuple[Item, ...]]] = {
    Kind.CHOICE: ("What is the likeliest cause of forgetting?", ()),
    Kind.SELECTION: ("Which of these make forgetting more likely?", ()),
    Kind.PROPOSALS: ("What else could make you forget?", ()),
    Kind.SHARES: ("How far does each apply on such a morning?", _ITEMS[:2]),
    Kind.PAIRWISE: ("Which makes forgetting more likely?", _ITEMS[:2]),
    Kind.MASS: ("If you forgot, what would be the cause?", _ITEMS),
    Kind.RATINGS: ("How good are the conditions for doing this?", _CONDITIONS),
    Kind.TERMS: ("How much does each matter?", _ITEMS[:2]),
    Kind.POINTS: ("Give the most points to what matters most.", _ITEMS[:2]),
    Kind.NUMBER: ("How many times a year do you forget?", ()),
    Kind.PROBABILITY: ("How likely are you to forget? Try writing 1 in 200.", ()),
}


def practice(visit: Visit, number: int = 1) -> HttpResponse:
    if refusal := turned_away(visit):
        return refusal
    kinds = list(dict.fromkeys(slot.question.kind for slot in visit.questionnaire.slots))
    onward = visit.onward_url(visit.questionnaire.resume_at)
    if not 1 <= number <= len(kinds):
        return HttpResponseRedirect(onward)
    question = _question(kinds[number - 1])
    slot = Slot(question, Assessment(), None, None, None)
    form = AnswerForm(slot, 1 if question.kind is Kind.PAIRWISE else None)
    if visit.posting:
        change = read_change(question, visit.request.POST)
        insist = change.action is Action.CONTINUE
        form = AnswerForm(slot.trying(change.entries), form.step, insist, causes=change.problems)
    answer = form.slot.reading.answer
    return visit.render(
        "practice",
        form=form,
        question=question,
        task=TASK,
        number=number,
        count=len(kinds),
        current={"row": form.rows[0]},
        read_as=None if answer is None else read_back(question, answer),
        onward=onward,
        following=visit.url("practice", number + 1) if number < len(kinds) else "",
        **form.widget.context(question, form.step),
    )


def _question(kind: Kind) -> Question:
    prompt, items = _QUESTIONS[kind]
    key, choices = Key("practice", None, kind.value), () if items else _CHOICES
    return Question(key, kind, Stage.WEIGHING, "Practice", prompt, items=items, choices=choices)
