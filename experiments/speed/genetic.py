"""The genetic algorithm against PyGAD: population 100, 100 generations, 600 samples.

    python experiments/speed/genetic.py

Both evolve the weights of a 7-10-1 tanh network on a synthetic target, with tournaments of three,
five elites, 80% crossover and 5% mutation. PyGAD's fitness is a plain NumPy forward pass. Our time
is that of a whole `GABPRegressor.fit` with one step of back-propagation. Times are CPU seconds on
one thread, and each figure is the median of five seeds.
"""

import sys
import time

import numpy as np
import pygad
import torch
from sklearn.preprocessing import scale
from threadpoolctl import threadpool_limits

from corecast.models import GABPRegressor

POPULATION, GENERATIONS, SAMPLES, INPUTS, HIDDEN = 100, 100, 600, 7, 10


def with_corecast(logs: np.ndarray, target: np.ndarray, seed: int) -> tuple[float, float]:
    model = GABPRegressor(
        HIDDEN,
        population=POPULATION,
        generations=GENERATIONS,
        plateau=GENERATIONS,
        max_steps=1,
        validation_fraction=0,
        random_state=seed,
    )
    start = time.process_time()
    model.fit(logs, target)
    return time.process_time() - start, model.fitness_history_[GENERATIONS, 0]


def with_pygad(logs: np.ndarray, target: np.ndarray, seed: int) -> tuple[float, float]:
    weights = INPUTS * HIDDEN

    def fitness(_search: pygad.GA, genes: np.ndarray, _position: int) -> float:
        first, biases = genes[:weights].reshape(INPUTS, HIDDEN), genes[weights : weights + HIDDEN]
        predicted = np.tanh(logs @ first + biases) @ genes[weights + HIDDEN : -1] + genes[-1]
        return -np.mean((predicted - target) ** 2)

    start = time.process_time()
    search = pygad.GA(
        num_generations=GENERATIONS,
        sol_per_pop=POPULATION,
        num_parents_mating=POPULATION // 2,
        num_genes=weights + 2 * HIDDEN + 1,
        fitness_func=fitness,
        init_range_low=-0.6,
        init_range_high=0.6,
        parent_selection_type="tournament",
        K_tournament=3,
        keep_elitism=5,
        crossover_probability=0.8,
        mutation_percent_genes=5,
        random_mutation_min_val=-0.3,
        random_mutation_max_val=0.3,
        random_seed=seed,
        suppress_warnings=True,
    )
    search.run()
    return time.process_time() - start, -max(search.best_solutions_fitness)


def main() -> None:
    rng = np.random.default_rng(0)
    logs = scale(rng.normal(size=(SAMPLES, INPUTS)))
    signal = np.tanh(logs[:, 0] - logs[:, 1]) + 0.5 * np.sin(2 * logs[:, 2]) + 0.3 * logs[:, 3]
    target = scale(signal + rng.normal(0, 0.1, SAMPLES))
    torch.set_num_threads(1)
    with threadpool_limits(1):
        ours, theirs = (
            np.median([run(logs, target, seed) for seed in range(5)], axis=0)
            for run in (with_corecast, with_pygad)
        )
    for name, (seconds, error) in {"corecast": ours, "PyGAD": theirs}.items():
        print(f"{name:9} {seconds:6.3f} s  mean squared error {error:.4f}")
    print(f"{theirs[0] / ours[0]:.1f}x")
    if ours[1] > 1.03 * theirs[1]:
        sys.exit("The fittest network is more than 3% worse than PyGAD's.")


if __name__ == "__main__":
    main()
