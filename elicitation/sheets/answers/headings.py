"""The words that head a column of a table of answers."""

from elicitation.sheets.answers.names import Axis
from methods.kinds import plain

ANSWER, REASON, UNREAD = "answer", "reason", "unread"

_WORDS: dict[str, str] = {
    Axis.TASK: "task, subtask, task id, task no, task number, subtask no, step, step no",
    Axis.EXPERT: "expert, expert id, expert no, expert name, assessor, respondent, name, by",
    Axis.ITEM: "item, factor, psf, performance shaping factor, epc, mepc, condition, cpc, criteria",
    ANSWER: "answer, value, hep, probability, estimate, rating, score, mass, share, apoa, term, "
    "importance, points, failure, likeliest failure",
    REASON: "reason, comment, note, remark, justification, rationale",
    UNREAD: "title, task title, task name, description, task description, timestamp, date",
}
_MEANINGS = {word: meaning for meaning, words in _WORDS.items() for word in words.split(", ")}


def heading(text: str) -> str | None:
    """
    >>> heading("Sub-Tasks:") is Axis.TASK, heading("Stress")
    (True, None)
    """
    word = plain(text.replace("-", "").replace("_", " ")).rstrip(" :.")
    return _MEANINGS.get(word) or _MEANINGS.get(word.removesuffix("s"))
