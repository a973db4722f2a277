"""Reads the growth curve's file with pandas and fits it with curve_fit from a good guess. Prints its times and errors as JSON."""
import json
import sys
import time

import numpy as np
import pandas
from scipy.optimize import curve_fit

wall, cpu = time.perf_counter(), time.process_time()
table = pandas.read_csv(sys.argv[1], usecols=["Hours", "Mass"])
values, covariance = curve_fit(
    lambda hours, top, rate: top * (1 - np.exp(-rate * hours)), table["Hours"].to_numpy(), table["Mass"].to_numpy(), p0=[200, 0.5])
print(json.dumps({
    "Seconds": time.perf_counter() - wall,
    "Cpu": time.process_time() - cpu,
    "Rate": values[1],
    "RateError": np.sqrt(covariance[1, 1]),
}))
