"""Fits NIST's sets with SciPy's defaults, and prints "set,method,residual sum of squares,CPU seconds" for each run.

Arguments: the folder with problems.json and the data, and the number of seeds.
"""
import json
import pathlib
import re
import sys
import time
import warnings

import numpy as np
from scipy.optimize import differential_evolution, least_squares

MATH = {"Exp": np.exp, "Pow": np.power, "Atan": np.arctan, "Log": np.log, "Sqrt": np.sqrt, "Sin": np.sin, "Cos": np.cos, "PI": np.pi}


def residuals_of(problem, folder):
    table = np.genfromtxt(folder / f"{problem['name']}.csv", delimiter=",", names=True)
    names = {**MATH, **{column: table[column] for column in table.dtype.names}}
    # Without its sigils and type names, each model is a Python expression.
    model = re.sub(r"\$|\[Math\]::", "", problem["model"])
    predict = eval(f"lambda {', '.join(problem['bounds'])}: {model}", names)
    return lambda b: predict(*b) - table["y"]


def report(problem, method, fit):
    started = time.process_time()
    try:
        rss = float(fit())
    except ValueError:
        # least_squares refuses a start whose residuals are not finite.
        rss = np.inf
    print(problem["name"], method, rss if np.isfinite(rss) else "Infinity", time.process_time() - started, sep=",")


def main(folder, seeds):
    for problem in json.loads((folder / "problems.json").read_text()):
        residuals, bounds = residuals_of(problem, folder), np.array(list(problem["bounds"].values()), float)
        report(problem, "least_squares", lambda: 2 * least_squares(residuals, bounds.mean(axis=1), bounds=bounds.T).cost)
        for seed in range(1, seeds + 1):
            report(problem, "differential_evolution",
                   lambda: differential_evolution(lambda b: np.sum(residuals(b) ** 2), bounds, seed=seed).fun)


warnings.simplefilter("ignore")
main(pathlib.Path(sys.argv[1]), int(sys.argv[2]))
