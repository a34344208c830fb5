"""How much each expert counts. Every change needs a reason, which results then show."""

import re
from collections.abc import Mapping

from elicitation.documents import Contents, fragment
from elicitation.errors import NotFound, Refused
from elicitation.models import Expert, Study, User
from elicitation.selectors.panel import awaiting_decision
from elicitation.services.audit import Trail, acting
from elicitation.services.editing import editing
from elicitation.services.judgements import clean_text
from methods.weighting import WeightRule

SCORED = "Scored from the profile."


def set_weights(user: User, study: Study, weights: Mapping[str, float], *, reason: str) -> None:
    """Set weights by hand, by the experts' codes. Any rule is switched off."""
    with editing(user, study) as trail:
        experts = {expert.code: expert for expert in trail.study.experts.filter(removed_at=None)}
        if unknown := sorted(weights.keys() - experts.keys()):
            raise Refused(f"{', '.join(unknown)} is no longer on the panel.")
        records = [{"id": code, "weight": weight} for code, weight in weights.items()]
        fragment(experts=records)
        ruled = trail.study.weight_rule is not None
        changed = [e for code, e in experts.items() if weights.get(code, e.weight) != e.weight]
        if changed or ruled:
            reason = nameless_reason(trail, reason, "changing the weights")
            _store_rule(trail, None, reason)
            for expert in experts.values() if ruled else changed:
                _weigh(trail, expert, weights.get(expert.code, expert.weight), reason)


def set_rule(user: User, study: Study, rule: WeightRule, *, reason: str) -> None:
    """Score every weight now, and again whenever a profile changes."""
    with editing(user, study) as trail:
        if rule != trail.study.weight_rule:
            _store_rule(trail, rule, nameless_reason(trail, reason, "changing the rule"))
            for expert in trail.study.experts.filter(removed_at=None):
                rescore(trail, expert)


def set_excluded(user: User, expert: Expert, excluded: bool, *, reason: str) -> None:
    """An excluded expert's answers stay on record and do not count. Their weight is kept."""
    with editing(user, expert.study) as trail:
        expert.refresh_from_db()
        if expert.removed_at:
            raise NotFound("There is no such expert.")
        if expert.excluded == excluded:
            return
        reason = nameless_reason(
            trail, reason, "excluding an expert" if excluded else "readmitting them"
        )
        expert.excluded = excluded
        expert.reason = reason if excluded else f"{_weighed(expert)} Readmitted: {reason}".strip()
        expert.save(update_fields=["excluded", "reason"])
        action = "expert.excluded" if excluded else "expert.readmitted"
        before, after = {"excluded": not excluded}, {"excluded": excluded}
        trail.record(action, expert.subject, before=before, after=after, reason=reason)


def keep_answers(user: User, expert: Expert, *, reason: str) -> None:
    """Put on record why the answers of an expert who has declined go on counting."""
    with acting(user, expert.study) as trail:
        if expert not in awaiting_decision(Contents(trail.study)):
            raise Refused(f"There is nothing to decide about the answers of {expert.code}.")
        reason = nameless_reason(trail, reason, "keeping their answers")
        trail.record("expert.kept", expert.subject, reason=reason)


def rescore(trail: Trail, expert: Expert) -> bool:
    """Apply the study's rule, if it has one. Returns whether that changed anything."""
    if (rule := trail.study.weight_rule) is None:
        return False
    score = rule.score(position=expert.position, education=expert.education, years=expert.years)
    why = trail.study.sections.get("weight_rule_reason", "")
    return _weigh(trail, expert, score.weight, " ".join(filter(None, (SCORED, score.remark, why))))


def _weigh(trail: Trail, expert: Expert, weight: float, reason: str) -> bool:
    """While an expert is excluded, the reason for that is the one to show."""
    shown = expert.reason if expert.excluded else reason
    if (weight, shown) == (expert.weight, expert.reason):
        return False
    before, after = {"weight": expert.weight}, {"weight": weight}
    trail.record("expert.weighted", expert.subject, before=before, after=after, reason=reason)
    expert.weight, expert.reason = weight, shown
    expert.save(update_fields=["weight", "reason"])
    return True


def _weighed(expert: Expert) -> str:
    """The reason for the present weight."""
    entries = expert.study.audit_entries.filter(action="expert.weighted")
    latest = entries.filter(subject=expert.subject).last()
    return latest.reason if latest else ""


def _store_rule(trail: Trail, rule: WeightRule | None, reason: str) -> None:
    sections = trail.study.sections
    before, after = sections.get("weight_rule"), rule.model_dump() if rule else None
    if trail.record_changes("weights.ruled", "", {"rule": before}, {"rule": after}, reason):
        if rule:
            sections.update(weight_rule=after, weight_rule_reason=reason)
        else:
            del sections["weight_rule"]
            sections.pop("weight_rule_reason", None)
        trail.study.save(update_fields=["sections"])


def nameless_reason(trail: Trail, text: str, change: str) -> str:
    """Runs keep it for ever, and a promise of pseudonyms may come later, so it names nobody."""
    if not (reason := clean_text(text, "The reason").strip()):
        raise Refused(f"Give a reason for {change}.")
    for code, *details in trail.study.experts.values_list("code", "name", "email"):
        for detail in filter(None, details):
            named = re.search(rf"(?<!\w){re.escape(detail)}(?!\w)", reason, re.IGNORECASE)
            if named and detail != code:
                raise Refused(f"Write {code} in place of “{detail}”: results keep the reason.")
    return reason
