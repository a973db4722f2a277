# Whether the optima that the scores rest on are right.
Invoke-Scoring optima
