# Auto's own time on orders, subsets and assignments of 100 and 1,000 elements.
Invoke-Scoring orders-overhead
