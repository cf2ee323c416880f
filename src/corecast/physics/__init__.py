"""Equations as pure functions on arrays.

NaN in gives NaN out, as does a reading that an equation cannot use. Impossible parameters are
errors. Results are not clipped to a physical range unless the function says so.
"""

from corecast.physics._eias import MATERIALS, Material, eias, mix_minerals
from corecast.physics._elastic import MUDROCK_LINE as MUDROCK_LINE
from corecast.physics._elastic import RICKMAN_POISSON as RICKMAN_POISSON
from corecast.physics._elastic import RICKMAN_YOUNG as RICKMAN_YOUNG
from corecast.physics._elastic import (
    Elastic,
    elastic_brittleness,
    mineral_brittleness,
    mudrock_shear_slowness,
)
from corecast.physics._elastic import fit_line as fit_line
from corecast.physics._gas import (
    Isotherm,
    adsorbed_gas,
    free_gas,
    gas_volume_factor,
    maturity_index,
)
from corecast.physics._gas_shale import GAS_SHALE_SIDES as GAS_SHALE_SIDES
from corecast.physics._gas_shale import enlarged_hole as enlarged_hole
from corecast.physics._gas_shale import gas_shale_signs
from corecast.physics._kerogen import (
    fit_toc_from_porosity,
    kerogen_from_toc,
    kerogen_volume,
    toc_from_kerogen,
    toc_from_porosity,
)
from corecast.physics._minerals import ELEMENT_RESPONSES as ELEMENT_RESPONSES
from corecast.physics._minerals import LOG_ERRORS as LOG_ERRORS
from corecast.physics._minerals import LOG_RESPONSES as LOG_RESPONSES
from corecast.physics._minerals import invert_minerals
from corecast.physics._nmr import FLUID_REGIONS as FLUID_REGIONS
from corecast.physics._nmr import (
    FluidRegion,
    invert_echoes,
    porosity_above,
    split_t1_t2,
    t2_log_mean,
    variable_t2_cutoff,
)
from corecast.physics._permeability import (
    capillary_pressure,
    coates_permeability,
    sdr_permeability,
)
from corecast.physics._permeability import mobility as mobility
from corecast.physics._porosity import (
    density_porosity,
    matrix_from_elements,
    neutron_density_porosity,
    sonic_porosity,
)
from corecast.physics._quality import INDEX_PARTS as INDEX_PARTS
from corecast.physics._quality import (
    composite_index,
    fit_index_weights,
    quality_class,
)
from corecast.physics._quality import dingshan_class as dingshan_class
from corecast.physics._quality import dingshan_elastic_window as dingshan_elastic_window
from corecast.physics._quality import dingshan_gas_floor as dingshan_gas_floor
from corecast.physics._saturation import (
    Archie,
    archie_saturation,
    dual_water_saturation,
    indonesia_saturation,
    simandoux_saturation,
    waxman_smits_saturation,
)
from corecast.physics._stress import (
    breakdown_pressure,
    eaton_pressure,
    horizontal_stresses,
    hydrostatic_pressure,
    normal_slowness,
    overburden,
    stress_azimuth,
)
from corecast.physics._stress import fracture_toughness as fracture_toughness
from corecast.physics._template import Template
from corecast.physics._template_calibration import calibrate_template
from corecast.physics._template_inversion import TemplateInversion, TemplateInverter
from corecast.physics._toc import OVERLAY as OVERLAY
from corecast.physics._toc import (
    Baseline,
    ClayIndicatorFit,
    DeltaLogRFit,
    FourParameterFit,
    clay_indicator,
    clay_indicator_toc,
    delta_log_r,
    four_parameter_toc,
    improved_delta_log_r,
    maturity_from_reflectance,
    passey_toc,
    schmoker_organic_volume,
    schmoker_toc,
    uranium_toc,
)
from corecast.physics._toc_grades import SOURCE_ROCK_GRADES as SOURCE_ROCK_GRADES
from corecast.physics._toc_grades import source_rock_grade, source_rock_thickness
from corecast.physics._toc_presets import BEDDING_PRESETS as BEDDING_PRESETS
from corecast.physics._toc_presets import (
    DELTA_LOG_R_PRESETS,
    FOUR_PARAMETER_PRESETS,
    MINERAL_PRESETS,
    REGRESSION_PRESETS,
    TEXTURE_PRESETS,
    LinearFit,
    linear_toc,
)
from corecast.physics._toc_presets import SCHMOKER_PRESETS as SCHMOKER_PRESETS

__all__ = [
    "DELTA_LOG_R_PRESETS",
    "FOUR_PARAMETER_PRESETS",
    "MATERIALS",
    "MINERAL_PRESETS",
    "REGRESSION_PRESETS",
    "TEXTURE_PRESETS",
    "Archie",
    "Baseline",
    "ClayIndicatorFit",
    "DeltaLogRFit",
    "Elastic",
    "FluidRegion",
    "FourParameterFit",
    "Isotherm",
    "LinearFit",
    "Material",
    "Template",
    "TemplateInversion",
    "TemplateInverter",
    "adsorbed_gas",
    "archie_saturation",
    "breakdown_pressure",
    "calibrate_template",
    "capillary_pressure",
    "clay_indicator",
    "clay_indicator_toc",
    "coates_permeability",
    "composite_index",
    "delta_log_r",
    "density_porosity",
    "dual_water_saturation",
    "eaton_pressure",
    "eias",
    "elastic_brittleness",
    "fit_index_weights",
    "fit_toc_from_porosity",
    "four_parameter_toc",
    "free_gas",
    "gas_shale_signs",
    "gas_volume_factor",
    "horizontal_stresses",
    "hydrostatic_pressure",
    "improved_delta_log_r",
    "indonesia_saturation",
    "invert_echoes",
    "invert_minerals",
    "kerogen_from_toc",
    "kerogen_volume",
    "linear_toc",
    "matrix_from_elements",
    "maturity_from_reflectance",
    "maturity_index",
    "mineral_brittleness",
    "mix_minerals",
    "mudrock_shear_slowness",
    "neutron_density_porosity",
    "normal_slowness",
    "overburden",
    "passey_toc",
    "porosity_above",
    "quality_class",
    "schmoker_organic_volume",
    "schmoker_toc",
    "sdr_permeability",
    "simandoux_saturation",
    "sonic_porosity",
    "source_rock_grade",
    "source_rock_thickness",
    "split_t1_t2",
    "stress_azimuth",
    "t2_log_mean",
    "toc_from_kerogen",
    "toc_from_porosity",
    "uranium_toc",
    "variable_t2_cutoff",
    "waxman_smits_saturation",
]
