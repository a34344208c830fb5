"""Deciding a vote, adopting factors, asking again and sending an answer back."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from django import forms

from elicitation.models import Judgement
from elicitation.selectors.votes import Vote
from frontend.forms import Form, TextField
from methods.questions import Choice, Key, Kind
from reports.agreement import Dispute


class ReasonForm(Form):
    """One of many on a page. Its prefix says which vote it is about."""

    reason = TextField(
        rows=2,
        help_text="It stays on record with the decision.",
        error_messages={"required": "Say why you decided this."},
    )

    def __init__(self, vote: Vote, data: Any) -> None:
        prefix = prefix_of(vote)
        super().__init__(data if data and data.get("vote") == prefix else None, prefix=prefix)
        self.vote = vote


class DecisionForm(ReasonForm):
    """Nothing is chosen beforehand. What got votes is offered first."""

    def __init__(self, vote: Vote, data: Any) -> None:
        super().__init__(vote, data)
        question, reason = vote.question, self.fields.pop("reason")
        if question.kind is Kind.TERMS:
            for number, item in enumerate(question.items):
                self.fields[f"item{number}"] = _one_of(item.title, item.choices)
        elif question.kind is Kind.CHOICE:
            self.fields["answer"] = _one_of("Your decision", question.choices)
        else:
            voted = _voted(vote)
            self.fields["answer"] = _any_of("Those that apply", _labelled(voted))
            others = [choice for choice in question.choices if choice not in voted]
            self.fields["others"] = _any_of("Those that nobody named", _labelled(others))
            self.fields["none"] = forms.BooleanField(label="None applies", required=False)
        self.fields["reason"] = reason

    @property
    def answer(self) -> Any:
        question, data = self.vote.question, self.cleaned_data
        if question.kind is Kind.TERMS:
            return {id_: data[f"item{number}"] for number, id_ in enumerate(question.item_ids)}
        if question.kind is Kind.CHOICE:
            return data["answer"]
        ticked = {*data.get("answer", ()), *data.get("others", ())}
        return [choice.id for choice in question.choices if choice.id in ticked]

    def clean(self) -> None:
        if "none" in self.fields and bool(self.answer) == self.cleaned_data["none"]:
            self.add_error(None, "Tick either those that apply or “None applies”.")


class FactorsForm(ReasonForm):
    """All the advice on one assessment's factors: a selection, and proposals."""

    def __init__(self, votes: Sequence[Vote], data: Any) -> None:
        super().__init__(votes[0], data)
        reason = self.fields.pop("reason")
        for vote in votes:
            voted = _voted(vote)
            if vote.question.kind is Kind.PROPOSALS:
                titles = [(choice.title, choice.title) for choice in voted]
                self.fields["proposed"] = _any_of("Proposed by the experts", titles)
                continue
            others = [choice for choice in vote.question.choices if choice not in voted]
            self.fields["answer"] = _any_of("Nominated", [(c.id, c.title) for c in voted])
            unnamed = [(choice.id, choice.title) for choice in others]
            self.fields["others"] = _any_of("Those that nobody named", unnamed)
        self.fields["reason"] = reason


class AgainForm(Form):
    questions = forms.MultipleChoiceField(
        error_messages={
            "required": "Tick at least one.",
            "invalid_choice": "One of these has been decided or removed meanwhile.",
        }
    )

    def __init__(self, disputes: Sequence[Dispute], data: Any) -> None:
        super().__init__(data)
        self._keys = {tick_of(each): each.key for each in disputes if not each.figures.settled}
        self.fields["questions"].choices = [(tick, tick) for tick in self._keys]  # type: ignore[attr-defined]

    @property
    def keys(self) -> list[Key]:
        return [self._keys[tick] for tick in dict.fromkeys(self.cleaned_data["questions"])]


class SendBackForm(Form):
    comment = TextField(
        rows=2,
        help_text="The expert sees this beside their answer, which counts until they change it.",
        error_messages={"required": "Say what the expert should look at again."},
    )

    def __init__(self, versions: Sequence[Judgement], data: Any) -> None:
        """Bound also if the answer on the page has been replaced since, to keep the comment."""
        posted = data.get("judgement") if data else None
        self.judgement = next((row for row in versions if str(row.pk) == posted), versions[0])
        bound = str(self.judgement.pk) == posted
        super().__init__(data if bound else None, prefix=f"e{self.judgement.expert_id}")


def prefix_of(vote: Vote) -> str:
    return "v{}-{}-{}".format(*vote.address)


def tick_of(dispute: Dispute) -> str:
    """It holds the task's title, so that a number given to another task since does not match."""
    return json.dumps([*dispute.key, dispute.about])


def _voted(vote: Vote) -> list[Choice]:
    return [support.choice for contest in vote.contests for support in contest.supports]


def _labelled(choices: Iterable[Choice]) -> list[tuple[str, str]]:
    return [(choice.id, f"{choice.title} ({choice.id})") for choice in choices]


def _one_of(label: str, choices: Iterable[Choice]) -> forms.Field:
    return forms.ChoiceField(label=label, choices=[("", "Choose…"), *_labelled(choices)])


def _any_of(label: str, choices: list[tuple[str, str]]) -> forms.Field:
    widget = forms.CheckboxSelectMultiple
    return forms.MultipleChoiceField(label=label, choices=choices, required=False, widget=widget)
