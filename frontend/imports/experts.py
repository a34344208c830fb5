"""A list of experts."""

from elicitation.models import Original, Study
from elicitation.selectors.expert_lists import get_expert_plan
from elicitation.services.imports import import_experts
from elicitation.sheets import experts as reader
from elicitation.sources import Source
from frontend.imports.flow import NOTHING_NEW, Choices, Preview, StudyFlow
from frontend.imports.layouts import pick
from methods.wording import counted


class ExpertsFlow(StudyFlow):
    kind = Original.Kind.EXPERTS
    heading, back, section = "Import experts", "Panel", "panel"

    def template(self) -> bytes:
        return reader.expert_template()

    def preview(self, source: Source, chosen: Choices) -> Preview:
        picker = pick(source.listing, chosen, reader.ROLES, reader.guess_layout)
        plan = get_expert_plan(self.user, self.study, source.listing, picker.layout)

        def carry_out() -> Study:
            import_experts(self.user, self.study, source, picker.layout)
            return self.study

        return Preview(
            {"picker": picker, "plan": plan},
            plan.problems,
            plan.listed.notes,
            [(each.seat and each.seat.pk, each.details) for each in plan.news],
            counted(len(plan.news), "expert"),
            "" if plan.news or plan.problems else NOTHING_NEW,
            carry_out,
        )
