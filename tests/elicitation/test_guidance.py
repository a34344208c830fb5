from elicitation.selectors.guidance import get_guidance
from elicitation.selectors.studies import get_contents
from elicitation.services.weights import set_excluded
from tests.support.studies import answer


def test_an_excluded_expert_s_answers_do_not_stand_in_for_another_s(owner, study, expert):
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    set_excluded(owner, expert, True, reason="Conflict of interest")
    steps = get_guidance(owner, get_contents(owner, study)).steps
    [collecting] = [step for step in steps if step.title == "Collect answers"]
    assert (collecting.advice, collecting.done) == ("Answers are in from 0 of 1 expert.", False)
