"""The rules that hold for every equation of shale evaluation."""

import numpy as np
import pytest

from corecast import physics as p
from corecast.errors import InputError

ROCK = p.Archie(0.05)
QUARTZ = p.mix_minerals([(p.MATERIALS["quartz"], 1)])
GAS = p.MATERIALS["gas"]

EQUATIONS = {
    "signs": (lambda a, b: p.gas_shale_signs({"GR": a, "RT": b}, {"GR": 1, "RT": 1}), 120, 9),
    "hole": (p.enlarged_hole, 9, 8.5),
    "density": (p.density_porosity, 2.4, 2.7),
    "sonic": (p.sonic_porosity, 80, 55),
    "neutron": (lambda a, b: p.neutron_density_porosity(a, b, gas=True), 0.1, 0.1),
    "elements": (lambda *a: p.matrix_from_elements(*a)[0], 0.3, 0.1, 0.01, 0.01),
    "minerals": (lambda a, b: p.invert_minerals({"SI": a, "CA": b})[0]["clay"], 0.3, 0.1),
    "kerogen": (p.kerogen_volume, 2.4, 2.7, 0.05),
    "toc": (p.toc_from_kerogen, 0.1, 2.4),
    "parabola": (p.toc_from_porosity, 0.05),
    "archie": (lambda *a: p.archie_saturation(*a, ROCK), 20, 0.1),
    "simandoux": (lambda *a: p.simandoux_saturation(*a, ROCK, shale_resistivity=4), 20, 0.1, 0.3),
    "indonesia": (lambda *a: p.indonesia_saturation(*a, ROCK, shale_resistivity=4), 20, 0.1, 0.3),
    "waxman": (lambda *a: p.waxman_smits_saturation(*a, ROCK, counterion_conductance=4), 9, 0.1, 1),
    "dual": (lambda *a: p.dual_water_saturation(*a, ROCK, bound_water_resistivity=1), 9, 0.1, 0.3),
    "cutoff": (lambda a: p.porosity_above([1, 1], [1, 10], a), 3),
    "variable": (p.variable_t2_cutoff, 3, 100),
    "sdr": (p.sdr_permeability, 0.1, 30),
    "coates": (p.coates_permeability, 0.1, 0.03),
    "adsorbed": (lambda *a: p.adsorbed_gas(*a, p.Isotherm(3, 5, 4, 60)), 30, 3, 90),
    "bg": (p.gas_volume_factor, 30, 90),
    "free": (p.free_gas, 0.05, 0.3, 2.5, 0.004),
    "moduli": (lambda *a: p.Elastic.from_slowness(*a).poisson, 70, 120, 2.5),
    "brittle": (p.elastic_brittleness, 30, 0.2),
    "eaton": (p.eaton_pressure, 70, 30, 90, 80),
    "stress": (lambda *a: p.horizontal_stresses(*a)[0], 70, 30, 30, 0.2),
    "breakdown": (p.breakdown_pressure, 50, 60, 30, 5),
    "class": (p.dingshan_class, 1, 0.6),
    "floor": (p.dingshan_gas_floor, 1, 4, 0.05, 4),
    "index": (lambda a, b: p.composite_index({"toc": a, "porosity": b}), 3, 0.05),
    "template": (lambda *a: p.Template().forward(*a).shear, 0.04, 0.003, 0.5),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", EQUATIONS)
def test_nan_in_gives_nan_out_at_that_depth_alone(name):
    equation, *values = EQUATIONS[name]
    for gap in range(len(values)):
        arguments = [[value, np.nan if i == gap else value] for i, value in enumerate(values)]
        assert np.isnan(equation(*arguments)).tolist() == [False, True]


@pytest.mark.filterwarnings("error")
def test_impossible_readings_give_nan():
    assert np.isnan(p.archie_saturation([-5, 5, 5], [0.1, 0, 12], ROCK)).all()
    assert np.isnan(p.density_porosity(-999.25, 2.65))


@pytest.mark.parametrize(
    "call",
    [
        lambda: p.Archie(rw=0),
        lambda: p.Archie(rw=0.05, n=1),
        lambda: p.density_porosity(2.4, 0.9),
        lambda: p.sonic_porosity(80, 200),
        lambda: p.kerogen_volume(2.4, 2.7, 0.1, kerogen_density=3),
        lambda: p.toc_from_kerogen(0.1, 2.4, conversion=0.5),
        lambda: p.fit_toc_from_porosity([0.1, 0.1, 0.2], [1, 2, 3]),
        lambda: p.simandoux_saturation(5, 0.1, 0.2, ROCK, shale_resistivity=-1),
        lambda: p.porosity_above([1, 1], [10, 1], 3),
        lambda: p.invert_echoes([1, 1, 1], [1, 2], [1, 10]),
        lambda: p.mobility(1, 0),
        lambda: p.Isotherm(-1, 5, 4, 60),
        lambda: p.elastic_brittleness(30, 0.2, young_limits=(50, 10)),
        lambda: p.horizontal_stresses(70, 30, 30, 0.2, biot=1.5),
        lambda: p.horizontal_stresses(70, 30, 30, 0.2, strains=(2e-4, 0)),
        lambda: p.normal_slowness([1, 2], [80, 70], [False, False]),
        lambda: p.composite_index({"toc": [1, 2]}, {"toc": -1}),
        lambda: p.composite_index({"tock": [1, 2]}),
        lambda: p.mix_minerals([(p.MATERIALS["quartz"], 0.9)]),
        lambda: p.mix_minerals([(GAS, 1)]),
        lambda: p.eias(QUARTZ, GAS, 0.1, 0.01, crack_share=2),
        lambda: p.eias(QUARTZ, GAS, 0.1, 0.01, crack_share=0.1, frequency="medium"),
        lambda: p.Template(porosity=(0.06, 0.01)),
        lambda: p.Template(quartz=(0.2, 0.9)),
        lambda: p.Template(minerals={"calcit": 0.1}),
        lambda: p.TemplateInverter(noise=0),
    ],
)
def test_impossible_parameters_are_errors(call):
    with pytest.raises(InputError):
        call()
