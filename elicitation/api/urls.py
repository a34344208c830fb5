"""An id from the study document may hold a slash, so it always comes last in an address."""

from elicitation.api.operations import route
from elicitation.api.views import (
    assessments,
    attachments,
    expert,
    history,
    imports,
    invitations,
    judgements,
    library,
    panel,
    rounds,
    runs,
    sections,
    sheets,
    studies,
    tasks,
)

STUDY = "studies/<uuid:study_id>/"
RUN = "runs/<uuid:run_id>/"

# fmt: off
urlpatterns = [
    route("studies/", "studies", get=studies.list_studies, post=studies.create_study),
    route("studies/import/", "import", post=studies.import_study),
    route("studies/examples/<slug:example_id>/", "example", post=studies.open_example),
    route(STUDY, "study", get=studies.get_study, patch=studies.change_study),
    route(STUDY + "export/", "export", get=studies.export_study),
    route(STUDY + "copies/", "copies", post=studies.copy_study),
    route(STUDY + "archive/", "archive", put=studies.archive_study, delete=studies.restore_study),
    route(STUDY + "members/", "members",
          get=studies.list_members, post=studies.set_member_role),
    route(STUDY + "members/<int:account_id>/", "member", delete=studies.remove_member),

    route(STUDY + "attachments/", "attachments",
          get=attachments.list_attachments, post=attachments.add_attachment),
    route(STUDY + "attachments/<int:attachment_id>/", "attachment",
          get=attachments.download_attachment, delete=attachments.remove_attachment),

    route(STUDY + "tasks/", "tasks", get=tasks.get_tasks, put=tasks.replace_tasks),
    route(STUDY + "assignments/", "assignments",
          get=tasks.list_assignments, patch=tasks.assign_tasks),

    route("presets/", "presets", get=assessments.list_presets),
    route(STUDY + "assessments/", "assessments",
          get=assessments.list_assessments, post=assessments.add_assessment),
    route(STUDY + "assessments/<path:assessment_id>/", "assessment",
          get=assessments.get_assessment, patch=assessments.change_assessment,
          delete=assessments.remove_assessment),

    route(STUDY + "experts/", "experts", get=panel.list_experts, post=panel.add_experts),
    route(STUDY + "experts/<path:expert_id>/", "seat",
          get=panel.get_expert, patch=panel.change_expert, delete=panel.remove_expert),
    route(STUDY + "weights/", "weights", get=panel.get_weights, patch=panel.set_weights),
    route(STUDY + "erasures/", "erasures", post=panel.erase_expert),

    route(STUDY + "invitations/", "invitations", post=invitations.invite_experts),
    route(STUDY + "reminders/", "reminders", post=invitations.remind_experts),
    route(STUDY + "links/", "links", get=invitations.list_links),
    route(STUDY + "links/<path:expert_id>/", "link",
          post=invitations.reissue_link, patch=invitations.change_link,
          delete=invitations.revoke_link),

    route(STUDY + "rounds/", "rounds", get=rounds.list_rounds, post=rounds.plan_round),
    route(STUDY + "rounds/current/", "round",
          get=rounds.get_current_round, patch=rounds.change_current_round),
    route(STUDY + "simulations/", "simulations", post=rounds.simulate_answers),

    route(STUDY + "questions/", "questions", get=judgements.list_questions),
    route(STUDY + "judgements/", "judgements", get=judgements.list_judgements),
    route(STUDY + "decisions/", "decisions", post=judgements.record_decisions),
    route(STUDY + "votes/", "votes", get=judgements.list_votes),
    route(STUDY + "votes/accept/", "accept-votes", post=judgements.accept_votes),
    route(STUDY + "queries/", "queries", post=judgements.send_answer_back),

    route(STUDY + "imports/tasks/", "import-tasks", post=imports.import_tasks),
    route(STUDY + "imports/experts/", "import-experts", post=imports.import_experts),
    route(STUDY + "imports/answers/", "import-answers", post=imports.import_answers),
    route(STUDY + "imports/fault-tree/", "import-fault-tree", post=sections.import_fault_tree),
    route(STUDY + "originals/", "originals", get=sheets.list_originals),
    route(STUDY + "originals/<int:original_id>/", "original", get=sheets.download_original),
    route("list-templates/<slug:list_id>/", "list-template", get=imports.download_list_template),
    route(STUDY + "answer-templates/<path:assessment_id>/", "template",
          get=sheets.download_answer_template),
    route(STUDY + "workbooks/<path:expert_id>/", "workbook",
          get=sheets.download_workbook, post=sheets.upload_workbook),

    route(STUDY + "fault-tree/", "fault-tree",
          get=sections.get_fault_tree, put=sections.replace_fault_tree,
          delete=sections.remove_fault_tree),
    route(STUDY + "risk/", "risk", get=sections.get_risk, put=sections.replace_risk),
    route(STUDY + "sampling/", "sampling",
          get=sections.get_sampling, put=sections.replace_sampling),

    route(STUDY + "runs/", "runs", get=runs.list_runs, post=runs.request_run),
    route(RUN, "run", get=runs.get_run),
    route(RUN + "uncertainty/", "uncertainty", post=runs.request_uncertainty),
    route(RUN + "fault-tree/", "export-fault-tree", get=runs.export_fault_tree),
    route(RUN + "reviews/", "reviews", get=runs.list_reviews, post=runs.review_run),

    route(STUDY + "history/", "history", get=history.list_history),
    route(STUDY + "history/verification/", "verification", get=history.verify_history),
    route(STUDY + "bundle/", "bundle", get=history.export_bundle),

    route("library/", "library",
          get=library.list_library_entries, post=library.add_library_entry),
    route("library/<int:entry_id>/", "library-entry",
          get=library.get_library_entry, patch=library.change_library_entry),

    route("expert/", "expert", get=expert.get_welcome),
    route("expert/consent/", "expert-consent",
          put=expert.give_consent, delete=expert.decline_consent),
    route("expert/profile/", "expert-profile",
          get=expert.get_own_profile, put=expert.replace_own_profile),
    route("expert/questions/", "expert-questions", get=expert.list_own_questions),
    route("expert/drafts/", "expert-drafts", post=expert.save_drafts),
    route("expert/submissions/", "expert-submissions",
          get=expert.list_receipts, post=expert.submit_drafts),
    route("expert/workbook/", "expert-workbook",
          get=sheets.download_own_workbook, post=sheets.upload_own_workbook),
    route("expert/attachments/<int:attachment_id>/", "expert-attachment",
          get=expert.download_scenario_file),
]
# fmt: on
