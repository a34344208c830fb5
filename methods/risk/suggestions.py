"""Our own ideas for measures. How much any of them helps is the analyst's judgement."""

from functools import cache

from methods.risk.model import EffectKind
from methods.slim.factors import COMMON_PSFS
from methods.tables import read_table


def suggestions(kind: EffectKind, item: str, title: str) -> list[str]:
    """Empty for a condition or factor of the study's own, even if it reuses one of our ids.

    >>> suggestions("epc", "EPC2", "Time shortage (EPC2)")[0]
    'Plan a protected time slot that allows for checking'
    >>> suggestions("epc", "EPC2", "Ice on deck (EPC2)")
    []
    """
    if kind in ("epc", "rating"):
        item = _ids_by_title().get(title.removesuffix(f" ({item})").casefold(), "")
    return list(read_table("suggestions")[kind].get(item, []))


@cache
def _ids_by_title() -> dict[str, str]:
    epcs = {epc["title"].casefold(): epc["id"] for epc in read_table("conditions")["epcs"]}
    return epcs | {psf.title.casefold(): psf.id for psf in COMMON_PSFS}
