BeforeAll {
    $variables = @(
        New-GaVariable r -10 10
        New-GaVariable n -100000 100000 -Integer
        New-GaVariable x -5 5 -Dimension 3
        New-GaVariable counts 0 9 -Integer -Dimension 3
        New-GaVariable metal -Choice steel, oak
        New-GaVariable size -Choice 1, 2.5
        New-GaVariable coated -Choice $true, $false
    )
    $point = @{ r = 2.5; n = 6; x = 1.5, -2, 4; counts = 1, 2, 3; metal = 'oak'; size = 2.5; coated = $true }
    $weights, $rate, $grid = (1, 0.5, 2), 0.25, ((1, 2), (3, 4.5))

    function Get-Square([double] $Value) { $Value * $Value }
    function Get-Scaled { [CmdletBinding()] param([Parameter(Mandatory, Position = 0)] $Value, [Parameter(Position = 1)] $Factor = 2) $Value * $Factor * $rate }
    function Get-Pair($Value) { return $Value, ($Value + 1) }
    function Get-Fibonacci($Index) { if ($Index -lt 2) { return $Index } (Get-Fibonacci ($Index - 1)) + (Get-Fibonacci ($Index - 2)) }
    function Test-Inside($Value, $Limit) { [Math]::Abs($Value) -le $Limit }
    function Clear-First([double[]] $Values) { $Values[0] = 0 }

    # The compiled problem, and the same one run by PowerShell.
    function New-Pair([scriptblock] $Objective, [scriptblock[]] $Constraint = @()) {
        $pair = foreach ($off in $false, $true) {
            New-GaProblem $Objective -Constraint $Constraint -Variable $variables -NoCompile:$off -WarningAction Ignore
        }
        $pair.Evaluator | Should -Be Compiled, PowerShell
        $pair
    }

    function Get-Failure($Problem, $At = $point) {
        try { $Problem.Evaluate($At) } catch { $_.Exception.InnerException.Message }
    }
}

Describe 'A compiled objective' {
    It 'gives <Expected> for {<Block>}' -ForEach @(
        @{ Expected = 22.25; Block = { $s = 0; foreach ($v in $x) { $s += $v * $v }; $s } }
        @{ Expected = 8.5; Block = { $s = 0; for ($i = 0; $i -lt $x.Count; $i++) { $s += $weights[$i] * $x[$i] }; $s } }
        @{ Expected = 4; Block = { [int] $s = 0; foreach ($v in $x) { $s += $v }; $s } }
        @{ Expected = 3.5; Block = { ($n + 1) / 2 } }
        @{ Expected = 2; Block = { [Math]::Max($n / 3, $r) } }
        @{ Expected = 2.5; Block = { [Math]::Max($n / 4, $r) } }
        @{ Expected = 2.5; Block = { [Math]::Max(0, [double] $r) } }
        @{ Expected = 0.3; Block = { [Math]::Floor($n / 2) * 0.1 } }
        @{ Expected = 3; Block = { [Math]::Round($r, [MidpointRounding]::AwayFromZero) } }
        @{ Expected = 6e9; Block = { $n * 1000000000 } }
        @{ Expected = 4; Block = { $x[-1] } }
        @{ Expected = 321; Block = { $s = 0; foreach ($i in 2..0) { $s = 10 * $s + $counts[$i] }; $s } }
        @{ Expected = -7; Block = { $a, $b, $c = $x; $a, $b = $b, $a; $a * $b - $c } }
        @{ Expected = 2; Block = { param([int] $r, $scale = 1.0) $r * $scale } }
        @{ Expected = 1.25; Block = { if ($r -lt 0) { $rate = 2 }; $rate += 1; $rate } }
        @{ Expected = 0.5; Block = { $rate = 2; $using:rate * $rate } }
        @{ Expected = 5; Block = { if ($metal -eq 'STEEL') { 1 } elseif ($coated -and $size -gt 1) { 2 * $size } else { 3 } } }
        @{ Expected = 2; Block = { switch ($metal) { steel { 1 } oak { 2 } default { 3 } } } }
        @{ Expected = 1; Block = { $metal -in 'pine', 'Oak' ? 1 : 0 } }
        @{ Expected = 4.5; Block = { :rows foreach ($row in $grid) { foreach ($v in $row) { if ($v -gt 4) { break rows } } }; $v } }
        @{ Expected = 8; Block = { $steps = 0; while ($n -ne 1) { $n = $n % 2 ? 3 * $n + 1 : $n / 2; $steps++ }; $steps } }
        @{ Expected = 19; Block = { $squares = foreach ($v in $x) { $v * $v }; $squares[-1] + $squares.Length } }
        @{ Expected = 2; Block = { $seen = @($false) * 4; $seen[$counts[1]] = $true; $i = 0; do { $i++ } until ($seen[$i]); $i } }
        @{ Expected = 8.5; Block = { (Get-Square $r) + (Get-Square -1.5) } }
        @{ Expected = 3.25; Block = { (Get-Scaled $r) + (Get-Scaled -Factor 4 2) } }
        @{ Expected = 8.75; Block = { $low, $high = Get-Pair $r; $low * $high } }
        @{ Expected = 8; Block = { Get-Fibonacci $n } }
        @{ Expected = 2; Block = { Clear-First $x; $x[0] + $x[1] + $x[2] } }
        @{ Expected = 15; Block = { function Get-Times($Value) { $Value * $r }; Get-Times $n } }
    ) {
        foreach ($problem in New-Pair $Block) {
            $problem.Evaluate($point).Value | Should -Be $Expected
        }
    }

    It 'lets PowerShell give <Expected> for {<Block>}' -ForEach @(
        @{ Expected = 1; Block = { 1 + $x[$n] } }
        @{ Expected = 4; Block = { for ($i = 0; $i -lt 1; $i++) { $i = -1; return $x[$i] } } }
        @{ Expected = 2147483653; Block = { $n + 2147483647 } }
        @{ Expected = 2.5; Block = { if ($n -lt 0) { $extra = 1 }; $r + $extra } }
    ) {
        (New-Pair $Block)[0].Evaluate($point).Value | Should -Be $Expected
    }

    It 'fails as PowerShell does in {<Block>}' -ForEach @(
        @{ Message = '*divide by zero*'; Block = { 1 / ($n - 6) } }
        @{ Message = '*too hot*'; Block = { if ($r -gt 2) { throw 'too hot' }; $r } }
        @{ Message = '*no output*'; Block = { if ($r -lt 0) { $r } } }
        @{ Message = '*2 outputs*'; Block = { if ($r -gt 0) { $r }; $n } }
    ) {
        $compiled, $interpreted = New-Pair $Block
        Get-Failure $compiled | Should -BeLike $Message
        Get-Failure $compiled | Should -BeExactly (Get-Failure $interpreted)
    }

    It 'pays no heed to a variable of the caller that it sets before reading' {
        $a, $b = 'left over', (Get-Date)
        foreach ($problem in New-Pair { $a = $b = 0; foreach ($v in $x) { $a += $v; $b += $v * $v }; $a + $b }) {
            $problem.Evaluate($point).Value | Should -Be 25.75
        }
    }

    It 'sees a later change to a captured array, even one of type' {
        $objects, $doubles = (1, 2), [double[]] (1, 2)
        $problem = New-GaProblem { $objects[0] + $doubles[0] } -Variable $variables
        $problem.Evaluator | Should -Be Compiled
        $objects[0], $doubles[0] = 10, 20
        $problem.Evaluate($point).Value | Should -Be 30
        $objects[0] = 0.5
        $problem.Evaluate($point).Value | Should -Be 20.5
    }

    It 'gives the rows of -NoCompile in a run of {<_>}' -ForEach @(
        { $s = 0; foreach ($i in 0..2) { $x[$i] -= $r; $s += $x[$i] * $x[$i] + $counts[$i] }; $s }
        { $r * $r + $x[$r -gt -8 ? 3 : 0] }
    ) {
        $compiled, $interpreted = New-Pair $_ { $x -le $size } | ForEach-Object {
            $_ | Invoke-TwinkleGa -Variant TGA -Seed 1 -MaxGenerations 5 -WarningAction Ignore | Select-Object * -ExcludeProperty ElapsedSeconds | ConvertTo-Csv | Out-String
        }
        $compiled | Should -BeExactly $interpreted
    }

    It 'gives each thread of a study its own copy of a vector' {
        $problem = New-GaProblem { $s = 0; for ($i = 0; $i -lt $x.Count; $i++) { $x[$i] -= 1 }; foreach ($v in $x) { $s += $v * $v }; $s } -Dimension 50 -LowerBound -5 -UpperBound 5
        $problem.Evaluator | Should -Be Compiled
        $together = Measure-GaVariant $problem -Variant TGA -Runs 8 -Seed 1 -MaxGenerations 100 -PerRun
        $together.BestValue | Should -Be (1..8 | ForEach-Object { Invoke-TwinkleGa $problem -Variant TGA -Seed $_ -MaxGenerations 100 -Final }).BestValue
    }

    It 'allocates nothing for an evaluation of {<_>}' -ForEach @(
        { $s = 0; foreach ($v in $x) { $s += $v * $v }; $s }
        { $s = 0; for ($i = 0; $i -lt $x.Count; $i++) { $x[$i] *= 2; $s += (Get-Square $x[$i]) * $weights[$i] + [Math]::Floor($i / 2) }; $s }
    ) {
        $problem = New-GaProblem $_ -Dimension 3 -LowerBound -5 -UpperBound 5 -Constraint { $x -le 6 }
        $null, $short, $long = foreach ($evaluations in 100, 1000, 101000) {
            $before = [GC]::GetAllocatedBytesForCurrentThread()
            $null = Invoke-TwinkleGa $problem -Variant TGA -Seed 1 -MaxEvaluations $evaluations -Final
            [GC]::GetAllocatedBytesForCurrentThread() - $before
        }
        ($long - $short) / 100000 | Should -BeLessThan 4
    }
}

Describe 'A compiled constraint' {
    It 'measures {<Block>}' -ForEach @(
        @{ Left = 2.5, 6; Met = $true, $false; Block = { $r -le 3 -and $n -lt 6 } }
        @{ Left = 1.5, -2, 4; Met = $false, $true, $false; Block = { $x -le $weights } }
        @{ Left = 3, 3; Met = $true, $false; Block = { 3 -gt $counts[1..2] } }
        @{ Left = , $null; Met = , $true; Block = { $metal -eq 'Oak' } }
        @{ Left = , $null; Met = , $false; Block = { Test-Inside $r 2 } }
        @{ Left = , $null; Met = , $true; Block = { if ($coated) { return $true }; $r -le 0 } }
    ) {
        foreach ($problem in New-Pair { $r } $Block) {
            $comparisons = $problem.Evaluate($point).Constraints
            $comparisons.Met | Should -Be $Met
            $comparisons.Left | Should -Be $Left
        }
    }

    It 'leaves nothing behind when it hands over half way' {
        $limits = 5, 5, 5
        $problem = (New-Pair { $r } { $x -le $limits })[0]
        $limits[2] = 4.5
        $problem.Evaluate($point).Constraints.Right | Should -Be 5, 5, 4.5
    }
}

Describe 'A compiled model' {
    It 'gives the rows of -NoCompile, which follow its residuals' {
        $rows = 1..12 | ForEach-Object { [pscustomobject]@{ Hours = $_; Mass = 40 * (1 - [Math]::Exp(-0.3 * $_)) + $_ % 2 } }
        $problems = foreach ($off in $false, $true) {
            New-GaProblem -Model { $top *= 1 - [Math]::Exp(-$speed * $Hours); $top } -Data $rows -Response Mass -Variable @{ top = 0, 100; speed = 0, 5 } -NoCompile:$off
        }
        $problems.Evaluator | Should -Be Compiled, PowerShell
        $compiled, $interpreted = $problems | ForEach-Object {
            $_ | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 300 | Select-Object * -ExcludeProperty ElapsedSeconds | ConvertTo-Csv | Out-String
        }
        $compiled | Should -Match Rmse
        $compiled | Should -BeExactly $interpreted
    }
}

Describe 'A block that does not compile' {
    It 'is explained by -Verbose: {<Block>}' -ForEach @(
        @{ Reason = '*not a plain call of one of your functions*: Get-Random'; Block = { $r + (Get-Random) } }
        @{ Reason = '*$s, which is read before it is set*'; Block = { foreach ($v in $x) { $s += $v }; $s } }
        @{ Reason = '*a write to an array that may be the caller''s*: $mine`[0`]'; Block = { $mine = $weights; $mine[0] = $r; $r } }
        @{ Reason = '*the variable $script:calls*'; Block = { $script:calls++; $r } }
        @{ Reason = '*a comparison of text with a number*'; Block = { $metal -eq 1 ? 1 : 0 } }
        @{ Reason = '*arithmetic on text and a number*'; Block = { Get-Scaled -1 } }
    ) {
        $message, $problem = New-GaProblem $Block -Variable $variables -Verbose 4>&1
        $problem.Evaluator | Should -Be PowerShell
        "$message" | Should -BeLike "The objective runs in PowerShell.$Reason"
    }

    It 'names the line, and leaves the other blocks compiled' {
        $constraint = [scriptblock]::Create("`$limit = 3`n`n`$r -le (Get-Date).Year")
        $messages = New-GaProblem { $r } -Constraint $constraint -Variable $variables -Verbose 4>&1
        "$($messages[0])" | Should -Be 'The objective is compiled.'
        "$($messages[1])" | Should -BeLike 'Constraint 1 runs in PowerShell*on line 3: Get-Date'
    }

    It 'includes one whose functions, written out, would never end' {
        $levels = 1..40 | ForEach-Object { "function Get-Level$_(`$v) { (Get-Level$($_ - 1) `$v) + (Get-Level$($_ - 1) `$v) }" }
        $block = [scriptblock]::Create("function Get-Level0(`$v) { `$v }; $levels; Get-Level40 `$r")
        (New-GaProblem $block -Variable $variables).Evaluator | Should -Be PowerShell
    }
}

Describe 'Ctrl+C' {
    It 'stops {<Block>} in <Command>' -ForEach @(
        @{ Command = 'Invoke-TwinkleGa $problem'; Block = 'while ($true) { }; $r' }
        @{ Command = 'Invoke-TwinkleGa $problem'; Block = 'foreach ($i in 0..2e9) { foreach ($j in 0..2e9) { $r += 1 } }; $r' }
        @{ Command = 'Invoke-TwinkleGa $problem'; Block = '$all = 1..1e6; foreach ($i in $all) { foreach ($j in $all) { $r += 1 } }; $r' }
        @{ Command = 'Measure-GaVariant $problem'; Block = 'function Get-Tree($d) { $d -gt 90 ? 1 : (Get-Tree ($d + 1)) + (Get-Tree ($d + 1.0)) * 0.5 }; Get-Tree 0' }
    ) {
        $shell = [powershell]::Create().AddScript(
            "Import-Module '$PSScriptRoot/../../TwinkleGa.psd1'; `$problem = New-GaProblem { $Block } -Variable @{ r = 0, 1 }; Write-Information `$problem.Evaluator; $Command")
        $call = $shell.BeginInvoke()
        while (-not $call.IsCompleted -and $shell.Streams.Information.Count -eq 0) {
            Start-Sleep -Milliseconds 20
        }
        Start-Sleep -Milliseconds 200
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(20000) | Should -BeTrue
        "$($shell.Streams.Information)", $shell.InvocationStateInfo.State | Should -Be Compiled, Stopped
        $shell.Dispose()
    }
}

Describe 'Random scripts' {
    It 'give the same bits and errors compiled as in PowerShell' {
        $tally = & (Join-Path $PSScriptRoot 'Exactness/Compare-RandomScript.ps1') -Count 250
        $tally.Differences | Select-Object -First 1 | Should -BeNullOrEmpty

        # The comparison proves nothing unless most of it runs compiled, and some of it fails.
        $tally.Compiled / $tally.Scripts | Should -BeGreaterThan 0.9
        $tally.HandedOver / $tally.Calls | Should -BeLessThan 0.15
        $tally.Errors | Should -BeGreaterThan 0
    }
}
