Describe 'A common slip' {
    BeforeAll {
        $one = @{ Variable = @{ x = 0, 5 } }
    }

    It 'is refused with its cure: <Command>' -ForEach @(
        @{ Command = { New-GaVariable Cache memory, disk }; Says = "*('memory', 'disk')*-Choice*" }
        @{ Command = { New-GaVariable Cache memory disk }; Says = '*-Choice*' }
        @{ Command = { New-GaVariable n 1, 10 }; Says = '*without a comma*1 10*' }
        @{ Command = { New-GaVariable n 1..10 }; Says = '*-Integer*' }
        @{ Command = { New-GaVariable n 1, 2, 4 }; Says = '*-Choice*' }
        @{ Command = { New-GaProblem { 0 } -LowerBound low, high -UpperBound 1 }; Says = '*-Choice*' }
        @{ Command = { New-GaProblem { $_.x * 2 } @one }; Says = 'The objective has $_.x*Write $x.' }
        @{ Command = { New-GaProblem { $_['x'] } @one }; Says = '*Write $x.' }
        @{ Command = { New-GaProblem { $x } @one -Constraint { $PSItem.x -ge 1 } }; Says = 'Constraint 1 *Write $x.' }
        @{ Command = { New-GaProblem { @{ Value = $x; Heap = 2 } } @one -Constraint { $Heap -le 1 } }; Says = '*read as $_.Heap.' }
        @{ Command = { New-GaProblem { $x } @one -Goal Maximize }; Says = '*with -Maximize.' }
    ) {
        $Command | Should -Throw $Says
    }

    It 'draws a warning with its cure: <Command>' -ForEach @(
        @{ Command = { New-GaProblem { sqrt($x) } @one }; Says = '*Write `[Math`]::Sqrt($x).' }
        @{ Command = { New-GaProblem { x * x } @one }; Says = '*Write $x for the variable.' }
        @{ Command = { New-GaProblem { $x } -Variable @{ x = '1', '10' } }; Says = '*a choice between these two*' }
        @{ Command = { New-GaVariable Cache -Choice 'memory, disk' }; Says = '*outside the quotes.' }
    ) {
        (& $Command 3>&1).Where({ $_ -is [Management.Automation.WarningRecord] }).Message | Should -BeLike $Says
    }

    It 'is not seen in <_>' -ForEach @(
        { ($points | ForEach-Object { $_.x * $x })[0] }
        { switch ($points[0]) { default { $_.x * $x } } }
        { foreach ($_ in $points[0]) { $_.x * $x } }
        { function sqrt([double] $Of) { $Of }; 2 * (sqrt($x)) }
    ) {
        $points = @{ x = 2 }, @{ x = 3 }
        $problem = New-GaProblem ([scriptblock]::Create("$_")) @one -WarningVariable said 3> $null
        "$said" | Should -Not -Match 'Write '
        $problem.Evaluate(@{ x = 3 }).Value | Should -Be 6
    }

    It 'is not seen in bounds that PowerShell converts' {
        $variable = New-GaVariable size '1.5' 2KB
        $variable.LowerBound, $variable.UpperBound | Should -Be 1.5, 2048
    }
}

Describe 'Rows that went through a spreadsheet' {
    It 'give the same study despite empty rows, spaces and letter case' {
        $rows = Invoke-TwinkleGa MultiPeak -Variant SGA -Seed 1 -MaxGenerations 2
        $rows += Measure-GaVariant MultiPeak -Variant SGA, TGA -Runs 3 -Seed 2 -MaxEvaluations 50 -PerRun
        $csv = $rows | ConvertTo-Csv
        $edited = $csv + ($csv[0] -replace '[^,]') + ($csv[0] -replace '[^,]+', '" "') | ConvertFrom-Csv
        $edited[0].Variant = 'sga'
        $edited[0].StopReason = ' '
        $edited[2].Problem += ' '
        $edited[3].Feasible = 'TRUE '
        $edited[4].Goal = ' minimize'

        $summary = $edited | Measure-GaVariant -WarningVariable said 3> $null
        $summary | ConvertTo-Csv | Should -Be ($csv | ConvertFrom-Csv | Measure-GaVariant 3> $null | ConvertTo-Csv)
        "$said" | Should -Not -Match 'without a last row'
    }

    It 'serve as guesses' {
        $problem = New-GaProblem { $a } -Variable @{ a = 0, 1; on = $true, $false; mode = 'very fast', 'safe' }
        $guesses = 'A,ON,Mode', ',,', '"0.25 ","TRUE ","Very Fast "' | ConvertFrom-Csv
        $row = $problem | Invoke-TwinkleGa -InitialGuess $guesses -MaxEvaluations 1 -Final
        $row.a, $row.on, $row.mode | Should -BeExactly 0.25, $true, 'very fast'
    }

    It 'give the estimates of a fit' {
        $problem = New-GaProblem -Model { $a * $t } -Data @{ t = 1; y = 2 }, @{ t = 2; y = 4 } -Response y -Variable @{ a = 0, 4 }
        $csv = $problem | Invoke-TwinkleGa -InitialGuess @{ a = 2 } -MaxEvaluations 1 -Final | ConvertTo-Csv
        ($csv + ($csv[0] -replace '[^,]') | ConvertFrom-Csv | Get-GaEstimate -Problem $problem).Value | Should -Be 2
    }
}
