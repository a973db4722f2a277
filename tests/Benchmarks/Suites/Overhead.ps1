# Auto's own time for an evaluation, at 10 and at 1,000 variables.
Invoke-Scoring overhead
