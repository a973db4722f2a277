"""Runs Optuna's TPE or SMAC from the defaults. It reads the variables as JSON, then writes each point and reads its value."""
import json
import sys
import tempfile
import warnings
from pathlib import Path

warnings.simplefilter("ignore")
solver, seed, budget = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
variables = {f"v{index}": variable for index, variable in enumerate(json.loads(input()))}
defaults = {name: int(v["start"]) if v["items"] or v["whole"] else float(v["start"]) for name, v in variables.items()}


def evaluate(settings):
    print(json.dumps([float(settings.get(name, default)) for name, default in defaults.items()]), flush=True)
    return float(input())


def tpe():
    import optuna
    optuna.logging.disable_default_handler()

    def objective(trial):
        for name, v in variables.items():
            if v["when"] and trial.params.get(f"v{v['when'][0]}") != v["when"][1]:
                continue
            if v["items"]:
                trial.suggest_categorical(name, list(range(v["items"])))
            elif v["whole"]:
                trial.suggest_int(name, v["lower"], v["upper"])
            else:
                trial.suggest_float(name, v["lower"], v["upper"], log=v["log"])
        return evaluate(trial.params)

    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed, multivariate=True, group=True))
    study.enqueue_trial(defaults)
    study.optimize(objective, n_trials=budget)


def smac():
    from ConfigSpace import Categorical, ConfigurationSpace, EqualsCondition, Float, Integer
    from smac import HyperparameterOptimizationFacade as Facade, Scenario
    space = ConfigurationSpace(seed=seed)
    for name, v in variables.items():
        if v["items"]:
            space.add(Categorical(name, list(range(v["items"])), default=defaults[name]))
        else:
            space.add((Integer if v["whole"] else Float)(name, (v["lower"], v["upper"]), default=defaults[name], log=v["log"]))
        if v["when"]:
            space.add(EqualsCondition(space[name], space[f"v{v['when'][0]}"], v["when"][1]))

    with tempfile.TemporaryDirectory() as folder:
        scenario = Scenario(space, deterministic=True, n_trials=budget, seed=seed, use_default_config=True, output_directory=Path(folder))
        Facade(scenario, lambda config, seed=0: evaluate(dict(config)), logging_level=False).optimize()


{"TPE": tpe, "SMAC": smac}[solver]()
