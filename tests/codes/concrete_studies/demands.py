"""Steps of the 1991 studies that several kinds of member share."""

from ifc_sni.codes import sksni_t15_1991 as old
from ifc_sni.design.concrete.slabs import strip
from ifc_sni.project.notation import bar_area

OMEGA = 4.0  # 4/K, with K = 1


def elastic(gravity, quake):
    """Return the 1991 combination with the earthquake at its elastic size."""
    rows = old.strength_combinations(["D", "Ex"], rho=OMEGA)
    return max(row.apply({"D": gravity, "Ex": quake}) for row in rows if row.seismic)


def with_hinges(gravity):
    return old.hinge_gravity(sds=0.0)["D"] * gravity


def spacing(av, vu, vc, fyt, d):
    return av / old.required_shear_steel(vu=vu, vc=vc, phi=old.PHI_SHEAR, fyt=fyt, d=d)


def slab_steel(moment, fc, fy, d, h):
    """The studies hold slabs to a beam's least steel too, which ifc-sni does not."""
    steel = strip.required_steel(old, moment, fc, fy, d)
    least = old.min_flexural_steel(fc=fc, fy=fy, bw=1.0, d=d, required=steel)
    return 1000 * max(steel, least, old.min_slab_steel_ratio(fy=fy) * h)


def slab_moment(fc, fy, bar, apart, d):
    design = strip.moment_strength(old, strip.Strip(fc, fy, bar_area(bar) / apart, d))
    return design / old.PHI_TENSION / 1000
