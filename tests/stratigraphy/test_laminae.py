import numpy as np
import pandas as pd
import pytest

from corecast.errors import InputError
from corecast.stratigraphy import count_laminae
from corecast.stratigraphy._synthetic import synthetic_image


def bands(mean, total, seed=0):
    return mean * np.random.default_rng(seed).uniform(0.6, 1.4, round(total / mean))


@pytest.mark.parametrize("thickness", [0.007, 0.03])
@pytest.mark.parametrize("dip", [0, 25, 60])
def test_laminae_are_counted_within_a_tenth_despite_dip_noise_and_pad_gaps(thickness, dip):
    true = bands(thickness, 1.0)
    found = count_laminae(synthetic_image(true, dip=dip, direction=250, noise=0.5, gaps=0.3))
    table = found.intervals()
    assert len(found.bands) == pytest.approx(len(true), rel=0.1)
    assert table["laminae_per_m"].mean() == pytest.approx(1 / true.mean(), rel=0.1)
    assert found.bands["thickness"].median() == pytest.approx(np.median(true), rel=0.1)
    assert table["dip"].to_numpy() == pytest.approx(dip, abs=1)
    if dip:
        assert table["direction"].to_numpy() == pytest.approx(250, abs=2)


def test_the_dip_of_a_plane_drawn_by_hand():
    # In a 0.2 m hole, a 45° plane lies 0.1 m deeper at the east wall than at the axis.
    depth, azimuth = np.arange(0, 1, 0.004), np.radians(np.arange(5, 360, 10))
    image = pd.DataFrame(1.0 * (depth[:, None] > 0.5 + 0.1 * np.sin(azimuth)), depth)
    found = count_laminae(image, diameter=0.2)
    assert found.dips.loc[0, ["dip", "direction"]].tolist() == pytest.approx([45, 90], abs=1)
    assert found.bands["base"][0] == pytest.approx(0.5, abs=0.004)


def test_bedding_is_named_by_thickness():
    true = np.r_[bands(0.007, 1), bands(0.04, 1), 1.0]
    table = count_laminae(synthetic_image(true, dip=5, noise=0.3, gaps=0.2)).intervals(1.0)
    assert table["bedding"].tolist() == ["laminated", "layered", "massive"]


def test_noise_has_no_laminae_and_no_dip():
    found = count_laminae(synthetic_image(np.array([5.0]), noise=0.5, gaps=0.25))
    assert len(found.bands) == 1
    assert found.dips["dip"].isna().all()


def test_an_image_too_coarse_for_laminae_names_no_bedding():
    table = count_laminae(synthetic_image(bands(0.5, 30), step=0.1)).intervals(5)
    assert table["laminae_per_m"].mean() == pytest.approx(2, rel=0.1)
    assert table["bedding"].isna().all()


def test_a_stretch_with_no_image_is_not_called_massive():
    image = synthetic_image(bands(0.007, 3), noise=0.2)
    image.loc[2001:2002] = np.nan
    table = count_laminae(image).intervals(1.0)
    assert table["top"].tolist() == pytest.approx([2000, 2002], abs=0.1)


def test_a_blank_image_is_one_band():
    assert len(count_laminae(pd.DataFrame(np.zeros((100, 8)), np.arange(100) / 400)).bands) == 1


def test_three_directions_are_too_few():
    with pytest.raises(InputError, match="too small"):
        count_laminae(pd.DataFrame(np.ones((100, 3))))
