"""Prints the evaluations per CPU second of SciPy's differential_evolution in its fastest form: vectorized, on NumPy.

Arguments: Sphere|Rastrigin, variables, population, generations.
"""
import statistics
import sys
import time

import numpy as np
from scipy.optimize import differential_evolution

TERMS = {"Sphere": lambda x: x * x, "Rastrigin": lambda x: x * x - 10 * np.cos(2 * np.pi * x) + 10}


def rate(term, width, population, generations):
    evaluations = 0

    def objective(x):
        nonlocal evaluations
        evaluations += x.shape[1]
        return term(x).sum(axis=0)

    started = time.process_time()
    first = np.random.default_rng(1).uniform(-5.12, 5.12, (population, width))
    differential_evolution(objective, [(-5.12, 5.12)] * width, init=first, maxiter=generations,
                           tol=0, polish=False, seed=1, vectorized=True, updating="deferred")
    return evaluations / (time.process_time() - started)


print(round(statistics.median(rate(TERMS[sys.argv[1]], *map(int, sys.argv[2:5])) for _ in range(5))))
