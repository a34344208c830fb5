"""Reads a list of experts."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from elicitation.addresses import Person, clean_name, read_people
from elicitation.errors import Refused
from elicitation.sheets import columns
from elicitation.sheets.columns import Layout, Record, Role, Table
from elicitation.sheets.grid import Book, Cell, Problem, Sheet
from elicitation.sheets.templates import list_template
from methods import limits
from methods.errors import AnswerError
from methods.notation import parse_number
from methods.wording import over_limit, printable

GIVEN_NAME = Role("given_name", "First name", "given name, forename, vorname, prénom")
FAMILY_NAME = Role("family_name", "Last name", "surname, family name, nachname, soyad, soyadı")
NAME = Role(
    "name",
    "Name",
    "full name, expert name, name surname, name and surname, expert, participant, person, "
    "respondent, assessor, nom, nombre, ad soyad, adı soyadı",
    "As it should appear in mail. Each expert needs a name or an address.",
)
EMAIL = Role(
    "email",
    "Email",
    "email address, mail, mail address, e-mail-adresse, courriel, correo, e-posta, contact",
    "Where the invitation goes. Without one, you hand over the link yourself.",
)
POSITION = Role(
    "position",
    "Position",
    "professional position, current position, rank, job title, job, role, occupation, "
    "profession, function",
    "Such as Master or Chief engineer. Optional.",
)
YEARS = Role(
    "years",
    "Years of experience",
    "years experience, experience years, experience in years, experience, work experience, "
    "years of service, years at sea, sea service, sea experience, service time, years",
    "A number, such as 12. Optional.",
)
EDUCATION = Role(
    "education",
    "Education",
    "education level, educational level, level of education, degree, qualification",
    "Such as MSc or Master mariner. Optional.",
)
ROLES = (NAME, GIVEN_NAME, FAMILY_NAME, EMAIL, POSITION, YEARS, EDUCATION)

_UNIT = re.compile(r" ?(years?|yrs?|y)\.?$", re.IGNORECASE)
_SET_APART = re.compile(r"[<(]|[,;] ")
_CODE = re.compile(r"(e|exp|expert)?\W*[0-9]+\.?", re.IGNORECASE)
_SUMMARY = re.compile(r"(grand )?total|sum|mean|average|median", re.IGNORECASE)
_MOST_YEARS = 100


@dataclass(frozen=True)
class ListedExpert:
    person: Person
    position: str
    years: float | None
    education: str
    place: str


@dataclass(frozen=True)
class ExpertList:
    """All that was understood, with each person once. It is sound if it has no problems."""

    layout: Layout
    experts: Sequence[ListedExpert]
    problems: Sequence[Problem]
    notes: Sequence[str]


def guess_layout(book: Book, sheet: str = "") -> Layout:
    return columns.guess_layout(book, ROLES, _refined, sheet)


def read_experts(book: Book, layout: Layout | None = None) -> ExpertList:
    """People are told apart by address or, without one, by name. A repeat is named in a note."""
    table = columns.read_table(book, layout or guess_layout(book), ROLES)
    experts: dict[str, ListedExpert] = {}
    for record in table.records if _is_a_list(table) else ():
        if expert := _expert(record, table):
            first = experts.setdefault(expert.person.identity, expert)
            if first is not expert:
                table.notes.append(
                    f"{expert.place} was left out: {expert.person.email or expert.person.name} "
                    f"is already in {first.place}."
                )
        if len(experts) > limits.EXPERTS:
            count = len(table.records)
            table.refuse(f"{over_limit(count, 'experts', limits.EXPERTS).capitalize()}.")
            break
    return ExpertList(table.layout, list(experts.values()), table.problems, table.notes)


def expert_template() -> bytes:
    widths = {NAME: 30, EMAIL: 36, POSITION: 28, YEARS: 20, EDUCATION: 24}
    return list_template("Experts", widths, {}, {}, limits.EXPERTS)


def _refined(sheet: Sheet, layout: Layout) -> Layout:
    """Addresses show themselves. Without headings, the first column of words holds the names."""
    found, filled = dict(layout.columns), columns.samples_of(sheet, layout)
    mail = [at for at, cells in filled.items() if columns.mostly(cells, lambda c: "@" in c.text)]
    if EMAIL.id not in found.values() and mail:
        found[mail[0]] = EMAIL.id
    if layout.header is None:
        words = [at for at, cells in filled.items() if not columns.mostly(cells, _is_a_code)]
        found |= dict.fromkeys([at for at in words if at not in mail][:1], NAME.id)
    return replace(layout, columns=dict(sorted(found.items())))


def _is_a_code(cell: Cell) -> bool:
    return bool(_CODE.fullmatch(cell.text))


def _is_a_list(table: Table) -> bool:
    if table.problems and not table.records:
        return False
    named = any(table.has(role.id) for role in (NAME, GIVEN_NAME, FAMILY_NAME, EMAIL))
    if not named:
        table.refuse("No column holds names or addresses. Head one “Name” or “Email”.")
    elif not table.records:
        table.refuse("There are no experts under the headings.")
    return named


def _expert(record: Record, table: Table) -> ListedExpert | None:
    position, education = (_text(record, role) for role in (POSITION, EDUCATION))
    naming = [role.id for role in (EMAIL, NAME, FAMILY_NAME, GIVEN_NAME) if table.has(role.id)]
    cell = table.cell(record, next((id_ for id_ in naming if id_ in record.cells), naming[0]))
    if not _text(record, EMAIL) and _SUMMARY.fullmatch(_name(record).strip(" :")):
        table.notes.append(f"{cell.place} was left out: its row sums up the others.")
        return None
    years = _years(record, table)
    try:
        addressed = _addressee(_text(record, EMAIL))
    except Refused as error:
        table.refuse(str(error), cell)
        return None
    try:
        person = replace(addressed, name=clean_name(_name(record)) or addressed.name)
    except Refused as error:
        table.refuse(str(error), table.cell(record, NAME.id, cell))
        return None
    if person == Person():
        table.refuse("This expert has neither a name nor an address.", cell)
        return None
    return ListedExpert(person, position, years, education, cell.place)


def _text(record: Record, role: Role) -> str:
    return "" if (text := record.text(role.id)).lower() in columns.BLANKS else text


def _name(record: Record) -> str:
    """Beside “First name”, a column “Name” may hold the last name or the whole of it."""
    given, name, family = (_text(record, role) for role in (GIVEN_NAME, NAME, FAMILY_NAME))
    before, after = (part * (f" {part} " not in f" {name} ") for part in (given, family))
    return f"{before} {name} {after}"


def _addressee(text: str) -> Person:
    try:
        people = read_people(text)
    except Refused:
        people = []
    if len(people) > 1:
        raise Refused("This cell holds several addresses. Give each expert a row, with one.")
    # Words before a bare address are as likely to be a part of it, cut off by a slip.
    sound = people and people[0].email and (not people[0].name or _SET_APART.search(text))
    if text and not sound:
        raise Refused(f"“{printable(text)}” is not a mail address.")
    return people[0] if people else Person()


def _years(record: Record, table: Table) -> float | None:
    if not (text := _text(record, YEARS)):
        return None
    cell = record.cells[YEARS.id]
    try:
        if 0 <= (years := parse_number(_UNIT.sub("", text))) <= _MOST_YEARS:
            return years
    except AnswerError:
        pass
    found = "a date, which Excel makes of 5-10" if cell.is_date else f"“{printable(text)}”"
    table.refuse(f"Give the years as one number from 0 to {_MOST_YEARS}, not {found}.", cell)
    return None
