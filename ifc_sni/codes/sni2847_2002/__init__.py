"""SNI 03-2847-2002, structural concrete, told apart from 2013.

The provisions are recalled from it and from ACI 318M-99, not read from the printed standard.
"""

from ifc_sni.codes import sni2847_2013
from ifc_sni.codes.edition import derive
from ifc_sni.codes.sni2847_2002 import clauses
from ifc_sni.codes.sni2847_2002.changes import (
    MAX_FY_CONFINEMENT,
    MAX_FY_SHEAR,
    PHI_JOINT,
    PHI_PLAIN,
    PHI_SHEAR_BRITTLE,
    PHI_SPIRAL,
    PHI_TENSION,
    PHI_TIED,
    beta1,
    development_length,
    ductile_strain,
    hook_development_length,
    is_deep_beam,
    max_slab_bar_spacing,
    max_wall_bar_spacing,
    min_beam_depth,
    min_flat_slab_thickness,
    min_flexural_strain,
    min_one_way_thickness,
    min_slab_steel_ratio,
    min_two_way_thickness,
    min_wall_steel_ratios,
    moment_gradient_factor,
    phi_column,
    phi_flexure,
    rupture_modulus,
)
from ifc_sni.codes.sni2847_2002.combinations import STATES_COMBINATIONS, strength_combinations
from ifc_sni.codes.sni2847_2002.frames import (
    column_hoop_zone,
    hinge_gravity,
    hinge_shear_limit,
    is_short_ordinary_column,
    joint_shear_coefficient,
    max_boundary_hoop_spacing,
    max_special_beam_hoop_spacing,
    max_special_beam_overhang,
    max_special_wall_shear,
    min_special_beam_width,
    needs_two_curtains,
    wall_shear_coefficient,
)
from ifc_sni.codes.sni2847_2002.shear import (
    concrete_shear_strength,
    cracking_torsion,
    max_shear_torsion_stress,
    max_stirrup_shear,
    max_stirrup_spacing,
    max_wall_shear,
    min_shear_steel,
    punching_strength,
    shear_friction_strength,
    threshold_torsion,
)

__all__ = [
    "MAX_FY_CONFINEMENT",
    "MAX_FY_SHEAR",
    "PHI_JOINT",
    "PHI_PLAIN",
    "PHI_SHEAR_BRITTLE",
    "PHI_SPIRAL",
    "PHI_TENSION",
    "PHI_TIED",
    "STATES_COMBINATIONS",
    "beta1",
    "clauses",
    "column_hoop_zone",
    "concrete_shear_strength",
    "cracking_torsion",
    "development_length",
    "ductile_strain",
    "hinge_gravity",
    "hinge_shear_limit",
    "hook_development_length",
    "is_deep_beam",
    "is_short_ordinary_column",
    "joint_shear_coefficient",
    "max_boundary_hoop_spacing",
    "max_shear_torsion_stress",
    "max_slab_bar_spacing",
    "max_special_beam_hoop_spacing",
    "max_special_beam_overhang",
    "max_special_wall_shear",
    "max_stirrup_shear",
    "max_stirrup_spacing",
    "max_wall_bar_spacing",
    "max_wall_shear",
    "min_beam_depth",
    "min_flat_slab_thickness",
    "min_flexural_strain",
    "min_one_way_thickness",
    "min_shear_steel",
    "min_slab_steel_ratio",
    "min_special_beam_width",
    "min_two_way_thickness",
    "min_wall_steel_ratios",
    "moment_gradient_factor",
    "needs_two_curtains",
    "phi_column",
    "phi_flexure",
    "punching_strength",
    "rupture_modulus",
    "shear_friction_strength",
    "strength_combinations",
    "threshold_torsion",
    "wall_shear_coefficient",
]

derive(
    __name__,
    sni2847_2013,
    standard=clauses.STANDARD,
    shared="""
        BEAM_HINGE_SHARE BLOCK_INTENSITY BRACED_STABILITY_INDEX CIRCLE_DEPTH_RATIO
        COLUMNS_TAKE_HINGE_FORCES CRUSHING_STRAIN CriticalSection EDGE_BEAM_STIFFNESS
        FLAT_SLAB_STIFFNESS FRICTION_ROUGHENED FRICTION_SMOOTH INERTIA_BEAM INERTIA_COLUMN
        INERTIA_FLAT_SLAB INERTIA_WALL_UNCRACKED MAX_COLUMN_STEEL_RATIO MAX_FY
        MAX_SINGLE_CURTAIN_WALL MAX_SPECIAL_BEAM_STEEL_RATIO MAX_SPECIAL_COLUMN_STEEL_RATIO
        MAX_SPIRAL_GAP MAX_UNHELD_BAR_GAP MIN_BARS_SPIRAL MIN_BARS_TIED MIN_COLUMN_STEEL_RATIO
        MIN_CONTINUOUS_BARS MIN_DOWEL_RATIO MIN_FC MIN_FC_SPECIAL MIN_LAYER_GAP
        MIN_SPECIAL_WALL_RATIO MIN_SPIRAL_GAP PHI_BEARING PHI_SHEAR PROBABLE_STRESS_RATIO
        SPAN_RATIO_FLOOR_LIVE SPAN_RATIO_ROBUST_FINISHES SPAN_RATIO_ROOF_LIVE STEEL_MODULUS
        STRONG_COLUMN_RATIO SWAY_SLENDERNESS_LIMIT TorsionNeeds TwistedWeb WALL_DEPTH_RATIO
        axial_tension_strength beam_hoop_zone beam_share bearing_strength boundary_hoop_ratio
        boundary_length boundary_neutral_axis_limit boundary_stress_limit braced_design_moment
        braced_magnifier braced_slenderness_limit column_hinge_moment column_stiffness
        column_strip_share confinement_spacing confines_joint_face cracking_moment critical_load
        critical_section design_axial_strength edge_transfer_moment effective_inertia
        effective_length_factor elastic_modulus flange_overhang footing_moment footing_shear
        hinge_moment ignores_concrete_shear inner_transfer_moment is_drop_panel is_highly_loaded
        is_shallow_beam joint_area joint_demand joint_hook_length joint_shear joint_shear_strength
        long_term_multiplier max_boundary_held_spacing max_flexural_steel max_frame_stirrup_spacing
        max_held_bar_spacing max_intermediate_beam_hoop_spacing max_intermediate_column_hoop_spacing
        max_shrinkage_bar_spacing max_special_column_hoop_spacing max_special_column_tie_spacing
        max_tie_beam_spacing max_tie_spacing max_torsion_spacing min_beam_bar_gap
        min_boundary_thickness min_column_bar_gap min_column_moment min_cover
        min_face_sagging_strength min_flexural_steel min_footing_depth min_hoop_ratio
        min_joint_depth min_span_strength min_special_beam_span min_special_column_side
        min_special_spiral_ratio min_spiral_ratio min_tie_beam_side min_tie_diameter
        min_torsion_bars min_wall_thickness needs_min_shear_steel nominal_moment one_way_shear
        peak_soil_pressure phi_compression plain_moment_strength probable_moment punching_stress
        radius_of_gyration required_axial_steel required_flexural_steel required_shear_steel
        required_torsion_bars required_torsion_stirrups shear_torsion_stress shear_transfer_share
        slab_beam_overhang special_wall_shear_strength squash_load static_moment
        static_moment_shares stirrup_shear_strength stress_block_depth sway_magnifier sway_shear
        MAX_SWAY_MAGNIFIER tension_flange_width
        tension_strain tie_beam_force torsion_needs
    """,
    lacks={
        "a limit on second-order moments": "MAX_SECOND_ORDER_RATIO",
        "limits stated as a strain": "MIN_FLEXURAL_STRAIN TENSION_CONTROLLED_STRAIN",
    },
    unknown={
        "crack control": "max_crack_control_spacing",
        "the grade of bars in ductile frames": "MAX_FY_SPECIAL",
        "splices and bars in compression": """
            tension_lap_length
        """,
    },
)
