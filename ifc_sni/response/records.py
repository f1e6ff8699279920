"""The response in the units and under the names that users read."""

from collections.abc import ItemsView, Iterator, Mapping
from dataclasses import dataclass
from itertools import repeat
from typing import Any

import numpy as np

from ifc_sni.model.source import Floats
from ifc_sni.response.frame import FrameResponse
from ifc_sni.response.quake import Quake
from ifc_sni.units import KN, KNM, KPA, M

Record = dict[str, Any]

_FORCES = {"N_kN": KN, "V_kN": KN, "M_kNm": KNM, "V_minor_kN": KN, "M_minor_kNm": KNM, "T_kNm": KNM}
_PARTS_OF_OTHER_CASES = ("L ", "Wt")


@dataclass(frozen=True, slots=True, eq=False)
class ElementForces(Mapping[str, dict[str, list[float]]]):
    """One element's forces by case. The lists are made on demand, since a tower has very many."""

    cases: tuple[str, ...]
    table: Floats  # (cases, 6, 3)

    def __getitem__(self, case: str) -> dict[str, list[float]]:
        if case not in self.cases:
            raise KeyError(case)
        return dict(zip(_FORCES, self.table[self.cases.index(case)].tolist(), strict=True))

    def items(self) -> ItemsView[str, dict[str, list[float]]]:
        """Make all the lists at once, which is quicker."""
        named = map(dict, map(zip, repeat(_FORCES), self.table.tolist()))
        return dict(zip(self.cases, named, strict=True)).items()

    def __iter__(self) -> Iterator[str]:
        return iter(self.cases)

    def __len__(self) -> int:
        return len(self.cases)


def force_records(response: FrameResponse) -> dict[int, ElementForces]:
    """Return the forces at the start, middle and end of each element that has them."""
    by_case = response.element_forces
    cases = tuple(case for case in by_case if not case.startswith(_PARTS_OF_OTHER_CASES))
    table = np.stack([by_case[case] for case in cases], axis=1) / list(_FORCES.values())
    table = table.swapaxes(2, 3).round(3) + 0.0  # adding zero turns -0.0 into 0.0
    keys = response.structure.members.tolist()
    return {key: ElementForces(cases, own) for key, own in zip(keys, table, strict=True)}


def seismic_record(response: FrameResponse) -> Record | None:
    """Return the earthquake analysis, if there is one."""
    quake = response.quake
    if quake is None:
        return None
    basis, system, mapped = quake.basis, quake.system, quake.basis.mapped
    fa, fv = basis.coefficients or (None, None)
    return {
        "SDS": mapped and mapped.sds,
        "SD1": mapped and mapped.sd1,
        "category": basis.category,
        "zone": basis.zone,
        "W_kN": float(quake.weights.sum()) / KN,
        "site_class": basis.site_class if mapped else None,
        "soil": None if mapped else basis.site_class or None,
        "Fa": fa,
        "Fv": fv,
        "risk_category": basis.risk,
        "Ie": basis.importance,
        "system": system.name,
        **dict.fromkeys(("R", "Omega0", "Cd", "K")),
        **quake.figures,
        "rho": mapped and quake.rho,
        "procedure": "modal" if quake.modal else "static",
        "p_delta": response.second_order,
        "angle_deg": float(np.degrees(response.structure.layout.net.building.angle)),
        "irregularities": sorted(each.value for each in quake.irregularities),
        "x": _direction(quake, 0),
        "y": _direction(quake, 1),
        "storeys": [
            _level(response, floor)
            | {"weight_kN": float(quake.weights[floor]) / KN}
            | {name: _storey(quake, floor, axis) for axis, name in enumerate("xy")}
            for floor in range(len(response.floors))
        ],
    }


def wind_record(response: FrameResponse) -> Record | None:
    """Return the wind on the walls, if there is any."""
    wind = response.wind
    if wind is None:
        return None
    forces = (wind.forces / KN).tolist()
    return {
        "speed_m_s": wind.speed,
        "exposure": wind.exposure,
        "qh_kPa": wind.pressure / KPA,
        **{
            name: {
                "G": wind.gust[axis],
                "V_kN": sum(pair[axis] for pair in forces),
                "minimum_governs": wind.minimum_governs[axis],
            }
            for axis, name in enumerate("xy")
        },
        "storeys": [
            _level(response, floor) | {"x": {"force_kN": x}, "y": {"force_kN": y}}
            for floor, (x, y) in enumerate(forces)
        ],
    }


def _level(response: FrameResponse, floor: int) -> Record:
    origin = response.structure.layout.net.building.source.origin[2]
    elevation = float(response.floors.level[floor] + origin) / M
    return {"name": response.storeys.names[floor], "elevation_m": round(elevation, 3)}


def _direction(quake: Quake, axis: int) -> Record:
    static = quake.directions[axis]
    record = {
        "T_model_s": static.model_period,
        "Ta_s": static.approximate_period,
        "T_s": static.period,
        "Cs": static.cs,
        "V_kN": static.shear / KN,
        "top_force_kN": static.top_force / KN,
        "applied_kN": float(quake.forces[:, axis].sum()) / KN,
    }
    if not quake.modal:
        return record
    modal = quake.modal[axis]
    return record | {
        "modes": modal.modes,
        "mass_share": modal.mass_share,
        "V_modal_kN": modal.shear / KN,
        "scale": modal.scale,
    }


def _storey(quake: Quake, floor: int, axis: int) -> Record:
    return {
        "force_kN": float(quake.forces[floor, axis]) / KN,
        "drift_mm": float(quake.drift[floor, axis]),
        "drift_limit_mm": float(quake.drift_limit[floor, axis]),
        "theta": quake.basis.mapped and float(quake.stability[floor, axis]),
        "Ax": quake.basis.mapped and float(quake.torsion_amplifier[floor, axis]),
    }
