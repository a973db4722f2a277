BeforeAll {
    $parts = 'Name,Kg', 'Bolt,2', 'Big nut,3', 'Count,5' | ConvertFrom-Csv
    $others = 'Name', 'count', 'BOLT' | ConvertFrom-Csv
    $days = 'Mon', 'Tue'
    $variables = @(
        New-GaVariable Make 0 9 -For $parts
        New-GaVariable Ship 0 99 -Integer -For $parts -By $days
        New-GaVariable Duty -Choice Off, Early -For (3..5) -By $days
        New-GaVariable Odd 0 9 -For 7, 1, 4
        New-GaVariable Round -Permutation $parts -Into red, idle, blue
    )
    $point = @{
        Make = 1.5, 2, 4; Ship = @{ Bolt = 1, 2; 'Big nut' = 3, 4; Count = 5, 6 }; Odd = 1, 2, 3
        Duty = @{ 3 = 'Off'; 4 = 'Early'; 5 = 'Off', 'Early' }; Round = 'red=Count, Bolt; idle=; blue=Big nut'
    }

    function Get-Total($Line) { ($Line.Values | Measure-Object -Sum).Sum }

    function New-Pair([scriptblock] $Block) {
        $false, $true | ForEach-Object { New-GaProblem $Block -Variable $variables -NoCompile:$_ -WarningAction Ignore }
    }
}

Describe 'A variable with keys' {
    It 'compiles to <Expected> in {<Block>}' -ForEach @(
        @{ Expected = 29; Block = { $s = 0; foreach ($part in $parts) { $s += $Make[$part] * $part.Kg }; $s } }
        @{ Expected = 8.5; Block = { $Make.bolt + $Make['COUNT'] + $Make.Count } }
        @{ Expected = 5.5; Block = { $s = 0; foreach ($other in $others) { $s += $Make[$other] }; $s } }
        @{ Expected = 7.5; Block = { ($Make.Keys | ForEach-Object { $Make[$_] } | Measure-Object -Sum).Sum } }
        @{ Expected = 21; Block = { $s = 0; foreach ($day in $days) { foreach ($part in $parts) { $s += $Ship[$part].$day } }; $s } }
        @{ Expected = 11; Block = { $s = 0; foreach ($line in $Ship.Values) { $s = Get-Total $line }; $s } }
        @{ Expected = 1.5; Block = { $line = $Ship['Big nut']; $line.Mon / 2 } }
        @{ Expected = 3; Block = { $s = 0; foreach ($n in 3..5) { $s += @($Duty[$n].Values -eq 'Early').Count }; $s } }
        @{ Expected = 21; Block = { $s = 0; foreach ($n in $Odd.Keys) { $s += $n * $Odd[$n] }; $s } }
        @{ Expected = 5; Block = { $Odd[1.0] + $Odd["$(2 + 2)"] } }
        @{ Expected = 201; Block = { $s = 0; foreach ($stops in $Round.Values) { $s = 10 * $s + $stops.Count }; $s } }
        @{ Expected = 4; Block = { $Make[$Round.red[0]] } }
        @{ Expected = 7; Block = { 0 + ($Round['red'] | Measure-Object Kg -Sum).Sum + ($Round.idle | Measure-Object Kg -Sum).Sum } }
        @{ Expected = 1; Block = { [int] $Make.ContainsKey('bolt') + [int] $Odd.Contains(2) } }
        @{ Expected = 40; Block = { $s = 0; foreach ($pair in $Make.GetEnumerator()) { $s += $pair.Value * $pair.Key.Length }; $s } }
    ) {
        $pair = New-Pair $Block
        $pair.Evaluator | Should -Be Compiled, PowerShell
        $pair.ForEach({ $_.Evaluate($point).Value }) | Should -Be $Expected, $Expected
    }

    It 'gives what PowerShell does in {<_>}' -ForEach @(
        { "$Make".Length }, { $Make ? 1 : 0 }, { $Make -eq 1.5 ? 1 : 0 }, { @($Make).Count }, { ($Make | Measure-Object).Count }
        { ($Ship.Values.Values | Measure-Object -Sum).Sum }, { $Make[$parts].Count }, { $x = $Odd[1] -gt 1 ? $Make : $Odd; $x.Values[0] }
        { $v = $Make.Values; $v[0] = 5; $v[0] + $Make.Bolt }, { $null -eq $Make ? 1 : 0 }, { ($Ship.Values | Select-Object -Last 1).Mon }
    ) {
        $compiled, $interpreted = New-Pair $_
        $compiled.Evaluate($point).Value | Should -Be $interpreted.Evaluate($point).Value
    }

    It 'fails as in PowerShell at {<_>}' -ForEach @(
        { $key = 'Blot'; $Make[$key] }, { $n = 2; $Duty[$n].Mon.Length }, { $n = 0; $Odd[$n] }, { $Make[$Round.idle[0]] }
        { $Make.Bolt = 1; 1 }, { $Make['Bolt'] += 1; 1 }
    ) {
        $block = $_
        foreach ($problem in New-Pair $block) {
            { $problem.Evaluate($point) } | Should -Throw '*$*'
        }
    }
}
