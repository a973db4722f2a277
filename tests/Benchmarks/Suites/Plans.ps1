# Auto and OR-Tools on large plans, with five CPU seconds for each.
Invoke-Scoring plans --seconds 5
dotnet run --configuration Release --project (Join-Path $Checkout 'tests/OrTools') -- 5
