# Sums over a variable with -For or -By, each beside the same sum over a vector, called by the same bare loop.
Add-Type -LiteralPath (Get-PeerFile 'HandWritten.cs') -CompilerOptions '-optimize+'
$indexes, $sides = (0..99), (0..9)
$names, $people, $days = $indexes.ForEach({ "Item $_" }), $sides.ForEach({ "Person $_" }), $sides.ForEach({ "Day $_" }) |
    ForEach-Object { , @($_) }
$parts = $names | ForEach-Object { [pscustomobject]@{ Name = $_ } }
$cases = @(
    @{
        Name    = 'Constant keys'
        Keys    = @{ For = $names }
        Keyed   = $names.ForEach({ "`$s += `$x['$_']" }) -join '; '
        Indexed = $indexes.ForEach({ "`$s += `$x[$_]" }) -join '; '
    }
    @{
        Name    = 'A loop over names'
        Keys    = @{ For = $names }
        Keyed   = 'foreach ($name in $names) { $s += $x[$name] }'
        Indexed = 'for ($i = 0; $i -lt $x.Count; $i++) { $s += $x[$i] }'
    }
    @{
        Name    = 'Two loops over a grid'
        Keys    = @{ For = $people; By = $days }
        Keyed   = 'foreach ($person in $people) { foreach ($day in $days) { $s += $x[$person][$day] } }'
        Indexed = 'for ($i = 0; $i -lt 10; $i++) { for ($j = 0; $j -lt 10; $j++) { $s += $x[10 * $i + $j] } }'
    }
    @{
        Name    = 'A loop over rows'
        Keys    = @{ For = $parts }
        Keyed   = 'foreach ($part in $parts) { $s += $x[$part] }'
        Indexed = 'for ($i = 0; $i -lt $x.Count; $i++) { $s += $x[$i] }'
    }
)

$point = [double[]] $indexes.ForEach({ $_ / 128 })
function New-Loop([string] $Sum, [hashtable] $Shape) {
    $problem = New-GaProblem ([scriptblock]::Create("`$s = 0; $Sum; `$s")) -Variable (New-GaVariable x 0 1 @Shape)
    [TwinkleGa.Benchmarks.HandWritten]::LoopCompiled($problem, $point)
}

$calls = 100000
Write-Table 'CPU nanoseconds for each of 100 elements' @(foreach ($case in $cases) {
        $loops = (New-Loop $case.Keyed $case.Keys), (New-Loop $case.Indexed @{ Dimension = $point.Count })
        if ($loops[0].Invoke(1) -ne $loops[1].Invoke(1)) {
            throw "$($case.Name) differs from its peer."
        }

        $rounds = Measure-InTurn $loops $calls
        [pscustomobject]@{
            'Sum'      = $case.Name
            'By key'   = '{0:F1}' -f ($rounds.First / $point.Count)
            'By index' = '{0:F1}' -f ($rounds.Second / $point.Count)
            'Ratio'    = '{0:F2}' -f $rounds.Ratio
        }
    })
