import numpy as np
import pandas as pd
import pytest

from corecast.stratigraphy import Surfaces, ZoneModel, left_out_errors

PLACES = {"a": (0, 0), "b": (1000, 0), "c": (0, 1000), "d": (1000, 1000), "e": (400, 600)}


def picks(**tops):
    rows = [
        (well, zone, x, y, top(x, y))
        for well, (x, y) in PLACES.items()
        for zone, top in tops.items()
    ]
    return pd.DataFrame(rows, columns=["well", "zone", "x", "y", "z"]).dropna()


def test_a_top_seen_in_one_well_follows_the_structure_above():
    table = picks(A=lambda x, y: 2000 + 0.1 * x, B=lambda x, y: 2030 if x == y == 0 else np.nan)
    found = Surfaces.fit(table, "AB").depths([700], [300]).iloc[0]
    assert found.tolist() == pytest.approx([2070, 2100], abs=1)


def test_surfaces_honour_the_wells_and_never_cross_where_a_zone_pinches_out():
    table = picks(A=lambda x, y: 2000 + 0.05 * y, B=lambda x, y: 2000 + 0.05 * y + 80 * (x == 0))
    surfaces = Surfaces.fit(table, "AB")
    assert surfaces.depths(*zip(*PLACES.values(), strict=True)).stack().tolist() == pytest.approx(
        table["z"].tolist(), abs=0.1
    )
    far = surfaces.depths(*np.meshgrid(*[np.linspace(-5000, 5000, 30)] * 2))
    assert (far["B"] >= far["A"]).all()


def test_a_well_left_out_cannot_see_its_own_top():
    table = picks(A=lambda x, y: 2000 + 50 * (x == 400))
    sidetrack = table[table["well"] == "e"].assign(well="e2", x=405)
    errors = left_out_errors(pd.concat([table, sidetrack]), "A").set_index("well")["error"]
    assert errors["e"] == pytest.approx(-50)


@pytest.fixture
def model():
    """A wedge, 10 m thick in the west and 30 m in the east: rich shale over lean limestone."""
    table = picks(A=lambda x, y: 2000, B=lambda x, y: 2010 + 0.02 * x)
    fraction = np.linspace(0.005, 0.995, 100)
    samples = [
        pd.DataFrame(
            {
                "well": well,
                "x": x,
                "y": y,
                "z": 2000 + fraction * (10 + 0.02 * x),
                "FACIES": np.where(fraction < 0.5, "shale", "limestone"),
                "TOC": np.where(fraction < 0.5, 4 + x / 1000, 0.5),
            }
        )
        for well, (x, y) in PLACES.items()
    ]
    return ZoneModel.fit(Surfaces.fit(table, "AB"), pd.concat(samples))


def test_layers_thicken_with_their_zone(model):
    found = model.at([0, 1000, 1000, 0], [0] * 4, [2008, 2008, 2020, 1990])
    assert found["FACIES"].tolist()[:3] == ["limestone", "shale", "limestone"]
    assert found["TOC"].tolist()[:3] == pytest.approx([0.5, 5, 0.5], abs=0.01)
    assert found.iloc[3].isna().all()


def test_the_last_plug_of_a_core_does_not_fill_the_rest_of_the_zone():
    surfaces = Surfaces.fit(picks(A=lambda x, y: 2000, B=lambda x, y: 2050), "AB")
    plugs = {"well": "a", "x": 0, "y": 0, "z": [2001.5, 2005.5, 2009.5], "TOC": [1, 1, 7]}
    model = ZoneModel.fit(surfaces, pd.DataFrame(plugs).assign(FACIES=None))
    assert model.at([0, 0], [0, 0], [2010.5, 2030])["TOC"].tolist() == pytest.approx([7, 3])


def test_the_fill_is_scored_on_wells_left_out(model):
    scores = model.left_out_scores()
    assert scores.loc["facies agreement"].tolist() == pytest.approx([1, 0.5], abs=0.03)
    assert 0.1 < scores.loc["TOC mean absolute error", "model"] < 0.4
