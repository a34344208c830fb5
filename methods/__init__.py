"""The study document and all arithmetic. ``evaluate`` is a pure function of a study."""

from methods.document import Study
from methods.errors import StudyError
from methods.evaluation import evaluate
from methods.files import read_study, write_result, write_study
from methods.results import Result

__all__ = ["Result", "Study", "StudyError", "evaluate", "read_study", "write_result", "write_study"]
