"""Runs Optuna, SMAC or NLopt on problems that the parent process evaluates. PipedPeer.cs describes the messages."""
import pathlib
import sys
import tempfile
import warnings

import numpy as np

INTEGER, CHOICE = 1, 2

# A repeated point costs nothing, so a peer may ask for so many times its budget.
ASKS_PER_EVALUATION = 2


class Problem:
    def __init__(self, line):
        numbers = np.array(line.split(), float)
        self.seed, self.budget, width, _ = map(int, numbers[:4])
        self.variables = numbers[4:4 + 3 * width].reshape(width, 3)
        self.is_equality = numbers[4 + 3 * width:] == 1
        self.known = {}
        self.is_over = False

    def evaluate(self, point):
        """The value and the gaps. A point that was asked for before costs nothing."""
        key = tuple(point)
        if key not in self.known:
            print(*point, flush=True)
            answer = np.array(input().split(), float)
            self.known[key] = answer[2:]
            self.is_over = answer[1] < 0 or len(self.known) >= self.budget
        return self.known[key]


def optuna_study(problem, is_gaussian=False):
    import optuna
    optuna.logging.disable_default_handler()

    def suggest(trial, name, kind, lower, upper):
        if kind == CHOICE:
            return trial.suggest_categorical(name, list(range(int(upper) + 1)))
        return trial.suggest_int(name, int(lower), int(upper)) if kind == INTEGER else trial.suggest_float(name, lower, upper)

    def objective(trial):
        value, *gaps = problem.evaluate([suggest(trial, str(index), *variable) for index, variable in enumerate(problem.variables)])
        trial.set_user_attr("gaps", [abs(gap) if equal else gap for gap, equal in zip(gaps, problem.is_equality)])
        if problem.is_over:
            trial.study.stop()
        return value

    constraints = (lambda trial: trial.user_attrs["gaps"]) if len(problem.is_equality) else None
    if is_gaussian:
        sampler = optuna.samplers.GPSampler(seed=problem.seed, deterministic_objective=True, constraints_func=constraints)
    else:
        sampler = optuna.samplers.TPESampler(seed=problem.seed, multivariate=True, constraints_func=constraints)
    optuna.create_study(sampler=sampler).optimize(objective, n_trials=ASKS_PER_EVALUATION * problem.budget)


def smac_forest(problem):
    """SMAC's facade for hyperparameters, with its defaults. It knows no constraints."""
    from ConfigSpace import Categorical, ConfigurationSpace, Float, Integer
    from smac import HyperparameterOptimizationFacade, Scenario
    from smac.runhistory import TrialValue

    def declare(name, kind, lower, upper):
        if kind == CHOICE:
            return Categorical(name, list(range(int(upper) + 1)))
        return Integer(name, (int(lower), int(upper))) if kind == INTEGER else Float(name, (lower, upper))

    space = ConfigurationSpace(seed=problem.seed)
    space.add([declare(str(index), *variable) for index, variable in enumerate(problem.variables)])
    with tempfile.TemporaryDirectory() as folder:
        scenario = Scenario(space, deterministic=True, n_trials=problem.budget, seed=problem.seed, output_directory=pathlib.Path(folder))
        # With its 16 retries, SMAC gives up on a small space long before all of it is known.
        selector = HyperparameterOptimizationFacade.get_config_selector(scenario, retries=1000)
        search = HyperparameterOptimizationFacade(scenario, lambda config, seed=0: 0, config_selector=selector, logging_level=False)
        for _ in range(ASKS_PER_EVALUATION * problem.budget):
            try:
                trial = search.ask()
            except StopIteration:
                break
            value = problem.evaluate([trial.config[str(index)] for index in range(len(problem.variables))])[0]
            if problem.is_over:
                break
            search.tell(trial, TrialValue(cost=float(value)), save=False)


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
solvers = {"optuna": optuna_study, "optuna-gp": lambda problem: optuna_study(problem, True), "smac": smac_forest, "nlopt": powell}
solve = solvers[sys.argv[1]]
while header := sys.stdin.readline():
    solve(Problem(header))
    print(flush=True)
