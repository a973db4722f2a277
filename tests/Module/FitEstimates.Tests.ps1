BeforeDiscovery {
    $folder = Join-Path $PSScriptRoot '../../../shared/data/nist'
    $hasNist = Test-Path -LiteralPath $folder
    $nistSets = @{ name = 'sets' }
    if ($hasNist) {
        $nistSets = Get-Content -LiteralPath (Join-Path $folder 'problems.json') -Raw | ConvertFrom-Json -AsHashtable
    }
    $nistSets | ForEach-Object { $_.path = Join-Path $folder "$($_.name).csv" }
}

BeforeAll {
    # Least squares gives y = 1.3 + 1.8 t, with a residual variance of 0.4. Student's t for 2 degrees of freedom is 4.3027.
    $line = @{ Data = 't,y', '0,1.5', '1,2.5', '2,5.5', '3,6.5' | ConvertFrom-Csv; Response = 'y' }
    $ranges = @{ a = -10, 10; b = -10, 10 }
    $problem = New-GaProblem -Model { $a + $b * $t } -Variable $ranges @line
    $fit = Invoke-TwinkleGa $problem -Seed 1 -Final
    $growth = @{
        Model    = { $top * (1 - [Math]::Exp(-$rate * $x)) }
        Data     = 'x,y,s', '1,61,1', '2,110,1.5', '3,141,2', '5,188,3', '7,209,4', '10,229,6', '14,232,9' | ConvertFrom-Csv
        Response = 'y'
        Variable = [ordered]@{ top = 0, 1000; rate = 0, 5 }
    }
    $wild = @{
        Model    = { $a + $b * $t }
        Data     = 1..20 | ForEach-Object { @{ t = $_; y = 1 + 2 * $_ + 0.1 * [Math]::Sin(7 * $_) + ($_ -in 3, 19 ? 50 : 0) } }
        Response = 'y'
        Variable = $ranges
    }

    function Assert-Near([double[]] $Actual, [double[]] $Expected, [double] $Within = 1e-4) {
        $Actual.Count | Should -Be $Expected.Count
        foreach ($index in 0..($Expected.Count - 1)) {
            [Math]::Abs($Actual[$index] / $Expected[$index] - 1) | Should -BeLessOrEqual $Within -Because "$Actual should be $Expected"
        }
    }
}

Describe 'Get-GaEstimate' {
    It 'gives the errors and limits of a straight line' {
        $a, $b = $fit | Get-GaEstimate -WarningAction Stop
        $a.PSObject.Properties.Name | Should -Be Name, Value, StandardError, Lower, Upper, Note, Problem
        Assert-Near $a.StandardError, $b.StandardError ([Math]::Sqrt(0.28), [Math]::Sqrt(0.08))
        Assert-Near $b.Lower, $b.Upper (1.8 - 4.30265 * [Math]::Sqrt(0.08)), (1.8 + 4.30265 * [Math]::Sqrt(0.08))
        Assert-Near ($fit | Get-GaEstimate -ConfidenceLevel 0.5)[1].Upper (1.8 + 0.816497 * [Math]::Sqrt(0.08))
        $a | Out-String -Width 100 | Should -Match 'a +1\.3 +0\.5292'
    }

    It 'matches the certified deviations of NIST''s <name>' -ForEach $nistSets -Skip:(-not $hasNist) {
        $nist = New-GaProblem -Model ([scriptblock]::Create($model)) -Data $path -Response y -Variable $bounds
        $estimates = $certified | Get-GaEstimate -Problem $nist
        Assert-Near $estimates.StandardError $deviations[$estimates.Name] 1e-6
    }

    It 'matches curve_fit of SciPy 1.10 with sigma, with -NoCompile:<_>' -ForEach $false, $true {
        $estimates = New-GaProblem @growth -StandardDeviation s -NoCompile:$_ | Invoke-TwinkleGa -Seed 1 -Final | Get-GaEstimate
        Assert-Near $estimates.Value 240.212803, 0.298636379 1e-5
        Assert-Near $estimates.StandardError 3.77700850, 0.00768250914
    }

    It 'names the variables that the data cannot tell apart, and keeps the error of the other' {
        $redundant = New-GaProblem -Model { $a + $b * $c * $t } -Variable ($ranges + @{ c = 1, 5 }) @line
        $a, $b, $c = @{ a = 1.3; b = 0.9; c = 2 } | Get-GaEstimate -Problem $redundant
        Assert-Near $a.StandardError ([Math]::Sqrt(0.28))
        $b.Note, $c.Note | Should -Be 'The data cannot tell it from c', 'The data cannot tell it from b'
        $b.StandardError, $b.Lower, $c.Upper | Should -Be $null, $null, $null
    }

    It 'has a note and no error for a variable that is <Note>' -ForEach @(
        @{ Note = 'on its upper bound'; Variable = { New-GaVariable c -1 0 } }
        @{ Note = 'fixed*'; Variable = { New-GaVariable c 0 0 } }
        @{ Note = 'not continuous'; Variable = { New-GaVariable c -3 3 -Integer } }
        @{ Note = 'not continuous'; Variable = { New-GaVariable c -Choice 0, 1 } }
        @{ Note = '*no effect'; Variable = { New-GaVariable c -1 1 } }
    ) {
        $held = New-GaProblem -Model { $a + $b * $t + ($t -gt 9 ? $c : 0) } -Variable $ranges, (& $Variable) @line
        $a, $b, $c = @{ a = 1.3; b = 1.8; c = 0 } | Get-GaEstimate -Problem $held
        $c.Note | Should -BeLike $Note
        $c.StandardError | Should -Be $null
        Assert-Near $b.StandardError ([Math]::Sqrt(0.08))
    }

    It 'takes a whole run, and a saved row with -Problem' {
        $expected = $fit | Get-GaEstimate | ConvertTo-Json
        Invoke-TwinkleGa $problem -Seed 1 | Get-GaEstimate | ConvertTo-Json | Should -BeExactly $expected
        $saved = $fit | ConvertTo-Csv | ConvertFrom-Csv
        $saved | Get-GaEstimate -Problem $problem | ConvertTo-Json | Should -BeExactly $expected
        { $saved | Get-GaEstimate } | Should -Throw '*-Problem*' -ErrorId 'ProblemNeeded,*'
    }

    It 'warns of values that are not the best, and of a constraint that holds them back' {
        { @{ a = 5; b = 5 } | Get-GaEstimate -Problem $problem -WarningAction Stop 3>$null } | Should -Throw '*away from the best fit*'
        $limited = New-GaProblem -Model { $a + $b * $t } -Variable $ranges -Constraint { $b -le 1 } @line
        { @{ a = 2.5; b = 1 } | Get-GaEstimate -Problem $limited -WarningAction Stop 3>$null } | Should -Throw '*$b -le 1*'
    }

    It 'refuses a level in percent, and a problem that is no fit' {
        { $fit | Get-GaEstimate -ConfidenceLevel 95 } | Should -Throw '*0.95*' -ErrorId 'ValueOutOfRange,*'
        { Invoke-TwinkleGa WeldedBeam -MaxEvaluations 20 -Final 3>$null | Get-GaEstimate } | Should -Throw -ErrorId 'NotAFit,*'
    }
}

Describe 'Get-GaPrediction' {
    It 'gives the interval for a new observation, and keeps the other columns' {
        $new, $blank = $fit | Get-GaPrediction -Data ('Label,t', 'later,5', 'unknown,' | ConvertFrom-Csv) -WarningAction Ignore
        $new.PSObject.Properties.Name | Should -Be Label, t, Predicted, Lower, Upper
        Assert-Near $new.Predicted, $new.Upper 10.3, (10.3 + 4.30265 * [Math]::Sqrt(0.4 * (1 + 1 / 4 + 3.5 * 3.5 / 5)))
        $blank.Label, $blank.Predicted | Should -Be 'unknown', $null
        $new | Out-String -Width 100 | Should -Match '10\.3 .*Label = later, t = 5'
    }

    It 'gives the residuals of the fit''s own rows' {
        Assert-Near ($fit | Get-GaPrediction).Residual 0.2, -0.6, 0.6, -0.2
    }

    It 'lets a column of the data keep its name' {
        $row = $fit | Get-GaPrediction -Data @{ t = 0; Lower = 'mine' } -WarningAction Ignore
        $row.Lower | Should -Be 'mine'
        $row.FitLower | Should -BeLessThan 1.3
    }

    It 'widens with a row''s standard deviation' {
        $weighted = New-GaProblem @growth -StandardDeviation s | Invoke-TwinkleGa -Seed 1 -Final
        $sure, $unsure = $weighted | Get-GaPrediction -Data @{ x = 4; s = 1000 }, @{ x = 4; s = 2000 }
        Assert-Near (($unsure.Upper - $unsure.Lower) / ($sure.Upper - $sure.Lower)) 2
        { $weighted | Get-GaPrediction -Data @{ x = 4 } -WarningAction Stop 3>$null } | Should -Throw '*median, 3.*'
    }

    It 'speaks in dates, and counts new ones from the fit''s earliest' {
        $days = 't,y', '2024-03-01 12:00,6', '2024-02-28,1', '2024-02-29,3' | ConvertFrom-Csv
        $dated = New-GaProblem -Model { $a + $b * $t } -Variable $ranges -Data $days -Response y | Invoke-TwinkleGa -Seed 1 -Final
        ($dated | Get-GaPrediction).t | Should -Be ([datetime[]]$days.t)
        Assert-Near ($dated | Get-GaPrediction -Data @{ t = '2024-03-09' }, @{ t = [datetime]'2024-02-18' }).Predicted 21, -19
        { $dated | Get-GaPrediction -Data @{ t = 10 } } | Should -Throw -ErrorId 'ColumnKindDiffers,*'
        { $dated | Get-GaPrediction -Data @{ t = '03/09/2024' } } | Should -Throw '*-Culture*' -ErrorId 'AmbiguousDate,*'
    }
}

Describe '-StandardDeviation and -IgnoreOutliers' {
    It 'refuses a deviation of <_>' -ForEach 0, -1, '2024-01-01' {
        { New-GaProblem -Model { $a * $t } -Variable @{ a = 0, 1 } -Data @{ t = 1; y = 1; s = $_ } -Response y -StandardDeviation s } |
            Should -Throw "*row 1, column 's'*above 0*" -ErrorId 'InvalidStandardDeviation,*'
    }

    It 'gives the fit of the other rows, and shows which were set aside' {
        $robust = New-GaProblem @wild -IgnoreOutliers | Invoke-TwinkleGa -Seed 1 -Final
        $others = $wild.Clone()
        $others.Data = $wild.Data | Where-Object t -NotIn 3, 19
        $clean = New-GaProblem @others | Invoke-TwinkleGa -Seed 1 -Final
        Assert-Near $robust.a, $robust.b, $robust.Rmse, $robust.RSquared $clean.a, $clean.b, $clean.Rmse, $clean.RSquared
        $robust.Outliers | Should -Be 2
        ($robust | Get-GaPrediction | Where-Object Outlier).t | Should -Be 3, 19
    }

    It 'gives the same rows on threads, in PowerShell and from a journal, which knows the options' {
        $journal = Join-Path $TestDrive 'wild.jsonl'
        $runs = foreach ($way in @{}, @{ ThrottleLimit = 2 }, @{ Journal = $journal }, @{ Journal = $journal }) {
            New-GaProblem @wild -IgnoreOutliers -NoCompile:($way.Count -eq 0) | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 60 -Final @way |
                Select-Object BestValue, Rmse, Outliers, a, b | ConvertTo-Csv | Out-String
        }
        $runs | Select-Object -Unique | Should -HaveCount 1
        { New-GaProblem @wild | Invoke-TwinkleGa -Journal $journal } | Should -Throw '*-IgnoreOutliers*'
        { New-GaProblem @wild -IgnoreOutliers -StandardDeviation t | Invoke-TwinkleGa -Journal $journal } | Should -Throw '*-StandardDev*'
    }
}
