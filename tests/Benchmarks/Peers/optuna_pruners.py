"""Optuna's default sampler with one of its pruners. For each trial it writes a point, reads its curve, and writes the steps it used."""
import sys

import optuna

optuna.logging.set_verbosity(optuna.logging.ERROR)
for header in sys.stdin:
    name, *numbers = header.split()
    seed, width, steps, trials = map(int, numbers)
    pruner = optuna.pruners.MedianPruner() if name == "median" else optuna.pruners.HyperbandPruner(max_resource=steps)

    # Hyperband draws its brackets from the study's name.
    study = optuna.create_study(study_name=str(seed), sampler=optuna.samplers.TPESampler(seed=seed), pruner=pruner)
    spent = 0
    while spent < trials * steps:
        trial = study.ask()
        print(*(trial.suggest_float(f"x{axis}", 0, 1) for axis in range(width)), flush=True)
        for step, value in enumerate(map(float, sys.stdin.readline().split()), 1):
            trial.report(value, step)
            if step == steps:
                study.tell(trial, value)
            elif trial.should_prune():
                study.tell(trial, state=optuna.trial.TrialState.PRUNED)
                break
        spent += step
        print(step, flush=True)
