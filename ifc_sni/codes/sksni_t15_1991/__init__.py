"""SK SNI T-15-1991-03, structural concrete, told apart from 2002.

The provisions come from design studies that used it, or are recalled from ACI 318M-83. None was
read from the printed standard.
"""

from ifc_sni.codes import sni2847_2002
from ifc_sni.codes.edition import derive
from ifc_sni.codes.sksni_t15_1991 import clauses
from ifc_sni.codes.sksni_t15_1991.changes import (
    BRACED_STABILITY_INDEX,
    FLAT_SLAB_STIFFNESS,
    INERTIA_BEAM,
    INERTIA_COLUMN,
    INERTIA_FLAT_SLAB,
    INERTIA_WALL_UNCRACKED,
    PHI_BEARING,
    PHI_SHEAR,
    beta1,
    braced_magnifier,
    braced_slenderness_limit,
    development_length,
    max_shrinkage_bar_spacing,
    max_slab_bar_spacing,
    min_cover,
    min_flat_slab_thickness,
    min_flexural_steel,
    min_shear_steel,
    min_slab_steel_ratio,
    min_two_way_thickness,
    punching_strength,
    sway_magnifier,
    tension_flange_width,
)
from ifc_sni.codes.sksni_t15_1991.combinations import strength_combinations
from ifc_sni.codes.sksni_t15_1991.frames import (
    BEAM_HINGE_SHARE,
    COLUMNS_TAKE_HINGE_FORCES,
    OTHER_DIRECTION,
    PHI_JOINT,
    column_hinge_load,
    column_hinge_moment,
    column_hoop_zone,
    hinge_gravity,
    hinge_moment,
    hinge_shear_limit,
    ignores_concrete_shear,
    joint_area,
    joint_demand,
    joint_shear_coefficient,
    level_reduction,
    max_special_beam_hoop_spacing,
    max_special_column_hoop_spacing,
    max_special_column_tie_spacing,
    min_hoop_ratio,
)
from ifc_sni.codes.sksni_t15_1991.torsion import cracking_torsion, threshold_torsion, torsion_needs

__all__ = [
    "BEAM_HINGE_SHARE",
    "BRACED_STABILITY_INDEX",
    "COLUMNS_TAKE_HINGE_FORCES",
    "FLAT_SLAB_STIFFNESS",
    "INERTIA_BEAM",
    "INERTIA_COLUMN",
    "INERTIA_FLAT_SLAB",
    "INERTIA_WALL_UNCRACKED",
    "OTHER_DIRECTION",
    "PHI_BEARING",
    "PHI_JOINT",
    "PHI_SHEAR",
    "beta1",
    "braced_magnifier",
    "braced_slenderness_limit",
    "clauses",
    "column_hinge_load",
    "column_hinge_moment",
    "column_hoop_zone",
    "cracking_torsion",
    "development_length",
    "hinge_gravity",
    "hinge_moment",
    "hinge_shear_limit",
    "ignores_concrete_shear",
    "joint_area",
    "joint_demand",
    "joint_shear_coefficient",
    "level_reduction",
    "max_shrinkage_bar_spacing",
    "max_slab_bar_spacing",
    "max_special_beam_hoop_spacing",
    "max_special_column_hoop_spacing",
    "max_special_column_tie_spacing",
    "min_cover",
    "min_flat_slab_thickness",
    "min_flexural_steel",
    "min_hoop_ratio",
    "min_shear_steel",
    "min_slab_steel_ratio",
    "min_two_way_thickness",
    "punching_strength",
    "strength_combinations",
    "sway_magnifier",
    "tension_flange_width",
    "threshold_torsion",
    "torsion_needs",
]

derive(
    __name__,
    sni2847_2002,
    standard=clauses.STANDARD,
    shared="""
        BLOCK_INTENSITY CIRCLE_DEPTH_RATIO CRUSHING_STRAIN CriticalSection EDGE_BEAM_STIFFNESS
        FRICTION_ROUGHENED FRICTION_SMOOTH MAX_COLUMN_STEEL_RATIO MAX_FY MAX_FY_CONFINEMENT
        MAX_FY_SHEAR MAX_SINGLE_CURTAIN_WALL MAX_SPECIAL_COLUMN_STEEL_RATIO MAX_SPIRAL_GAP
        MAX_UNHELD_BAR_GAP MIN_BARS_SPIRAL MIN_BARS_TIED MIN_COLUMN_STEEL_RATIO MIN_CONTINUOUS_BARS
        MIN_DOWEL_RATIO MIN_LAYER_GAP MIN_SPIRAL_GAP PHI_SPIRAL PHI_TENSION PHI_TIED
        PROBABLE_STRESS_RATIO SPAN_RATIO_FLOOR_LIVE SPAN_RATIO_ROBUST_FINISHES SPAN_RATIO_ROOF_LIVE
        STATES_COMBINATIONS STEEL_MODULUS SWAY_SLENDERNESS_LIMIT TorsionNeeds TwistedWeb
        WALL_DEPTH_RATIO axial_tension_strength beam_hoop_zone beam_share bearing_strength
        braced_design_moment column_stiffness column_strip_share concrete_shear_strength
        confines_joint_face cracking_moment critical_load critical_section design_axial_strength
        ductile_strain edge_transfer_moment effective_inertia effective_length_factor
        elastic_modulus flange_overhang footing_moment footing_shear hook_development_length
        inner_transfer_moment is_deep_beam is_drop_panel is_highly_loaded is_shallow_beam
        is_short_ordinary_column joint_shear_strength long_term_multiplier max_flexural_steel
        max_frame_stirrup_spacing max_held_bar_spacing max_special_beam_overhang max_stirrup_shear
        max_stirrup_spacing max_tie_spacing max_wall_bar_spacing max_wall_shear min_beam_bar_gap
        min_beam_depth min_column_bar_gap min_column_moment min_face_sagging_strength
        min_flexural_strain min_footing_depth min_one_way_thickness min_span_strength
        min_special_beam_span min_special_beam_width min_special_column_side
        min_special_spiral_ratio min_spiral_ratio min_tie_diameter min_wall_steel_ratios
        min_wall_thickness moment_gradient_factor needs_min_shear_steel nominal_moment one_way_shear
        peak_soil_pressure phi_column phi_compression phi_flexure probable_moment punching_stress
        radius_of_gyration required_axial_steel required_flexural_steel required_shear_steel
        rupture_modulus shear_friction_strength shear_transfer_share slab_beam_overhang squash_load
        static_moment static_moment_shares stirrup_shear_strength stress_block_depth sway_shear
        tension_strain tie_beam_force
    """,
    lacks={
        "a limit on second-order moments": "MAX_SECOND_ORDER_RATIO MAX_SWAY_MAGNIFIER",
        "limits stated as a strain": "MIN_FLEXURAL_STRAIN TENSION_CONTROLLED_STRAIN",
        "a ratio of column to beam strength": "STRONG_COLUMN_RATIO",
        "torsion as a space truss": """
            max_shear_torsion_stress max_torsion_spacing min_torsion_bars required_torsion_bars
            required_torsion_stirrups shear_torsion_stress
        """,
        "joint shear from the bars' force": "joint_shear",
    },
    unknown={
        "crack control": "max_crack_control_spacing",
        "the grade of bars in ductile frames": "MAX_FY_SPECIAL",
        "splices and bars in compression": """
            tension_lap_length
        """,
        "the least concrete strength": "MIN_FC MIN_FC_SPECIAL",
        "plain concrete": "PHI_PLAIN plain_moment_strength",
        "the most steel in a ductile beam": "MAX_SPECIAL_BEAM_STEEL_RATIO",
        "frames of limited ductility": """
            max_intermediate_beam_hoop_spacing max_intermediate_column_hoop_spacing
        """,
        "the anchorage of bars in joints": "joint_hook_length min_joint_depth",
        "the size and ties of tie beams": "max_tie_beam_spacing min_tie_beam_side",
        "ductile walls": """
            MIN_SPECIAL_WALL_RATIO PHI_SHEAR_BRITTLE boundary_hoop_ratio boundary_length
            boundary_neutral_axis_limit boundary_stress_limit confinement_spacing
            max_boundary_held_spacing max_boundary_hoop_spacing max_special_wall_shear
            min_boundary_thickness needs_two_curtains special_wall_shear_strength
            wall_shear_coefficient
        """,
    },
)
