# Auto and the peers on the constrained and mixed-integer problems.
Invoke-Scoring designs -WithPeers
