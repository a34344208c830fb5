from django import template

from elicitation.models import Run
from elicitation.selectors.reviews import Approval, get_approval, signer_of
from frontend.pages import StudyPage

register = template.Library()
register.filter("signer", signer_of)


@register.simple_tag
def approval_of(page: StudyPage, run: Run) -> Approval:
    return get_approval(page.user, page.study, run)
