BeforeDiscovery {
    $folder = Join-Path $PSScriptRoot '../../../shared/data/nist'
    $hasNist = Test-Path -LiteralPath $folder
    $nistSets = $hasNist ? (Get-Content -LiteralPath (Join-Path $folder 'problems.json') -Raw | ConvertFrom-Json -AsHashtable) : @{ name = 'sets' }
    $nistSets | ForEach-Object { $_.path = Join-Path $folder "$($_.name).csv" }
}

BeforeAll {
    # Least squares gives y = 1.3 + 1.8 t, which leaves 0.8 of the 17 about the mean.
    $line = @{ Data = 'Time,y,Flow rate,Input,Clock (h:m)', '0,1.5,1,1,1', '1,2.5,1,1,1', '2,5.5,1,1,1', '3,6.5,1,1,1' | ConvertFrom-Csv; Response = 'y' }
    $ranges = @{ a = -10, 10; b = -10, 10 }
}

Describe 'A fit' {
    It 'finds the least-squares line, with its Rmse and RSquared' {
        $fit = New-GaProblem -Model { $a + $b * $Time } -Variable $ranges @line | Invoke-TwinkleGa -Seed 1 -Final
        $fit.a, $fit.b, $fit.BestValue, ($fit.Rmse * $fit.Rmse), ((1 - $fit.RSquared) * 17) | ForEach-Object { [Math]::Round($_, 5) } | Should -Be 1.3, 1.8, 0.8, 0.2, 0.8
        $fit.PSObject.Properties.Name | Select-Object -Last 5 | Should -Be StopReason, Rmse, RSquared, a, b
    }

    It 'has no RSquared where the response never varies' {
        $rows = 1..3 | ForEach-Object { @{ x = $_; y = 0.1 } }
        (New-GaProblem -Model { $a * $x } -Data $rows -Response y -Variable @{ a = 0, 1 } | Invoke-TwinkleGa -Seed 1 -Final).RSquared | Should -Be $null
    }

    It 'works with a constraint and each kind of variable under <_>' -ForEach 'Auto', 'SGA', 'TGA', 'TGASO', 'SGAU', 'TGAU', 'TGASOU' {
        $variables = (New-GaVariable a 0 2 -Step 0.5), (New-GaVariable b 1 3 -Integer), (New-GaVariable shape -Choice 'line', 'square')
        $fit = New-GaProblem -Model { $a + $b * $(if ($shape -eq 'line') { $Time } else { $Time * $Time }) } -Variable $variables -Constraint { $a -le 0.5 } @line |
            Invoke-TwinkleGa -Variant $_ -Seed 1 -MaxEvaluations 400 -Final
        $fit.a, $fit.b, $fit.shape, $fit.BestValue | Should -Be 0.5, 2, 'line', 2
    }

    It 'gives the same rows with -NoCompile' {
        $runs = foreach ($noCompile in $false, $true) {
            $problem = New-GaProblem -Model { $c[0] * [Math]::Exp($c[1] * $Time) } -Variable (New-GaVariable c -5 5 -Dimension 2) -NoCompile:$noCompile @line
            $problem.Evaluator | Should -Be ($noCompile ? 'PowerShell' : 'Compiled')
            Invoke-TwinkleGa $problem -Seed 1 -MaxEvaluations 200 | Select-Object * -ExcludeProperty ElapsedSeconds | ConvertTo-Json
        }
        $runs[1] | Should -BeExactly $runs[0]
    }

    It 'needs as many rows as free variables' {
        $fit = @{ Model = { $a + $b * $x }; Data = @{ x = 1; y = 2 }; Response = 'y' }
        { New-GaProblem @fit -Variable $ranges } | Should -Throw '*1 usable row*2 variables*' -ErrorId 'TooFewRows,*'
        (New-GaProblem @fit -Variable @{ a = 1, 1; b = 0, 5 }).Evaluate(@{ a = 1; b = 4 }).Value | Should -Be 9
    }

    It 'reaches the certified sum of squares of NIST''s <name>' -ForEach $nistSets -Skip:(-not $hasNist) {
        $fit = New-GaProblem -Model ([scriptblock]::Create($model)) -Data $path -Response y -Variable $bounds | Invoke-TwinkleGa -Seed 1 -Final
        [Math]::Abs($fit.BestValue / $rss - 1) | Should -BeLessOrEqual 1e-6
    }
}

Describe 'The names in a model' {
    It 'reads a column <Way>' -ForEach @(
        @{ Way = 'with a space in its name'; Model = { $a + $b * $Time * ${flow RATE} } }
        @{ Way = 'as a parameter'; Model = { param($Time, $a, $b) $a + $b * $Time } }
        @{ Way = 'within a function of the caller'; Model = { $a + (Get-Rise) } }
        @{ Way = 'before the caller''s variable, which $using: reaches'; Model = { $a + $b * $Time + $using:Time - 100 } }
    ) {
        function Get-Rise { $b * $Time }
        $Time = 100
        (New-GaProblem -Model $Model -Variable $ranges @line).Evaluate(@{ a = 1; b = 2 }).Value | Should -Be 1
    }

    It 'refuses <Case>' -ForEach @(
        @{ Case = 'a misspelt column'; Model = { $a * $Tyme }; Id = 'UnknownName'; Says = '*Did you mean $Time?*$Time, $y, ${Flow rate}*' }
        @{ Case = 'a column named as an automatic variable'; Model = { $a * $Input }; Id = 'ReservedName'; Says = '*automatic*Rename the column*' }
        @{ Case = 'a column with a colon'; Model = { $a * ${Clock (h:m)} }; Id = 'ReservedName'; Says = '*drive*Rename the column*' }
    ) {
        { New-GaProblem -Model $Model -Variable $ranges @line } | Should -Throw $Says -ErrorId "$Id,*"
    }

    It 'refuses a name that is both a column and a variable' {
        { New-GaProblem -Model { $TIME } -Variable @{ TIME = 0, 1 } @line } | Should -Throw "'TIME' is both*" -ErrorId 'NameIsColumnAndVariable,*'
    }

    It 'warns when a variable of the caller stands in for every column' {
        $Hours = 1
        $null = New-GaProblem -Model { $a * $Hours } -Variable $ranges @line -WarningVariable warning -WarningAction SilentlyContinue
        $warning | Should -BeLike '*reads no column*'
    }

    It 'names the row at which a model fails' {
        { (New-GaProblem -Model { if ($Time -eq 2) { throw 'Stuck.' } $a } -Variable $ranges @line).Evaluate(@{ a = 1; b = 2 }) } | Should -Throw '*a = 1*Stuck. The row had Time = 2.*'
        { (New-GaProblem -Model { if ($Time -lt 3) { $a } } -Variable $ranges @line).Evaluate(@{ a = 1; b = 2 }) } | Should -Throw '*no output*The row had Time = 3.*'
    }
}
