# Auto and the peers on rugged, rotated functions that played no part in tuning.
Invoke-Scoring rugged -WithPeers
