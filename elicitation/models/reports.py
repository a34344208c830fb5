"""Files made from a run."""

from django.db import models

from elicitation.models.accounts import User
from elicitation.models.jobs import Job
from elicitation.models.runs import Run


class ReportFile(Job):
    """A report in one format. It is kept in the database, which every machine reaches."""

    task = "reports.tasks.make_report"
    queue = "long"

    run = models.ForeignKey(Run, models.PROTECT, related_name="report_files")
    format = models.CharField(max_length=8, help_text="The ending of its name.")
    requested_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    standing = models.CharField(max_length=32, blank=True, help_text="Such as Provisional.")
    named = models.JSONField(default=list, help_text="The codes of the experts whom it names.")
    warnings = models.JSONField(default=list)
    size = models.PositiveBigIntegerField(default=0)
    sha256 = models.CharField(max_length=64, blank=True)
    content = models.BinaryField(default=b"")

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return f"{self.format} of {self.run}"
