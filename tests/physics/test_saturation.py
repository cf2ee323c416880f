import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from corecast import physics
from corecast.physics import Archie

SHALY = {
    "simandoux": (physics.simandoux_saturation, {"shale_resistivity": 4}),
    "original": (physics.simandoux_saturation, {"shale_resistivity": 4, "modified": False}),
    "indonesia": (physics.indonesia_saturation, {"shale_resistivity": 4}),
    "nigeria": (physics.indonesia_saturation, {"shale_resistivity": 4, "shale_exponent": 1.4}),
    "waxman": (physics.waxman_smits_saturation, {"counterion_conductance": 8}),
    "dual": (physics.dual_water_saturation, {"bound_water_resistivity": 0.1}),
}


def conductivity(model, sw, porosity, clay, rock):
    pores = porosity**rock.m * sw**rock.n / rock.a
    root = np.sqrt(porosity**rock.m / (rock.a * rock.rw))
    return {
        "simandoux": pores / (rock.rw * (1 - clay)) + clay * sw / 4,
        "original": pores / rock.rw + clay * sw / 4,
        "indonesia": (clay ** (1 - clay / 2) / 2 + root) ** 2 * sw**rock.n,
        "nigeria": (clay**1.4 / 2 + root) ** 2 * sw**rock.n,
        "waxman": pores * (1 / rock.rw + 8 * clay / sw),
        "dual": pores * (1 / rock.rw + clay / sw * (1 / 0.1 - 1 / rock.rw)),
    }[model]


def test_archie_by_hand():
    assert physics.archie_saturation(40, 0.1, Archie(0.05, a=0.5, b=4)) == approx(0.5)
    assert physics.archie_saturation(400, 0.1, Archie(0.05, m=3, n=3)) == approx(0.5)


@pytest.mark.parametrize("model", SHALY)
@given(st.floats(0.2, 2000), st.floats(0.01, 0.35), st.floats(1.3, 3))
def test_clean_rock_reduces_to_archie(model, resistivity, porosity, n):
    saturation, options = SHALY[model]
    rock = Archie(0.05, a=0.8, b=1.1, m=1.9, n=n)
    expected = physics.archie_saturation(resistivity, porosity, rock)
    assert saturation(resistivity, porosity, 0, rock, **options) == approx(expected)


@pytest.mark.parametrize("model", SHALY)
@given(
    st.floats(0.05, 1), st.floats(0.01, 0.35), st.floats(0, 0.9), st.floats(1.3, 3), st.booleans()
)
def test_forward_then_inverse_returns_the_saturation(model, sw, porosity, share, n, fresh):
    saturation, options = SHALY[model]
    rock, clay = Archie(0.5 if fresh else 0.02, a=0.8, m=1.9, n=n), share * sw
    resistivity = 1 / conductivity(model, sw, porosity, clay, rock)
    assert saturation(resistivity, porosity, clay, rock, **options) == approx(sw)
