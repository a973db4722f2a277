"""Restarts SciPy's differential_evolution on a problem that the parent process evaluates.

Both pipes carry doubles. The problem arrives as its width, seed and number of constraints, then 1 for each equality
and 0 for each inequality. A batch leaves as a count and the points; the answer is 1 when the run is over, else 0 and each
point's value and constraint gaps.
"""
import contextlib
import sys
import warnings

import numpy as np
from scipy.optimize import NonlinearConstraint, differential_evolution

TOLERANCE = 1e-6


class RunOver(Exception):
    pass


def read(count):
    data = sys.stdin.buffer.read(8 * count)
    if len(data) < 8 * count:
        sys.exit()
    return np.frombuffer(data)


class Problem:
    def __init__(self):
        self.width, self.seed, constraints = map(int, read(3))
        self.is_equality = read(constraints) == 1
        self.known = {}

    def evaluate(self, points):
        sys.stdout.buffer.write(np.append(len(points), points).tobytes())
        sys.stdout.buffer.flush()
        if read(1)[0]:
            raise RunOver
        return read(len(points) * (1 + len(self.is_equality))).reshape(len(points), -1)

    def results(self, x):
        """SciPy asks for a point's value and its constraints apart; that counts as one evaluation."""
        points = x.T.reshape(-1, self.width)
        keys = [point.tobytes() for point in points]
        new = [index for index, key in enumerate(keys) if key not in self.known]
        if new:
            self.known.update(zip((keys[index] for index in new), self.evaluate(points[new])))
        rows = np.array([self.known[key] for key in keys]).reshape(len(keys), 1 + len(self.is_equality))
        return rows.T if x.ndim == 2 else rows[0]

    def search(self, random):
        self.known.clear()
        if len(self.is_equality):
            lower, upper = np.where(self.is_equality, -TOLERANCE / 2, -np.inf), np.where(self.is_equality, TOLERANCE / 2, 0)
            # Short starts, because it is the polishing at the end of each that meets equalities.
            settings = dict(constraints=NonlinearConstraint(lambda x: self.results(x)[1:], lower, upper), maxiter=100)
        else:
            # The defaults stop too early for the last targets, and spend the budget on too large a population.
            settings = dict(popsize=5, maxiter=600, tol=1e-11)
        differential_evolution(lambda x: self.results(x)[0], [(0, 1)] * self.width,
                               seed=random, vectorized=True, updating="deferred", **settings)


warnings.simplefilter("ignore")
problem = Problem()
random = np.random.RandomState(problem.seed)
with contextlib.suppress(RunOver):
    while True:
        problem.search(random)
