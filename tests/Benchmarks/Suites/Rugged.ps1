# Auto and the peers on rugged, rotated functions, half of which played no part in tuning.
Invoke-Scoring rugged -WithPeers
