"""The editions that there are, and the set of them that one building is checked to."""

from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Any, Protocol, Self

from ifc_sni.codes import sni1727_2020
from ifc_sni.codes.clause import Clause
from ifc_sni.codes.combination import Combination
from ifc_sni.codes.edition import gap_in

# For each subject, each edition's package, the latest first.
EDITIONS = {
    "concrete": {
        "SNI 2847:2019": "sni2847_2019",
        "SNI 2847:2013": "sni2847_2013",
        "SNI 03-2847-2002": "sni2847_2002",
        "SK SNI T-15-1991-03": "sksni_t15_1991",
    },
    "seismic": {
        "SNI 1726:2019": "sni1726_2019",
        "SNI 1726:2012": "sni1726_2012",
        "SNI 03-1726-2002": "sni1726_2002",
        "PPKGURG 1987": "ppkgurg_1987",
    },
    "loads": {
        "SNI 1727:2020": "sni1727_2020",
        "SNI 1727:2013": "sni1727_2013",
        "PPIUG 1983": "ppiug_1983",
    },
    "steel": {
        "SNI 1729:2020": "sni1729_2020",
        "SNI 1729:2015": "sni1729_2015",
        "PPBBI 1984": "ppbbi_1984",
        "AISC ASD 1989": "aisc_asd_1989",
    },
}


def package(subject: str, edition: str | None = None) -> ModuleType:
    """Return the formulas of an edition, or of the latest."""
    editions = EDITIONS[subject]
    return import_module(f"ifc_sni.codes.{editions[edition or next(iter(editions))]}")


class Choice(Protocol):
    """The `[codes]` table of a project file."""

    concrete: str
    seismic: str
    loads: str
    steel: str


@dataclass(frozen=True, slots=True)
class Standards:
    """Packages of `codes`. Every edition of a standard answers for the same names."""

    seismic: ModuleType
    loads: ModuleType
    concrete: ModuleType
    steel: ModuleType

    @classmethod
    def of(cls, choice: Choice) -> Self:
        """Return the editions that a project names."""
        return cls(
            package("seismic", choice.seismic),
            package("loads", choice.loads),
            package("concrete", choice.concrete),
            package("steel", choice.steel),
        )

    def cite(self, clause: Clause) -> Clause:
        """Return the chosen edition's citation for one of a latest edition's `clauses`."""
        for subject in ("concrete", "seismic", "loads"):
            latest = getattr(package(subject), "clauses", None)
            for name, value in vars(latest).items() if latest else ():
                if value is clause:
                    own: Clause = getattr(getattr(self, subject).clauses, name)
                    return own
        newest, chosen = package("steel").cite, self.steel.cite
        cites = {newest.standard: chosen, newest.seismic_standard: chosen.seismic}
        return cites[clause.standard](clause.number) if clause.standard in cites else clause

    def strength_combinations(self, cases: Iterable[str], **earthquake: Any) -> list[Combination]:
        """Return the factored combinations, each from the standard that its load was meant for.

        Until 2013 the concrete standard stated them all. A wind or an earthquake of a later
        edition keeps the factors that were written for it.
        """
        present = list(cases)
        loads = sni1727_2020 if gap_in(self.loads, "strength_combinations") else self.loads
        later: list[Combination] = loads.strength_combinations(present, **earthquake)
        if not self.concrete.STATES_COMBINATIONS:
            return later

        def is_later(combination: Combination) -> bool:
            if combination.seismic:
                return bool(self.seismic.STATES_COMBINATIONS)
            return combination.wind and self.loads.STRENGTH_LEVEL_WIND

        stated = self.concrete.strength_combinations(present, **earthquake)
        return [each for each in stated if not is_later(each)] + list(filter(is_later, later))
