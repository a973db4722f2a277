# Auto on the paper's five problems, within the paper's budgets.
Invoke-Scoring paper
