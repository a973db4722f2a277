# Where Auto ends when it is given no limit.
Invoke-Scoring stopping
