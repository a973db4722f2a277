"""Runs Optuna's TPE or NLopt on problems that the parent process evaluates. PipedPeer.cs describes the messages."""
import sys
import warnings

import numpy as np

INTEGER, CHOICE = 1, 2


class Problem:
    def __init__(self, line):
        numbers = np.array(line.split(), float)
        self.seed, self.budget, width, _ = map(int, numbers[:4])
        self.variables = numbers[4:4 + 3 * width].reshape(width, 3)
        self.is_equality = numbers[4 + 3 * width:] == 1
        self.known = {}

    def evaluate(self, point):
        """The value and the gaps. A point that was asked for before costs nothing."""
        key = tuple(point)
        if key not in self.known:
            print(*point, flush=True)
            self.known[key] = np.array(input().split(), float)[2:]
        return self.known[key]


def tpe(problem):
    import optuna
    optuna.logging.disable_default_handler()

    def suggest(trial, name, kind, lower, upper):
        if kind == CHOICE:
            return trial.suggest_categorical(name, list(range(int(upper) + 1)))
        return trial.suggest_int(name, int(lower), int(upper)) if kind == INTEGER else trial.suggest_float(name, lower, upper)

    def objective(trial):
        value, *gaps = problem.evaluate([suggest(trial, str(index), *variable) for index, variable in enumerate(problem.variables)])
        trial.set_user_attr("gaps", [abs(gap) if equal else gap for gap, equal in zip(gaps, problem.is_equality)])
        return value

    constraints = (lambda trial: trial.user_attrs["gaps"]) if len(problem.is_equality) else None
    sampler = optuna.samplers.TPESampler(seed=problem.seed, multivariate=True, constraints_func=constraints)
    optuna.create_study(sampler=sampler).optimize(objective, n_trials=problem.budget)


def powell(problem):
    """BOBYQA, or COBYLA under constraints, in the unit box. It starts at the centre, and then again at random points."""
    import nlopt
    kinds, lower, upper = problem.variables.T
    random = np.random.default_rng(problem.seed)

    def results(shares):
        point = lower + np.clip(np.nan_to_num(shares), 0, 1) * (upper - lower)
        return problem.evaluate(np.where((kinds == INTEGER) | (kinds == CHOICE), np.round(point), point))

    start = np.full(len(kinds), 0.5)
    while len(problem.known) < problem.budget:
        search = nlopt.opt(nlopt.LN_COBYLA if len(problem.is_equality) else nlopt.LN_BOBYQA, len(kinds))
        search.set_lower_bounds(0)
        search.set_upper_bounds(1)
        search.set_initial_step(0.25)
        search.set_xtol_abs(1e-6)
        search.set_maxeval(2 * problem.budget)
        search.set_min_objective(lambda shares, _: results(shares)[0])
        for row, equal in enumerate(problem.is_equality, start=1):
            add = search.add_equality_constraint if equal else search.add_inequality_constraint
            add(lambda shares, _, row=row: results(shares)[row], 1e-7)
        try:
            search.optimize(start)
        except nlopt.RoundoffLimited:
            pass
        start = random.random(len(kinds))


warnings.simplefilter("ignore")
solve = {"optuna": tpe, "nlopt": powell}[sys.argv[1]]
while header := sys.stdin.readline():
    solve(Problem(header))
    print(flush=True)
