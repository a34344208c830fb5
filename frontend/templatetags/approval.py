from django import template

from elicitation.models import Run
from elicitation.selectors.reviews import Approval, get_approval
from frontend.pages import StudyPage

register = template.Library()


@register.simple_tag
def approval_of(page: StudyPage, run: Run) -> Approval:
    return get_approval(page.user, page.study, run)
