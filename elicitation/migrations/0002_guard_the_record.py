from django.db import migrations

from elicitation.migrations._guards import guard


class Migration(migrations.Migration):
    dependencies = [("elicitation", "0001_initial")]

    operations = [
        guard("elicitation_auditentry"),
        guard("elicitation_judgement"),
        guard("elicitation_submission"),
        guard("elicitation_query"),
        guard("elicitation_review"),
        guard("elicitation_storedfile"),
        guard("elicitation_run", when="OLD.finished_at IS NOT NULL"),
        guard("elicitation_analysis", when="OLD.status = 'done'"),
    ]
