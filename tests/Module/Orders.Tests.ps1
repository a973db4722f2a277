BeforeAll {
    $stops = 1..6 | ForEach-Object { [pscustomobject]@{ Name = "stop $_, `"main`""; Rank = $_ } }
    $tables = 1..4 | ForEach-Object { @{ Name = "host$_"; Rank = $_ } }
    $nameless = 1..4 | ForEach-Object { @{ Rank = $_ } }
    $mixed = New-GaProblem { $Route[0].Rank + $Some.Count + $Placed[1].Rank + $One.Rank - $Twins.Count + $share } -Variable @(
        New-GaVariable Route -Permutation $stops
        New-GaVariable Some -Subset $nameless -Count 1, 2
        New-GaVariable Placed -Choice $tables -Dimension 3
        New-GaVariable One -Choice $tables
        New-GaVariable Twins -Subset 3, 3, 4.5
        New-GaVariable share 0 1
    )

    function Get-Cells($Row) {
        $Row | Select-Object Route, Some, Placed, One, Twins | ConvertTo-Csv | Select-Object -Last 1
    }

    function Get-Guessed($Variable, $Value) {
        New-GaProblem { 1 } -Variable $Variable | Invoke-TwinkleGa -InitialGuess @{ $Variable.Name = $Value } -MaxEvaluations 1 -Final
    }
}

Describe 'Orders, subsets and vectors of choices' {
    It 'give the block <Type> for <Items>' -ForEach @(
        @{ Items = 3, 1, 2; Type = 'Int32[]' }
        @{ Items = 'a', 'b', 3; Type = 'Object[]' }
    ) {
        $variables = (New-GaVariable a -Permutation $Items), (New-GaVariable b -Subset $Items -Count 0), (New-GaVariable c -C $Items -D 2)
        $objective = { @{ Value = 1; Types = "$($a.GetType().Name) $($b.GetType().Name) $($c.GetType().Name)" } }
        $row = New-GaProblem $objective -Variable $variables | Invoke-TwinkleGa -MaxEvaluations 1 -Final
        $row.Types | Should -Be "$Type $Type $Type"
    }

    It 'have columns that hold the items themselves' {
        $row = $mixed | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 2000 -Final
        $row.BestValue | Should -Be 1
        $row.Route[0] -eq $stops[0] | Should -BeTrue
        $row.Route | ForEach-Object Rank | Sort-Object | Should -Be (1..6)
        $row.One['Name'] | Should -Be host1
        $row.One -is [hashtable] | Should -BeTrue
    }

    It 'write <Value> as <Text>' -ForEach @(
        @{ Items = 'a', 'b, c', ' d', 'e"'; Value = 'e"', 'a', 'b, c', ' d'; Text = '"e""", a, "b, c", " d"' }
        @{ Items = 0.1, 2, 30; Value = 30, 0.1, 2; Text = '30 0.1 2' }
        @{ Items = 7, 7, 9; Value = 9, 7, 7; Text = '2 0 1' }
        @{ Items = @{ Name = 'x' }, @{ Name = 'y' }; Value = 'Y', 'x'; Text = 'y, x' }
        @{ Items = (1, 2), (3, 4); Value = (3, 4), (1, 2); Text = '1 0' }
    ) {
        $variable = New-GaVariable order -Permutation $Items
        (Get-Guessed $variable $Value).order.ToString() | Should -BeExactly $Text
        (Get-Guessed $variable $Text).order.ToString() | Should -BeExactly $Text
    }

    It 'take back an empty subset' {
        $variable = New-GaVariable some -Subset a, b
        foreach ($nothing in @(), '', $null) {
            (Get-Guessed $variable $nothing).some.Count | Should -Be 0
        }
    }

    It 'come back from <Format>' -ForEach @(
        @{ Format = 'a live row'; Copy = { $row } }
        @{ Format = 'CSV'; Copy = { $row | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Format = 'JSON'; Copy = { $row | ConvertTo-Json | ConvertFrom-Json } }
        @{ Format = 'CLIXML'; Copy = { $row, $row | Export-Clixml TestDrive:/rows.xml; (Import-Clixml TestDrive:/rows.xml)[1] } }
    ) {
        $row = $mixed | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 2000 -Final
        $again = $mixed | Invoke-TwinkleGa -InitialGuess (& $Copy) -MaxEvaluations 1 -Final
        Get-Cells $again | Should -BeExactly (Get-Cells $row)
        Get-Cells $row | Should -Not -BeLike '*System.*'
    }

    It 'give the same answer on threads' {
        $rows = 1, 3 | ForEach-Object { Get-Cells ($mixed | Invoke-TwinkleGa -Seed 2 -MaxEvaluations 1200 -ThrottleLimit $_ -Final) }
        $rows[1] | Should -BeExactly $rows[0]
    }

    It 'pay only for new points when a journal gets a larger budget' {
        $calls = [Collections.Generic.List[string]]::new()
        $variable = New-GaVariable order -Permutation (1..12)
        $problem = New-GaProblem { $calls.Add("$order"); $order[0] * $order[5] - $order[9] } -Variable $variable
        $journal = Join-Path $TestDrive orders.jsonl
        $rows = 1500, 4000, 4000 | ForEach-Object { $problem | Invoke-TwinkleGa -Seed 1 -MaxEvaluations $_ -Journal $journal -Final }
        $rows.Evaluations | Should -Be 1500, 4000, 4000
        $calls.Count | Should -Be 4000
        [Collections.Generic.HashSet[string]]::new($calls).Count | Should -Be 4000
        (Import-GaJournal $journal)[-1].order.ToString() | Should -Be $calls[-1]
    }

    It 'keep to a precondition that few orders meet' {
        $inOrder = {
            $late = 0
            for ($job = 1; $job -lt 8; $job++) { $late += [int] ($order.IndexOf($job) -gt $order.IndexOf($job + 1)) }
            $late -le 0
        }
        $row = New-GaProblem { $order.IndexOf(8) } -Variable (New-GaVariable order -Permutation (1..12)) -Precondition $inOrder |
            Invoke-TwinkleGa -Seed 1 -MaxEvaluations 1200 -Final
        $row.order[0..7] | Should -Be (1..8)
    }

    It 'choose the terms of a fit' {
        $data = 1..12 | ForEach-Object { [pscustomobject]@{ t = $_; y = 3 * $_ + 3 * $_ * $_ * $_ } }
        $model = { $sum = 0.0; foreach ($power in $powers) { $sum += [Math]::Pow($t, $power) }; $scale * $sum }
        $variables = (New-GaVariable powers -Subset (0..4)), (New-GaVariable scale 0 9)
        $row = New-GaProblem -Model $model -Data $data -Response y -Variable $variables |
            Invoke-TwinkleGa -Seed 1 -MaxEvaluations 3000 -Final
        $row.powers | Should -Be 1, 3
        [Math]::Round($row.scale, 5) | Should -Be 3
    }

    It 'leave -S to mean -Step' {
        (New-GaVariable a 0 1 -S 0.5).Step | Should -Be 0.5
    }

    It 'refuse <Command>' -ForEach @(
        @{ Command = { New-GaVariable a -Permutation @() }; Id = 'ItemCountOutOfRange' }
        @{ Command = { New-GaVariable a -Subset (0..10000) }; Id = 'ItemCountOutOfRange' }
        @{ Command = { New-GaVariable a -Subset x, y -Count 3 }; Id = 'CountOutOfRange' }
        @{ Command = { New-GaVariable a -Subset x, y -Count 2, 1 }; Id = 'CountOutOfRange' }
        @{ Command = { New-GaVariable a -Subset x, y -Count 1.5 }; Id = 'CountOutOfRange' }
        @{ Command = { New-GaVariable a -Choice x, y -Dimension 0 }; Id = 'DimensionOutOfRange' }
        @{ Command = { Get-Guessed (New-GaVariable a -Permutation x, y) 'x, x' }; Id = 'PointOutOfRange' }
        @{ Command = { Get-Guessed (New-GaVariable a -Permutation x, y) 'x' }; Id = 'PointOutOfRange' }
        @{ Command = { Get-Guessed (New-GaVariable a -Subset x, y) 'z' }; Id = 'PointOutOfRange' }
    ) {
        { $ErrorActionPreference = 'Stop'; & $Command } | Should -Throw -ErrorId "$Id,*"
    }
}
