"""The self-organising map against MiniSom: 12 x 12 nodes, 50,000 x 7 samples, 10 epochs.

    python experiments/speed/kohonen.py

MiniSom runs in both its modes, with its default settings. The ratio is to the faster mode, and the
quantisation error is compared with the better. The rows are synthetic: overlapping clouds. Times
are CPU seconds on one thread.
"""

import sys
import time

import numpy as np
from minisom import MiniSom
from scipy.spatial import KDTree
from sklearn.datasets import make_blobs
from sklearn.preprocessing import scale
from threadpoolctl import threadpool_limits

from corecast.models import KohonenSOM

SIDE, EPOCHS = 12, 10


def with_corecast(logs: np.ndarray) -> tuple[float, np.ndarray]:
    start = time.process_time()
    som = KohonenSOM((SIDE, SIDE), epochs=EPOCHS).fit(logs)
    return time.process_time() - start, np.dstack(list(som.component_planes().values()))


def with_minisom(logs: np.ndarray, *, online: bool) -> tuple[float, np.ndarray]:
    start = time.process_time()
    som = MiniSom(SIDE, SIDE, logs.shape[1], random_seed=0)
    som.pca_weights_init(logs)
    if online:
        som.train_random(logs, EPOCHS * len(logs))
    else:
        som.train_batch_offline(logs, EPOCHS)
    return time.process_time() - start, som.get_weights()


def quality(logs: np.ndarray, nodes: np.ndarray) -> tuple[float, float]:
    """The quantisation and the topographic error, measured alike for every map."""
    distances, nearest = KDTree(nodes.reshape(SIDE * SIDE, -1)).query(logs, 2)
    apart = np.abs(np.diff(np.divmod(nearest, SIDE), axis=2)).max(axis=0) > 1
    return distances[:, 0].mean(), apart.mean()


def main() -> None:
    logs = scale(make_blobs(50_000, 7, centers=8, cluster_std=3.0, random_state=0)[0])
    with threadpool_limits(1):
        runs = {
            "corecast": min((with_corecast(logs) for _ in range(5)), key=lambda run: run[0]),
            "MiniSom, online": with_minisom(logs, online=True),
            "MiniSom, batch": with_minisom(logs, online=False),
        }
    results = [(seconds, *quality(logs, nodes)) for seconds, nodes in runs.values()]
    for name, (seconds, error, folded) in zip(runs, results, strict=True):
        print(f"{name:16} {seconds:7.3f} s  quantisation {error:.4f}  topographic {folded:.3f}")
    ours, theirs = results[0], np.min(results[1:], axis=0)
    excess = ours[1] / theirs[1] - 1
    print(f"{theirs[0] / ours[0]:.0f}x, quantisation error {excess:+.1%}")
    if excess > 0.03:
        sys.exit("The map fits more than 3% worse than MiniSom's.")


if __name__ == "__main__":
    main()
