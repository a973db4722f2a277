BeforeAll {
    $parts = 'Name', 'Bolt', 'Big nut', 'Count' | ConvertFrom-Csv
    $awkward = 'a; b', 'c=d', '{e}', '"f"', ' g'
    $mixed = New-GaProblem { $Make[$parts[1]] + $Ship.Hull[2] + $Duty['c=d'].Mon.Length + $Round.red.Count } -Variable @(
        New-GaVariable Make 0 9 -For $parts
        New-GaVariable Ship 0 @{ Hull = 5; York = '' } -Integer -For Hull, York -By 1, 2
        New-GaVariable Duty -Choice $awkward -For $awkward -By Mon, Tue
        New-GaVariable Round -Permutation $parts -Into red, blue
        New-GaVariable Queue -Permutation x, y, z -Into 1, 2
    )
    $journal = Join-Path $TestDrive 'mixed.jsonl'
    $best = $mixed | Invoke-TwinkleGa -Seed 1 -MaxGenerations 2 -Final -Journal $journal

    function Get-Cells($Row) { $Row | Select-Object Make, Ship, Duty, Round, Queue | ConvertTo-Csv | Select-Object -Last 1 }

    function Get-Guessed($Variable, $Value) {
        $row = New-GaProblem { 1 } -Variable $Variable | Invoke-TwinkleGa -InitialGuess @{ x = $Value } -MaxEvaluations 1 -Final
        "$($row.x)"
    }
}

Describe 'A variable with -For or -Into' {
    It 'is indexed by the item, its text in any case, or an object of that name' {
        $make = (New-GaVariable x 0 9 -For $parts -Default 1, 2, 3).Default
        $make[$parts[1]], $make['BIG NUT'], $make.'big nut', $make[@{ Name = 'Big nut' }] | Should -Be 2, 2, 2, 2
        $make['Count', 'Bolt'] | Should -Be 3, 1
        $make.ContainsKey('bolt'), $make.ContainsKey('Screw') | Should -Be $true, $false
    }

    It 'keeps Keys, Values and Count for itself, and takes a number for a key' {
        $x = (New-GaVariable x 0 9 -For Values, 0, Count, 2.5 -Default 9, 8, 7, 6).Default
        $x.Count, $x['Count'], $x[0], $x['0'], $x[2.5] | Should -Be 4, 7, 8, 8, 6
        $x.Values | Should -Be 9, 8, 7, 6
        $x.Keys.ForEach({ $_.GetType().Name }) | Should -Be String, Int32, String, Double
    }

    It 'refuses {<Use>}' -ForEach @(
        @{ Use = { $best.Make['Blot'] }; Says = "*Make has no key 'Blot'*Bolt, Big nut and Count*" }
        @{ Use = { $best.Make.Blot }; Says = "*no key 'Blot'*" }
        @{ Use = { $best.Ship.Hull[0] }; Says = "*Ship?Hull? has no key '0'*" }
        @{ Use = { $best.Round.green }; Says = "*no key 'green'*" }
        @{ Use = { $best.Make.Bolt = 1 }; Says = '*cannot be changed*' }
        @{ Use = { $best.ToHashtable().Make['Bolt'] += 1 }; Says = '*cannot be changed*' }
    ) {
        $Use | Should -Throw $Says
    }

    It 'comes back from <Through>' -ForEach @(
        @{ Through = 'the live row'; Copy = { $best } }
        @{ Through = 'ToHashtable()'; Copy = { $best.ToHashtable() } }
        @{ Through = 'CSV'; Copy = { $best | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Through = 'JSON'; Copy = { $best | ConvertTo-Json -WarningAction Ignore | ConvertFrom-Json } }
        @{ Through = 'JSON beyond its depth'; Copy = { (ConvertTo-Json @($best) -WarningAction Ignore | ConvertFrom-Json)[0] } }
        @{ Through = 'CLIXML'; Copy = { $best | Export-Clixml "$TestDrive/best.xml"; Import-Clixml "$TestDrive/best.xml" } }
        @{ Through = 'a journal'; Copy = { Import-GaJournal $journal -Best } }
    ) {
        Get-Cells ($mixed | Invoke-TwinkleGa -InitialGuess (& $Copy) -MaxEvaluations 1 -Final) | Should -BeExactly (Get-Cells $best)
    }

    It 'goes through a sheet of trials, also where a cell was changed' {
        $byHand, $path = (New-GaProblem -Variable $mixed.Variables), "$TestDrive/sheet.jsonl"
        $sheet = Request-GaTrial $byHand -Journal $path -Count 2 -Seed 1 | ConvertTo-Csv | ConvertFrom-Csv
        $sheet[0].Value, $sheet[1].Value, $sheet[1].Make = '5', '4', 'count=1; Bolt=2,5; Big nut=3'
        $sheet | Submit-GaTrial -Problem $byHand -Journal $path 3> $null | Out-Null
        $stored = Import-GaJournal $path
        Get-Cells $stored[0] | Should -BeExactly (Get-Cells $sheet[0])
        $stored[1].Make.Values | Should -Be 2.5, 3, 1
    }

    It 'reads the guess <Value> as <Expected>' -ForEach @(
        @{ Declare = { New-GaVariable x 0 9 -For a, b }; Value = 3, 4; Expected = 'a=3; b=4' }
        @{ Declare = { New-GaVariable x 0 9 -For a, b -By c, d }; Value = @{ b = 1; a = 2, 3 }; Expected = 'a={c=2; d=3}; b={c=1; d=1}' }
        @{ Declare = { New-GaVariable x -Permutation p, q -Into a, b }; Value = @{ a = @(); b = 'q', 'p' }; Expected = 'a=; b=q, p' }
    ) {
        Get-Guessed (& $Declare) $Value | Should -BeExactly $Expected
    }

    It 'is checked like any number' {
        $null = New-GaProblem { [Math]::Max(0, $x['a']) } -Variable (New-GaVariable x 0 1 -For a, b) -WarningVariable said 3> $null
        "$said" | Should -BeLike '*round*'
    }

    It 'stops at <Id>: {<Command>}' -ForEach @(
        @{ Command = { New-GaVariable x 0 (1, 2) -For a, b, c }; Id = 'BoundsLengthMismatch'; Says = '*3 items of -For, not 2*' }
        @{ Command = { New-GaVariable x 0 (1, 2) -For a, b -By c, d }; Id = 'BoundsLengthMismatch'; Says = '*dictionary of dict*' }
        @{ Command = { New-GaVariable x 0 @{ a = 1 } -For a, b }; Id = 'BoundsKeyMismatch'; Says = '*none for b*' }
        @{ Command = { New-GaVariable x 0 @{ a = 1; c = 1 } -For a }; Id = 'BoundsKeyMismatch'; Says = "*'c' is not among*" }
        @{ Command = { New-GaVariable x (0, 5) 3 -For a, b }; Id = 'BoundsReversed'; Says = "*'x?b?'*" }
        @{ Command = { New-GaVariable x -For a, A }; Id = 'DuplicateItem'; Says = '*1 and 2*' }
        @{ Command = { New-GaVariable x -For @{ Kg = 1 } }; Id = 'ItemWithoutName'; Says = '*Name*' }
        @{ Command = { New-GaVariable x -For @() }; Id = 'DimensionOutOfRange'; Says = '*-For*' }
        @{ Command = { New-GaVariable x -For (1..400) -By (1..400) }; Id = 'DimensionOutOfRange'; Says = '*160000*100,000*' }
        @{ Command = { New-GaVariable x -By a }; Id = 'ConflictingParameters'; Says = '*without -For*' }
        @{ Command = { New-GaVariable x -For a -Dimension 1 }; Id = 'ConflictingParameters'; Says = '*-Dimension*' }
        @{ Command = { New-GaVariable x -Permutation a -For b }; Id = 'ConflictingParameters'; Says = '*-Into*' }
        @{ Command = { Get-Guessed (New-GaVariable x -Permutation p, q -Into a, b) 'a=p; b=p' }; Id = 'PointOutOfRange'; Says = '*yet*' }
        @{ Command = { Get-Guessed (New-GaVariable x -Permutation p, q -Into a, b) 'a=p; b=' }; Id = 'PointOutOfRange'; Says = '*holds q*' }
    ) {
        $Command | Should -Throw $Says -ErrorId "$Id,*"
    }
}

Describe 'Bounds' {
    It 'are read from <Cells> as <Expected>' -ForEach @(
        @{ Cells = '1,5', '2', ''; Expected = 1.5, 2, $null }
        @{ Cells = '1,500', '0,5', 'N/A'; Expected = 1.5, 0.5, $null }
        @{ Cells = '1,500', '0.5', ' 3 '; Expected = 1500, 0.5, 3 }
        @{ Cells = '2KB', '00:01:00', 4; Expected = 2048, 60, 4 }
    ) {
        @((New-GaVariable x -LowerBound $Cells -For a, b, c).LowerBound) | Should -Be $Expected
    }

    It 'are read so for every variable' {
        $single = New-GaVariable x '1,5' '' -Step '0,5' -Default '2,5'
        $single.LowerBound, $single.UpperBound, $single.Step, $single.Default | Should -Be 1.5, $null, 0.5, 2.5
        (New-GaProblem { 0 } -LowerBound '1,5', '2' -UpperBound 9).Variables[0].LowerBound | Should -Be 1.5, 2
    }

    It 'are refused in {<Command>}' -ForEach @(
        @{ Command = { New-GaVariable x 0 '1,500' }; Says = '*thousands separator*' }
        @{ Command = { New-GaVariable x 0 9000 -For a, b -Default '1,500', '2' }; Says = '*thousands separator*' }
        @{ Command = { New-GaVariable x 0 ('1,5', '2.5') -For a, b }; Says = '*decimal point and*' }
        @{ Command = { New-GaVariable x 0 '5 kg' }; Says = '*number alone*' }
        @{ Command = { New-GaVariable x -LowerBound 1 -For a '' -LogScale }; Says = '*both bounds*' }
        @{ Command = { New-GaVariable x '' '' -Integer }; Says = '*at least one bound*' }
        @{ Command = { New-GaProblem { 0 } -LowerBound '', '1' -UpperBound 9 }; Says = '*empty*' }
    ) {
        $Command | Should -Throw $Says
    }

    It 'may stand alone: <Expected> is found with {<Declare>}' -ForEach @(
        @{ Declare = { New-GaVariable x -LowerBound 3 }; Aim = -5; Expected = 3 }
        @{ Declare = { New-GaVariable x -UpperBound 3 }; Aim = -5e4; Expected = -5e4 }
        @{ Declare = { New-GaVariable x -LowerBound 0 -Int }; Aim = 1234.2; Expected = 1234 }
        @{ Declare = { New-GaVariable x -UpperBound 0.1 -Step 0.2 }; Aim = -0.72; Expected = -0.7 }
    ) {
        $row = New-GaProblem { ($x - $Aim) * ($x - $Aim) } -Variable (& $Declare) | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 2000 -Final
        [Math]::Abs($row.x - $Expected) | Should -BeLessThan 1e-4
    }
}
