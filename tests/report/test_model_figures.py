import io

import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex
from scipy.cluster.hierarchy import linkage
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

from corecast import report
from corecast.errors import InputError
from corecast.models import AHCClassifier, CoredModel, GABPRegressor, KohonenSOM, MeanRegressor

NAME = r"$\frac$"


@pytest.fixture(scope="module")
def samples():
    centres = np.repeat([[40, 60], [90, 80], [140, 60]], 40, axis=0)
    logs = centres + np.random.default_rng(0).normal(0, 3, centres.shape)
    return pd.DataFrame(logs, columns=["GR", NAME]), np.repeat(["sand", NAME, "shale"], 40)


def only_figure(estimator):
    ((figure, caption),) = report.model_figures(estimator)
    assert caption
    figure.savefig(io.BytesIO(), format="png", dpi=30)
    return figure


def test_the_dendrogram_joins_at_scipys_heights_and_names_each_cluster(samples):
    logs, classes = samples
    axes = only_figure(CoredModel(AHCClassifier(3)).fit(logs, classes)).axes[0]
    names = [label.get_text() for label in axes.get_yticklabels()]
    assert names == ["0: sand (40)", f"1: {NAME} (40)", "2: shale (40)"]
    heights = sorted(link[1, 0] for link in axes.collections[0].get_segments())
    expected = linkage(StandardScaler().fit_transform(logs), "ward")[-59:, 2]
    np.testing.assert_allclose(heights, expected, rtol=1e-5)


def test_a_tree_of_one_sample_is_drawn():
    axes = only_figure(AHCClassifier().fit([[1.0]], ["sand"])).axes[0]
    assert axes.get_yticklabels()[0].get_text() == "0: sand (1)"


@pytest.mark.parametrize("topology", ["rectangular", "hexagonal"])
def test_the_map_shows_sand_where_its_gamma_plane_is_low(samples, topology):
    figure = only_figure(KohonenSOM((4, 5), topology=topology).fit(*samples))
    assert [axes.get_title() for axes in figure.axes] == ["Class", "U-matrix", "GR", NAME]
    lowest = figure.axes[2].collections[0].get_array().argmin()
    painted = to_hex(figure.axes[0].collections[0].get_facecolors()[lowest])
    assert painted == report.class_colours(samples[1])["sand"]


def test_a_map_without_labels_counts_its_samples(samples):
    first = report.plot_map_planes(KohonenSOM((3, 3)).fit(samples[0])).axes[0]
    assert (first.get_title(), first.collections[0].get_array().sum()) == ("Samples", 120)


def test_convergence_is_found_inside_a_pipeline(samples):
    network = GABPRegressor(generations=5, max_steps=1)
    pipeline = make_pipeline(StandardScaler(), network).fit(samples[0], samples[0]["GR"])
    best, mean = (line.get_ydata() for line in only_figure(pipeline).axes[0].lines)
    assert len(best) == 6
    assert (best < mean).all()


def test_other_models_have_no_figures_and_cannot_be_drawn(samples):
    model = MeanRegressor().fit(samples[0], samples[0]["GR"])
    assert report.model_figures(model) == []
    with pytest.raises(InputError, match="needs a fitted KohonenSOM"):
        report.plot_map_planes(model)
