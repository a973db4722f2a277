# What each part of Auto is worth.
Invoke-Scoring ablation
