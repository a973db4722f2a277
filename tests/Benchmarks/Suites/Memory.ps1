# Memory for a large population, and over a long stream of rows. Each is measured in a new shell.
$large = Invoke-NewShell {
    Import-Module $Manifest
    $population, $dimension = 2000, 10000
    $problem = Get-GaProblem Sphere -Dimension $dimension
    $null = Invoke-TwinkleGa $problem -Variant TGA -PopulationSize 4 -MaxGenerations 2 -Final
    $allocated, $resident = [GC]::GetTotalAllocatedBytes($true), (Get-Process -Id $PID).WorkingSet64
    $null = Invoke-TwinkleGa $problem -Variant TGA -PopulationSize $population -MaxGenerations 20 -Final
    $copy = 8 * $population * $dimension
    ConvertTo-Json @{
        Size      = '{0} x {1}' -f $population, $dimension
        Allocated = ([GC]::GetTotalAllocatedBytes($true) - $allocated) / $copy
        Peak      = ((Get-Process -Id $PID).PeakWorkingSet64 - $resident) / $copy
    }
} | ConvertFrom-Json

Write-Table 'TGA for 20 generations, in copies of the population' @([pscustomobject]@{
        'Population x variables' = $large.Size
        'All that is allocated'  = '{0:F2}' -f $large.Allocated
        'Rise of the peak'       = '{0:F2}' -f $large.Peak
    })
$copies = [Math]::Max($large.Allocated, $large.Peak)
Write-Target 'memory stays within four copies of the population' ('{0:F2}' -f $copies) ($copies -le 4)

$samples = Invoke-NewShell {
    Import-Module $Manifest
    Invoke-TwinkleGa Sphere2 -Variant TGA -Seed 1 -PopulationSize 10 -MaxGenerations 1000000 | & {
        process {
            if ($_.Generation -in 10000, 100000, 1000000) {
                ConvertTo-Json -Compress @{
                    Rows     = $_.Generation
                    Heap     = [GC]::GetTotalMemory($true) / 1MB
                    Resident = [Environment]::WorkingSet / 1MB
                }
            }
        }
    }
} | ConvertFrom-Json

Write-Table 'A million generations streamed down the pipeline' @(foreach ($sample in $samples) {
        [pscustomobject]@{
            'Rows so far'     = '{0:N0}' -f $sample.Rows
            'Live heap, MB'   = '{0:F1}' -f $sample.Heap
            'Working set, MB' = '{0:F0}' -f $sample.Resident
        }
    })
$growth = $samples[-1].Heap - $samples[0].Heap
Write-Target 'memory stays flat: the live heap ends less than 1 MB above the first sample' ('{0:F2} MB' -f $growth) ($growth -lt 1)
