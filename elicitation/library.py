"""What the library's tables must look like, and the published ones that they may start from."""

from collections.abc import Collection, Iterable, Mapping
from typing import Annotated, Any

from pydantic import AfterValidator, Field, ValidationError

from elicitation.documents import free_id
from elicitation.errors import Refused
from elicitation.models import LibraryEntry
from methods import limits
from methods.fields import Part, Text, Title, distinct_ids
from methods.heart.model import EpcTable, HeartAssessment, TypeTable
from methods.refusals import Path, explain
from methods.slim.factors import COMMON_PSFS
from methods.slim.model import Psf, Scale, SlimAssessment

Kind = LibraryEntry.Kind


class PsfSet(Part):
    """Factors from one source. A study takes them one by one."""

    title: Title
    source: Text
    psfs: Annotated[
        list[Psf],
        Field(min_length=1, max_length=limits.TABLE_ENTRIES),
        AfterValidator(distinct_ids),
    ]


_MODELS: dict[str, type[Part]] = {
    Kind.EPCS: EpcTable,
    Kind.TYPES: TypeTable,
    Kind.PSFS: PsfSet,
    Kind.TERMS: Scale,
}


class BadTable(Refused):
    """Each fault has its path in the table, such as ``("epcs", 2, "multiplier")``."""

    def __init__(self, faults: list[tuple[Path, str]]) -> None:
        super().__init__(*(f"{'.'.join(map(str, path))}: {cause}" for path, cause in faults))
        self.faults = faults


def checked(kind: Kind, content: Mapping[str, Any]) -> dict[str, Any]:
    """The table as a study document spells it. Unlike there, its source cannot be blank."""
    faults: list[tuple[Path, str]] = []
    if not str(content.get("source", "")).strip():
        faults.append((("source",), "must say where the table comes from"))
    try:
        table = _MODELS[kind].model_validate(content)
    except ValidationError as invalid:
        faults += [(error["loc"], explain(error, content).cause) for error in invalid.errors()]
    if faults:
        raise BadTable(faults)
    return table.model_dump(mode="json", exclude_defaults=True)


def built_in(kind: Kind) -> list[dict[str, Any]]:
    """The tables of that kind which come with Hepwise."""
    heart = HeartAssessment(id="heart", title="HEART", method="heart")
    tables: dict[Kind, list[Part]] = {
        Kind.EPCS: [heart.epc_table, heart.model_copy(update={"table": "sohra"}).epc_table],
        Kind.TYPES: [heart.type_table],
        Kind.PSFS: [PsfSet(title="Common factors", source="", psfs=list(COMMON_PSFS))],
        Kind.TERMS: [SlimAssessment(id="slim", title="SLIM", method="slim").term_scale],
    }
    return [table.model_dump(mode="json", exclude_defaults=True) for table in tables[kind]]


def multipliers_within(table: Any, multipliers: Mapping[str, Any]) -> dict[str, Any]:
    """Those of an analyst's own multipliers whose conditions are in the table."""
    heart = {"id": "heart", "title": "HEART", "method": "heart", "table": table}
    present = {epc.id for epc in HeartAssessment.model_validate(heart).epc_table.epcs}
    return {id_: entered for id_, entered in multipliers.items() if id_ in present}


def merged_psfs(psfs: Iterable[Psf]) -> list[Psf]:
    """The first factor of each name, each with an id of its own."""
    merged: dict[str, Psf] = {}
    taken: set[str] = set()
    for psf in psfs:
        if psf.title.casefold() not in merged:
            taken.add(id_ := free_psf_id(psf.id, taken))
            merged[psf.title.casefold()] = psf.model_copy(update={"id": id_})
    return list(merged.values())


def free_psf_id(name: str, taken: Collection[str]) -> str:
    return free_id(name, "factor", taken)
