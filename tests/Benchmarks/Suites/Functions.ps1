# Auto and the peers on the unconstrained functions.
Invoke-Scoring functions -WithPeers
