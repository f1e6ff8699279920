"""What ifclite leaves out of a body or an opening without a word."""

from ifc_sni.ifc.entity import Entity, all_of
from ifc_sni.ifc.usage import climb, products_using

FACETED = frozenset({"IfcFacetedBrep", "IfcTriangulatedFaceSet", "IfcPolygonalFaceSet"})
KNOWN_SOLIDS = FACETED | {
    "IfcAdvancedBrep",
    "IfcBlock",
    "IfcBooleanClippingResult",
    "IfcBooleanResult",
    "IfcExtrudedAreaSolid",
    "IfcExtrudedAreaSolidTapered",
    "IfcFaceBasedSurfaceModel",
    "IfcFixedReferenceSweptAreaSolid",
    "IfcRevolvedAreaSolid",
    "IfcShellBasedSurfaceModel",
    "IfcSurfaceCurveSweptAreaSolid",
    "IfcSweptDiskSolid",
}
_UNKNOWN_PROFILES = (
    "IfcCenterLineProfileDef",
    "IfcCraneRailAShapeProfileDef",
    "IfcCraneRailFShapeProfileDef",
    "IfcEllipseProfileDef",
    "IfcTrapeziumProfileDef",
)


def with_unknown_profiles(model: Entity) -> set[int]:
    """Return the ids of the products drawn with a profile that ifclite cannot make.

    Among those is an equal angle that leaves its width unstated.
    """
    profiles = [profile for name in _UNKNOWN_PROFILES for profile in all_of(model, name)]
    profiles += [angle for angle in model.by_type("IfcLShapeProfileDef") if angle[4] is None]
    splined = climb(
        model, all_of(model, "IfcBSplineCurve"), ("IfcCurve", "IfcCompositeCurveSegment")
    )
    profiles += [user for user in splined if user.is_a("IfcProfileDef")]
    return products_using(model, profiles)
