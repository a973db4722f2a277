Describe 'Script blocks, with NoCompile <_>' -ForEach $true, $false {
    BeforeAll {
        $common = @{ Variable = @{ x = 0, 10 }; NoCompile = $_ }
        function Get-Value($Block) { (New-GaProblem $Block @common).Evaluate(@{ x = 2.5 }).Value }
    }

    It 'give <Value> for <Block>' -ForEach @(
        @{ Block = { $x += 1; $x }; Value = 3.5 }
        @{ Block = { param($x) $x * 2 }; Value = 5 }
        @{ Block = { param([int] $x, $scale = 3) $x * $scale }; Value = 6 }
        @{ Block = { '1.5e1' }; Value = 15 }
        @{ Block = { [timespan]::FromMinutes($x) }; Value = 150 }
        @{ Block = { [pscustomobject]@{ Value = $x } }; Value = 2.5 }
        @{ Block = { if ($x -gt 1) { return 7 }; 8 }; Value = 7 }
        @{ Block = { $null = Write-Output 4 -OutVariable seen; $seen[0] }; Value = 4 }
        @{ Block = { Set-Variable hidden 5; $hidden }; Value = 5 }
        @{ Block = { $null = [int]::TryParse('6', [ref] ($parsed = 0)); $total += 6; $total }; Value = 6 }
        @{ Block = { $ErrorActionPreference = 'SilentlyContinue'; Write-Error ignored; 9 }; Value = 9 }
        @{ Block = [scriptblock]::Create('$x * 4 # comment'); Value = 10 }
    ) {
        Get-Value $Block | Should -Be $Value
    }

    It 'capture variables and functions when the problem is made' {
        $offset = 1
        function Get-Inner($v) { $v + $offset }
        function Get-Outer($v) { 10 * (Get-Inner $v) }
        $problem = New-GaProblem { (Get-Outer $x) + $using:offset } @common
        $offset = 1000
        function Get-Inner($v) { 0 }
        $problem.Evaluate(@{ x = 2 }).Value | Should -Be 31
    }

    It 'see the scope of the module or closure that wrote them' {
        $module = New-Module { $secret = 4; function Get-Private { 3 }; function Get-Block { { (Get-Private) * $secret } }; Export-ModuleMember Get-Block }
        Get-Value (& $module Get-Block) | Should -Be 12
        Get-Value (& { $factor = 2; { $x * $factor }.GetNewClosure() }) | Should -Be 5
    }

    It 'share $script: with the caller in a serial run' {
        $script:calls = 0
        $row = New-GaProblem { $script:calls++; $x } @common | Invoke-TwinkleGa -MaxEvaluations 33 -Final
        $script:calls, $row.Evaluations | Should -Be 33, 33
    }

    It 'cannot change the search by writing to a vector' {
        $row = New-GaProblem { $first = $x[0]; $x[0] = 99; $first } -LowerBound 0, 0 -UpperBound 1 -Constraint { $x[0] -le 1 } -NoCompile:$common.NoCompile |
            Invoke-TwinkleGa -MaxEvaluations 50 -Final
        $row.x[0], $row.Feasible | Should -Be $row.BestValue, $true
    }

    It 'refuse a typo at once, with the nearest name' {
        { New-GaProblem { $radious } -Variable @{ radius = 0, 1; height = 0, 1 } } | Should -Throw -ErrorId 'UnknownName,*' -ExpectedMessage '*$radious*mean $radius[?]'
        { New-GaProblem { param($y) $y } @common } | Should -Throw -ErrorId 'UnknownName,*' -ExpectedMessage '*$y*'
        { New-GaProblem { ${flow rat} } -Variable @{ 'flow rate' = 0, 1 } } | Should -Throw -ErrorId 'UnknownName,*' -ExpectedMessage '*mean ${flow rate}[?]'
        { New-GaProblem { $scirpt:x } @common } | Should -Throw -ErrorId 'UnknownName,*' -ExpectedMessage '*$scirpt:x*no scope or drive*'
        { New-GaProblem { ${Clok (h:m)} } @common } | Should -Throw -ErrorId 'UnknownName,*' -ExpectedMessage '*${Clok (h:m)}*'
    }

    It 'stop the run on <Block>' -ForEach @(
        @{ Block = { $null = $x }; Id = 'InvalidOutput'; Message = '*no output*' }
        @{ Block = { 'starting'; $x }; Id = 'InvalidOutput'; Message = "*2 outputs: ('starting', *" }
        @{ Block = { $x -gt 11 }; Id = 'InvalidOutput'; Message = '*$false*' }
        @{ Block = { '1,5' }; Id = 'InvalidOutput'; Message = "*'1,5'*" }
        @{ Block = { @{ Cost = 1 } }; Id = 'InvalidOutput'; Message = '*Cost*Value*' }
        @{ Block = { @{ Value = 1; Seed = 2 } }; Id = 'ReservedName'; Message = "*'Seed'*" }
        @{ Block = { throw 'out of fuel' }; Id = 'EvaluationFailed'; Message = '*at x = *out of fuel' }
        @{ Block = { Write-Error 'mild'; 1 }; Id = 'EvaluationFailed'; Message = '*mild' }
        @{ Block = { dotnet --no-such-option *> $null; 1 }; Id = 'EvaluationFailed'; Message = '*exit code*' }
        @{ Block = { [double]::NaN }; Id = 'NothingSucceeded'; Message = '*NaN*' }
    ) {
        { New-GaProblem $Block @common | Invoke-TwinkleGa -Final } | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message
    }

    It 'count NaN as a failure and go on' {
        $row = New-GaProblem { [Math]::Sqrt($x - 5) } @common | Invoke-TwinkleGa -Seed 1 -MaxEvaluations 2000 -Final
        $row.Failures | Should -BeGreaterThan 0
        $row.BestValue | Should -BeLessThan 0.2
    }

    It 'warn <Count> times of rounding in <Block>' -ForEach @(
        @{ Block = { [Math]::Max(0, $x) }; Count = 1 }
        @{ Block = { $half = $x / 2; [Math]::Clamp($half, 0, 1) }; Count = 1 }
        @{ Block = { [Math]::Max(0.0, $x) }; Count = 0 }
        @{ Block = { $count = 3; [Math]::Min(1, $count) }; Count = 0 }
    ) {
        $null = New-GaProblem $Block @common -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -HaveCount $Count
    }

    It 'warn of <Block> with <Advice>' -ForEach @(
        @{ Block = { 0 -le $x -le 0.5 }; Advice = '*joined by -and.' }
        @{ Block = { $most = 1; $most -gt $x -ge 0.5 }; Advice = '*joined by -and.' }
        @{ Block = { $x > 0 }; Advice = '*write -gt.' }
        @{ Block = { Add-Two($x, 1) }; Advice = '*by spaces*' }
        @{ Block = { (1, 2, 3 -gt $x -lt 3).Count }; Advice = '' }
        @{ Block = { $x > input.txt; $x > $null; 1 }; Advice = '' }
        @{ Block = { Add-Two ($x, 1) 2 }; Advice = '' }
    ) {
        function Add-Two($a, $b) { $a + $b }
        $null = New-GaProblem $Block @common -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike $Advice
    }
}

Describe 'A .NET objective' {
    It 'gets the numeric variables in order' {
        $function = [Func[double[], double]] { param($numbers) 10 * $numbers[0] + $numbers[1] }
        $problem = New-GaProblem $function -Variable ([ordered]@{ b = 0, 9; mode = 'x', 'y'; a = 0, 9 })
        $problem.Evaluator, $problem.Evaluate(@{ a = 1; b = 2; mode = 'y' }).Value | Should -Be Native, 21
    }
}
