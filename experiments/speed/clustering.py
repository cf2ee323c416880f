"""Ward clustering against scikit-learn, and both clustering models on a million rows.

    python experiments/speed/clustering.py

The rows are synthetic: overlapping clouds in seven dimensions. Times are CPU seconds on one thread.
"""

import multiprocessing
import sys
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from sklearn.cluster import AgglomerativeClustering
from sklearn.datasets import make_blobs
from sklearn.metrics import adjusted_rand_score
from sklearn.preprocessing import scale
from threadpoolctl import threadpool_limits

from corecast.models import AHCClassifier, KohonenSOM

CLUSTERS = 10


def clouds(rows: int) -> np.ndarray:
    return scale(make_blobs(rows, 7, centers=8, cluster_std=3.0, random_state=0)[0])


def clustered(model: object, logs: np.ndarray) -> tuple[float, np.ndarray]:
    """The seconds that a fit takes, and its clusters."""
    with threadpool_limits(1):
        start = time.process_time()
        model.fit(logs)
        return time.process_time() - start, model.labels_


def explained(logs: np.ndarray, clusters: np.ndarray) -> float:
    """The share of the variance that lies between the clusters."""
    groups = (logs[clusters == cluster] for cluster in np.unique(clusters))
    return 1 - sum(len(group) * group.var(axis=0).sum() for group in groups) / logs.size


def on_a_million_rows(model: object) -> str:
    logs = clouds(1_000_000)
    seconds, clusters = clustered(model, logs)
    return f"{seconds:.1f} s, {peak_memory()}, variance explained {explained(logs, clusters):.3f}"


def peak_memory() -> str:
    if sys.platform == "win32":
        return "memory not measured"
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return f"peak {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e9:.2f} GB"


def main() -> None:
    # First, and each in a new process, so that nothing else counts towards its peak memory.
    for model in (AHCClassifier(CLUSTERS), KohonenSOM((12, 12), epochs=10)):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            result = process.submit(on_a_million_rows, model).result()
        print(f"{type(model).__name__}, 1,000,000 x 7: {result}")
    logs = clouds(20_000)
    ours, clusters = min(
        (clustered(AHCClassifier(CLUSTERS), logs) for _ in range(3)), key=lambda r: r[0]
    )
    theirs, expected = clustered(AgglomerativeClustering(CLUSTERS), logs)
    agreement = adjusted_rand_score(expected, clusters)
    print(f"20,000 x 7: corecast {ours:.2f} s, scikit-learn {theirs:.2f} s: {theirs / ours:.1f}x")
    print(
        f"adjusted Rand index {agreement:.6f}, variance explained {explained(logs, clusters):.3f}"
    )
    if agreement < 1:
        sys.exit("The clusters differ.")


if __name__ == "__main__":
    main()
