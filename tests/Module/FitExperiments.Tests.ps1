BeforeAll {
    function Assert-Near([double[]] $Actual, [double[]] $Expected, [double] $Share) {
        $Actual | Should -HaveCount $Expected.Count
        for ($i = 0; $i -lt $Expected.Count; $i++) {
            [Math]::Abs($Actual[$i] / $Expected[$i] - 1) | Should -BeLessThan $Share -Because "$($Actual[$i]) should be $($Expected[$i])"
        }
    }

    $tops = [ordered] @{ north = 5; south = 9; NA = 14 }
    $i = 0
    $decay = foreach ($batch in $tops.Keys) {
        foreach ($t in 1..8) {
            $i++
            [pscustomobject] @{ Batch = $batch; t = $t; y = $tops[$batch] * [Math]::Exp(-0.3 * $t) + 0.1 * [Math]::Sin($i * $i) }
        }
    }
    $shared = @{ Response = 'y'; Variable = (New-GaVariable top -For @($tops.Keys)), 'rate'; Name = 'Decay' }
    $model = { $top[$Batch] * [Math]::Exp(-$rate * $t) }
}

# The reference figures are those of lmfit 1.3.4, with SciPy's solve_ivp for the differential equation.
Describe 'A whole experiment, with NoCompile <_>' -ForEach $true, $false {
    BeforeAll {
        $how = @{ NoCompile = $_ }
        $brief = $_ ? @{ MaxEvaluations = 600 } : @{}
    }

    It 'shares a rate among batches, as lmfit does' {
        $decay | Export-Csv "$TestDrive/decay.csv"
        $problem = New-GaProblem -Model $model -Data "$TestDrive/decay.csv" @shared @how
        $fit = Invoke-TwinkleGa $problem -Seed 1 -Final @brief
        $estimates = $fit | Get-GaEstimate
        "$($estimates.Name) $($estimates[0].Problem)" | Should -Be 'top[north] top[south] top[NA] rate Decay'
        Assert-Near $estimates.Value 5.00880849, 8.95094814, 14.0008472, 0.300336641 1e-6
        Assert-Near $estimates.StandardError 0.07792028, 0.08992315, 0.1110371, 0.002816114 1e-5
        Assert-Near $fit.Aic, $fit.Bic (-118.34349, -113.63128) 1e-6

        $new = $fit | Get-GaPrediction -Data @{ Batch = 'South'; t = 0 }
        Assert-Near $new.Predicted 8.95094814 1e-6
        ($fit | Get-GaPrediction)[8].Batch | Should -Be south
        { $fit | Get-GaPrediction -Data @{ Batch = 'east'; t = 0 } } | Should -Throw "*'east'*only with ('north', 'south', 'NA')*"
    }

    It 'solves a differential equation, as lmfit does' {
        $rows = 1..15 | ForEach-Object { @{ t = $_; y = 50 / (1 + 24 * [Math]::Exp(-0.6 * $_)) + 0.5 * [Math]::Sin($_ * $_) } }
        $variables = [ordered] @{ start = 0.1, 9; rate = 0.1, 2; room = 20, 99 }
        $problem = New-GaProblem -AllRows -Data $rows -Response y -Variable $variables @how -Model {
            $size = $start
            $now = 0.0
            foreach ($time in $t) {
                $h = ($time - $now) / 4
                $now = $time
                foreach ($step in 1..4) {
                    $a = $rate * $size * (1 - $size / $room)
                    $b = $rate * ($size + $h * $a / 2) * (1 - ($size + $h * $a / 2) / $room)
                    $c = $rate * ($size + $h * $b / 2) * (1 - ($size + $h * $b / 2) / $room)
                    $d = $rate * ($size + $h * $c) * (1 - ($size + $h * $c) / $room)
                    $size += $h * ($a + 2 * $b + 2 * $c + $d) / 6
                }
                $size
            }
        }
        $problem.Evaluator | Should -Be ($how.NoCompile ? 'PowerShell' : 'Compiled')
        $fit = Invoke-TwinkleGa $problem -Seed 1 -Final @brief
        $estimates = $fit | Get-GaEstimate
        Assert-Near $estimates.Value 2.01518469, 0.595706313, 50.0030652 1e-4
        Assert-Near $estimates.StandardError 0.09923858, 0.009868523, 0.1952795 1e-4
        Assert-Near $fit.Aic, $fit.Bic (-25.185836, -23.061685) 1e-4

        $ahead = ($fit | Get-GaPrediction -Data (1..30).ForEach{ @{ t = $_ } })[-1]
        $ahead.Lower, 50, $ahead.Upper | Sort-Object | Should -Be $ahead.Lower, 50, $ahead.Upper
        $fit | Export-GaReport "$TestDrive/growth.html"
        Get-Content -Raw "$TestDrive/growth.html" | Should -Match '(?s)AIC.*Residuals'
    }

    It 'reads text for <Model>' -ForEach @(
        @{ Model = { switch ($Kind) { 'p' { $a } default { 2 * $a } } }; Kinds = 'p', 'q' }
        @{ Model = { if ($Kind -eq 'p') { $a } else { 2 * $a } }; Kinds = 'p', 7 }
        @{ Model = { $key = $Kind; $a * $factors[$key] }; Kinds = '01', '1.10' }
        @{ Model = { $a * (1, 2)[$Kind] }; Kinds = '0', '1' }
        @{ Model = { foreach ($key in $Kind) { $a * $factors[$key] } }; Kinds = '01', '1.10'; AllRows = $true }
        @{ Model = { for ($i = 0; $i -lt $Kind.Count; $i++) { $Kind[$i] -eq 'p' ? $a : 2 * $a } }; Kinds = 'p', 'q'; AllRows = $true }
    ) {
        $factors = @{ '01' = 1; '1.10' = 2 }
        $rows = @{ Kind = $Kinds[0]; y = 3 }, @{ Kind = $Kinds[1]; y = 7 }
        $problem = New-GaProblem -Model $Model -Data $rows -Response y -Variable a -AllRows:([bool] $AllRows) @how
        $problem.Evaluate(@{ a = 3 }).Value | Should -Be 1
    }

    It 'refuses a model that misses a row' {
        $problem = New-GaProblem -AllRows -Model { foreach ($i in 1..23) { $a * $t[$i] } } -Data $decay -Response y -Variable a @how
        { $problem.Evaluate(@{ a = 1 }) } | Should -Throw '*gave 23 outputs*each of the 24 rows*'
    }
}

Describe 'A fit of batches' {
    It 'skips a row without a batch, and names one that has no variable' {
        $rows = $decay + [pscustomobject] @{ Batch = ''; t = 1; y = 1 } + [pscustomobject] @{ Batch = 'east'; t = 1; y = 1 }
        $problem = New-GaProblem -Model $model -Data $rows @shared -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike "Skipped 1 row * with an empty 'Batch'."
        { Invoke-TwinkleGa $problem } | Should -Throw '*Batch = east*'
    }

    It 'has the same rows on threads, and a journal that knows its texts' {
        $run = @{ Seed = 1; MaxEvaluations = 60; Final = $true; WarningAction = 'Ignore' }
        $problem = New-GaProblem -Model $model -Data $decay @shared
        (Invoke-TwinkleGa $problem @run -ThrottleLimit 2 -Journal "$TestDrive/decay.jsonl").BestValue |
            Should -Be (Invoke-TwinkleGa $problem @run).BestValue
        $swapped = @{ north = 'south'; south = 'north'; NA = 'NA' }
        $renamed = $decay | Select-Object t, y, @{ Name = 'Batch'; Expression = { $swapped[$_.Batch] } }
        { New-GaProblem -Model $model -Data $renamed @shared | Invoke-TwinkleGa @run -Journal "$TestDrive/decay.jsonl" } |
            Should -Throw '*the text in the data*'
    }

    It 'finds a peak in each of many batches, and then only refines' {
        $rows = foreach ($n in 1..12) {
            1..30 | ForEach-Object { @{ Run = "r$n"; t = $_; y = (3 + $n) * [Math]::Exp(-[Math]::Pow(($_ - 4 - 7 * $n % 22) / 1.5, 2)) } }
        }
        $runs = 1..12 | ForEach-Object { "r$_" }
        $variables = (New-GaVariable high 0 50 -For $runs), (New-GaVariable at 0 30 -For $runs), (New-GaVariable wide 0.5 9)
        $peak = { $high[$Run] * [Math]::Exp(-[Math]::Pow(($t - $at[$Run]) / $wide, 2)) }
        $fit = New-GaProblem -Model $peak -Data $rows -Response y -Variable $variables | Invoke-TwinkleGa -Seed 1 -Final
        Assert-Near $fit.wide, $fit.at['r5'], $fit.high['r11'] 1.5, 17, 14 1e-6
        $fit.Evaluations | Should -BeLessThan 1000
    }
}

Describe 'The errors of a line' {
    It 'are known over two seconds of epoch milliseconds' {
        $rows = 0..20 | ForEach-Object { @{ t = 1.7e12 + 100 * $_; since = 100 * $_; y = 5 + 0.2 * $_ + 0.1 * [Math]::Sin(7 * $_) } }
        $far, $near = foreach ($line in { $a + $b * $t }, { $a + $b * $since }) {
            New-GaProblem -Model $line -Data $rows -Response y -Variable a, b | Invoke-TwinkleGa -Seed 1 -Final
        }
        Assert-Near ($far | Get-GaEstimate)[1].StandardError ($near | Get-GaEstimate)[1].StandardError 1e-3
        $widths = $far, $near | ForEach-Object { $last = ($_ | Get-GaPrediction)[-1]; $last.Upper - $last.Lower }
        Assert-Near $widths[0] $widths[1] 1e-3
    }

    It 'have limits at a level of 0.999999 with one degree of freedom' {
        $rows = @{ t = 1; y = 2.1 }, @{ t = 2; y = 3.9 }
        $fit = New-GaProblem -Model { $b * $t } -Data $rows -Response y -Variable b | Invoke-TwinkleGa -Seed 1 -Final
        $b = $fit | Get-GaEstimate -ConfidenceLevel 0.999999
        Assert-Near (($b.Upper - $b.Value) / $b.StandardError) ([Math]::Tan(0.999999 * [Math]::PI / 2)) 1e-6
    }
}
