# One tour over the same distances, held in each way that people hold a table, beside the same run on a C# delegate.
Add-Type -CompilerOptions '-optimize+' -TypeDefinition @'
using System;
using System.Runtime.CompilerServices;

public static class NativeTour
{
    private const MethodImplOptions Optimized = MethodImplOptions.AggressiveOptimization;

    public static Func<double[], double> OverMatrix(int[][] distance) => [MethodImpl(Optimized)] (double[] order) =>
    {
        var length = 0;
        for (int leg = 0, from = (int)order[^1]; leg < order.Length; from = (int)order[leg++])
        {
            length += distance[from][(int)order[leg]];
        }

        return length;
    };

    public static Func<double[], double> OverPlaces(double[] x, double[] y) => [MethodImpl(Optimized)] (double[] order) =>
    {
        var length = 0.0;
        for (int leg = 0, from = (int)order[^1]; leg < order.Length; from = (int)order[leg++])
        {
            var (dx, dy) = (x[from] - x[(int)order[leg]], y[from] - y[(int)order[leg]]);
            length += Math.Sqrt(dx * dx + dy * dy);
        }

        return length;
    };
}
'@

$random = [Random]::new(1)
$stops = 0..199
$places = foreach ($stop in $stops) { [pscustomobject]@{ Name = "s$stop"; X = $random.Next(9999) / 10; Y = $random.Next(9999) / 10 } }
$names = $places.Name
$jagged = [int[][]] $places.ForEach({
        $from = $_
        , $places.ForEach({ [Math]::Sqrt([Math]::Pow($from.X - $_.X, 2) + [Math]::Pow($from.Y - $_.Y, 2)) })
    })
$json = ConvertTo-Json $jagged | ConvertFrom-Json
$grid, $nested, $pairs = [int[,]]::new($stops.Count, $stops.Count), @{}, @{}
foreach ($from in $stops) {
    $nested[$names[$from]] = @{}
    foreach ($to in $stops) {
        $grid[$from, $to] = $nested[$names[$from]][$names[$to]] = $pairs["$from-$to"] = $jagged[$from][$to]
    }
}
$sheet = $names | ForEach-Object { [pscustomobject] $nested[$_] } | ConvertTo-Csv | ConvertFrom-Csv
$csv = $places | ConvertTo-Csv | ConvertFrom-Csv
$tables = $places | ForEach-Object { @{ X = $_.X; Y = $_.Y } }

# The code for one leg, from $from to $to.
$straight = '$dx = {0}[$from].X - {0}[$to].X; $dy = {0}[$from].Y - {0}[$to].Y; $length += [Math]::Sqrt($dx * $dx + $dy * $dy)'
$groups = @(
    @{
        Delegate = [NativeTour]::OverMatrix($jagged)
        Legs     = [ordered]@{
            'int[][]'                     = '$length += $jagged[$from][$to]'
            'int[,]'                      = '$length += $grid[$from, $to]'
            'Arrays from JSON'            = '$length += $json[$from][$to]'
            'Hashtables of hashtables'    = '$length += $nested[$names[$from]][$names[$to]]'
            'A hashtable by "$from-$to"'  = '$length += $pairs["$from-$to"]'
            'CSV rows, a column per stop' = '$length += $sheet[$from].($names[$to])'
        }
    }
    @{
        Delegate = [NativeTour]::OverPlaces($places.X, $places.Y)
        Legs     = [ordered]@{ 'CSV rows of X and Y' = $straight -f '$csv'; 'Hashtables of X and Y' = $straight -f '$tables' }
    }
)

function Measure-Run([object] $Problem, [int] $Evaluations) {
    $started = Get-CpuSecond
    $row = Invoke-TwinkleGa $Problem -Seed 1 -MaxEvaluations $Evaluations -Final -WarningAction Ignore
    @{ Microseconds = ((Get-CpuSecond) - $started) / $row.Evaluations * 1e6; Best = $row.BestValue }
}

$order = New-GaVariable order -Permutation $stops
$rows = foreach ($group in $groups) {
    $problems = [ordered]@{ Delegate = New-GaProblem $group.Delegate -Variable $order }
    foreach ($name in $group.Legs.Keys) {
        $text = "`$length = 0; `$from = `$order[-1]; foreach (`$to in `$order) { $($group.Legs[$name]); `$from = `$to }; `$length"
        $problems[$name] = New-GaProblem ([scriptblock]::Create($text)) -Variable $order
    }

    # A short run of each lets the shell compile itself. The long ones take about a second or two.
    $problems.Values | ForEach-Object { $null = Measure-Run $_ 10000 }
    $runs = @{}
    $problems.Keys | ForEach-Object { $runs[$_] = Measure-Run $problems[$_] 200000 }

    # The first long run also pays for optimizing the search, which would flatter the blocks.
    $again = 1..2 | ForEach-Object { Measure-Run $problems.Delegate 200000 }
    $native = ($again.Microseconds | Measure-Object -Minimum).Minimum
    foreach ($name in $group.Legs.Keys) {
        $compiled = $runs[$name].Microseconds
        [pscustomobject]@{
            'Table'     = $name
            'Evaluator' = $problems[$name].Evaluator
            'Same tour' = $runs[$name].Best -eq $runs.Delegate.Best
            'Block'     = '{0:F1}' -f $compiled
            'C#'        = '{0:F1}' -f $native
            'Ratio'     = [Math]::Round($compiled / $native, 1)
        }
    }
}
Write-Table 'CPU microseconds for an evaluation of 200 stops, with the search' $rows
$worst = ($rows | Measure-Object Ratio -Maximum).Maximum
Write-Target 'Each table is within 2.5x the C# delegate' "${worst}x" ($worst -le 2.5)
