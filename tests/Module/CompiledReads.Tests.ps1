BeforeAll {
    # The best value of a run, in which reads are remembered. It must be the same as in PowerShell.
    function Get-Best([scriptblock] $Objective, $Variable = (New-GaVariable n 0 2 -Integer)) {
        $problems = $false, $true | ForEach-Object { New-GaProblem $Objective -Variable $Variable -NoCompile:$_ -WarningAction Ignore }
        $problems[0].Evaluator | Should -Be Compiled
        $compiled, $plain = $problems | Invoke-TwinkleGa -Variant TGA -Seed 1 -MaxEvaluations 120 -Final -WarningAction Ignore
        $compiled.BestValue | Should -Be $plain.BestValue
        $compiled.BestValue
    }
}

Describe 'Reads that feed each other' {
    BeforeAll {
        $names = 'a', 'b'
        $roads = @{ a = @{ a = 1; b = 2 }; b = @{ a = 4; b = 8 } }
        $cube = @{ a = $roads; b = @{ a = $roads.b; b = $roads.a } }
        $pairs = @{ 'a-a' = 1; 'a-b' = 2; 'b-a' = 4; 'b-b' = 8; 'a+a' = 0; 'a+b' = 0; 'b+a' = 0; 'b+b' = 16 }
        $ones = 1, 1L, '1', 4294967297L
        $typed = @{ a = @{}; b = @{} }
        0..3 | ForEach-Object { $typed.a[$ones[$_]] = $typed.b[$ones[$_]] = 1 -shl $_ }
    }

    It 'sum to <Expected> in {<Read>}' -ForEach @(
        @{ Expected = 15; Read = '$s += $roads[$i][$j]' }
        @{ Expected = 33; Read = '$s += $roads[$i].$j + $roads.$j[''b''] - $roads[$j].a + $roads[$i].Count' }
        @{ Expected = 15; Read = '$s += $cube[$i][$j][$i]' }
        @{ Expected = 31; Read = '$s += $pairs["$i-$j"] + $pairs["$i+$j"]' }
        @{ Expected = 28; Read = '$s += "$i-$j-$i-$j".Length' }
        @{ Expected = 60; Read = 'foreach ($one in $ones) { $s += $typed[$i][$one] }' }
    ) {
        Get-Best ([scriptblock]::Create("`$s = `$n; foreach (`$i in `$names) { foreach (`$j in `$names) { $Read } }; `$s")) |
            Should -Be $Expected
    }

    It 'see a write to a table of the block''s own' {
        Get-Best {
            $own, $s = @{ a = @{ b = 0 } }, $n
            foreach ($k in 1..3) { $own.a.b = $k; $t = $k -gt 3 ? $roads : $own; $s += $t[$names[0]][$names[1]] }
            $s
        } | Should -Be 6
    }

    It 'see at once a change to a synchronized table among them' {
        Add-Type -TypeDefinition @'
public class TickingTable : System.Collections.Hashtable
{
    public int Reads;
    public override bool IsSynchronized => true;
    public override object this[object key] { get => ++Reads; set { } }
}
'@
        $shelf = @{ a = [TickingTable]::new() }
        $problem = New-GaProblem { $x + $shelf[$names[0]][$names[1]] } -Variable @{ x = 0, 1 } -WarningAction Ignore
        $problem.Evaluator | Should -Be Compiled
        $shelf.a.Reads = 0
        $row = Invoke-TwinkleGa $problem -Variant TGA -Seed 1 -MaxEvaluations 120 -Final -WarningAction Ignore
        $shelf.a.Reads | Should -BeGreaterOrEqual $row.Evaluations
    }
}

Describe 'A loop over a captured array of keys' {
    BeforeAll {
        $make = New-GaVariable Make 0 9 -For Bolt, Nut, 3, 4
        $point = @{ Make = 1, 2, 4, 8 }
    }

    It 'gives <Expected> for {<Block>}' -ForEach @(
        @{ Expected = 221; Block = { $s = 0; foreach ($k in $keys) { $s = 10 * $s + $Make[$k] }; $s } }
        @{ Expected = 25; Block = { $s = 0; foreach ($k in $keys) { foreach ($j in $keys) { $s += $Make[$k] * $Make.$j } }; $s } }
        @{ Expected = 3; Block = { $s = 0; foreach ($k in $keys) { $k = 'Bolt'; $s += $Make[$k] }; $s } }
        @{ Expected = 8; Block = { $s = 0; foreach ($k in $keys) { foreach ($twice in 1, 2) { $s += $Make[$k]; $k = 'Bolt' } }; $s } }
        @{
            Expected = 3
            Block    = { $s = 0; 1 | ForEach-Object { foreach ($k in $keys) { 1; $s += $Make[$k] } } | ForEach-Object { $k = 'Bolt' }; $s }
        }
        @{ Expected = 12; Block = { $s = 0; foreach ($k in $numbers) { $s += $Make[$k] }; $s } }
        @{ Expected = 2; Block = { $s = 0; foreach ($k in $strangers) { if ($Make.ContainsKey($k)) { $s += $Make[$k] } }; $s } }
    ) {
        $keys, $numbers, $strangers = ('nut', 'Nut', 'Bolt'), (4, '3'), ('Nut', 'Washer')
        foreach ($off in $false, $true) {
            $problem = New-GaProblem $Block -Variable $make -NoCompile:$off -WarningAction Ignore
            $problem.Evaluator, $problem.Evaluate($point).Value | Should -Be ($off ? 'PowerShell' : 'Compiled'), $Expected
        }
    }

    It 'sees a replaced item, and a row that has a new Name' {
        $keys, $rows = ('Bolt', 'Bolt'), @([pscustomobject]@{ Name = 'Bolt' })
        $problems = { $s = 0; foreach ($k in $keys) { $s += $Make[$k] }; $s }, { $s = 0; foreach ($k in $rows) { $s += $Make[$k] }; $s } |
            ForEach-Object { New-GaProblem $_ -Variable $make }
        $problems.ForEach({ $_.Evaluate($point).Value }) | Should -Be 2, 1
        $keys[1] = $rows[0].Name = 'Nut'
        $problems.ForEach({ $_.Evaluate($point).Value }) | Should -Be 3, 2
    }
}

Describe 'A List[object] from New-Object' {
    It 'is compiled' {
        Get-Best { $list = New-Object 'Collections.Generic.List[object]'; $list.Add($n); $list.Count + $n } | Should -Be 1
    }

    It 'is left to PowerShell where @() may take it, since PowerShell then throws' {
        $block = { $list = New-Object 'Collections.Generic.List[object]'; $list.Add($n); @($list).Count }
        (New-GaProblem $block -Variable @{ n = 0, 1 }).Evaluator | Should -Not -Be Compiled
    }
}
