BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"
    $line = @{ Variable = @{ a = -5, 5 } }
    $brief = @{ Seed = 1; MaxEvaluations = 6; Final = $true }

    function Assert-Travels([scriptblock] $Objective) {
        $problem = New-GaProblem $Objective @line -NoCompile
        Assert-SameRow ($problem | Invoke-TwinkleGa @brief -ThrottleLimit 2) ($problem | Invoke-TwinkleGa @brief)
    }
}

Describe 'The rows on threads' {
    It 'equal the serial run''s for <_>' -ForEach BuiltIn, Compiled, Uncompiled, Fit, UncompiledFit, Noisy, Failing, Measured {
        $problem = New-SampleProblem $_
        foreach ($settings in @{ Variant = 'Auto' }, @{ Variant = 'TGASO'; PopulationSize = 20 }) {
            $settings += @{ Seed = 4; MaxEvaluations = 133; WarningAction = 'Ignore' }
            Assert-SameRow ($problem | Invoke-TwinkleGa @settings -ThrottleLimit 3) ($problem | Invoke-TwinkleGa @settings)
        }
    }

    It 'equal a serial study''s, for every variant' {
        $settings = @{ Problem = New-SampleProblem Uncompiled; Seed = 2; Runs = 2; MaxEvaluations = 120; PerRun = $true }
        Assert-SameRow (Measure-GaVariant @settings -ThrottleLimit 3) (Measure-GaVariant @settings)
    }

    It 'come from as many evaluations at once as asked' {
        $barrier = [Threading.Barrier]::new(4)
        $problem = New-GaProblem { $barrier.SignalAndWait(60000) ? $a : [double]::NaN } @line
        ($problem | Invoke-TwinkleGa -Variant SGA -MaxEvaluations 8 -ThrottleLimit 4 -Final).Failures | Should -Be 0
        $barrier.CurrentPhaseNumber | Should -Be 2
    }

    It 'end in the error of the serial run' {
        $problem = New-GaProblem { if ($a -gt 0) { throw "Too large: $a" }; $a } @line
        $messages = foreach ($threads in 1, 4) {
            ({ $problem | Invoke-TwinkleGa -Seed 3 -ThrottleLimit $threads } | Should -Throw -ErrorId 'EvaluationFailed,*' -PassThru).Exception.Message
        }
        $messages[1] | Should -BeExactly $messages[0]
    }
}

Describe 'A worker has' {
    It 'variables, $using:, aliases, filters and recursive functions' {
        $offset, $shift, $table = 2, 3, @{ Scale = 1.5 }
        function Get-Factorial([int] $n) { $n -le 1 ? $offset : $n * (Get-Factorial ($n - 1)) }
        filter Get-Double { 2 * $_ }
        Set-Alias twice Get-Double
        Assert-Travels { ($a | twice) * $using:table.Scale + (Get-Factorial 4) + $variable:shift }
    }

    It 'blocks in variables and tables, closures, and functions named by text' {
        $slope = 7
        function Get-Third($z) { $z / 3 + $slope }
        $plain, $name, $table = { param($z) $slope * $z }, 'Get-Third', @{ Step = { Get-Third $args[0] } }
        $closure = & { $own = 11; { param($z) $own + $z }.GetNewClosure() }
        Assert-Travels { (& $plain $a) + (& $name $a) + (& $table.Step $a) + (& $closure $a) }
    }

    It 'the blocks of a choice' {
        $slope = 7
        $problem = New-GaProblem { & $shape } -Variable (New-GaVariable shape -Choice { $slope }, { -$slope })
        ($problem | Invoke-TwinkleGa -ThrottleLimit 2 -Final).BestValue | Should -Be -7
    }

    It 'the modules that the block uses, from a file or from memory' {
        Set-Content "$TestDrive/Costs.psm1" '$rate = 4; function Get-Hidden { $rate }; function Get-Cost($z) { $z * (Get-Hidden) }; Export-ModuleMember Get-Cost'
        Import-Module "$TestDrive/Costs.psm1"
        New-Module Taxes { $tax = 9; function Get-Tax { $tax } } | Import-Module
        try {
            Assert-Travels { (Get-Cost $a) + (Get-Tax) }
        }
        finally {
            Remove-Module Costs, Taxes
        }
    }

    It 'the caller''s location, and the script''s own folder' {
        $folder = [IO.Directory]::CreateDirectory("$TestDrive/odd [1]").FullName
        [IO.File]::WriteAllText("$folder/weight.txt", '5')
        Push-Location -LiteralPath $folder
        try {
            Assert-Travels { $a * [int] (Get-Content weight.txt) + $PSScriptRoot.Length + $PWD.Path.Length }
        }
        finally {
            Pop-Location
        }
    }

    It 'the caller''s objects themselves' {
        $seen = [Collections.Concurrent.ConcurrentBag[double]]::new()
        $null = New-GaProblem { $seen.Add($a); $a } @line | Invoke-TwinkleGa @brief -ThrottleLimit 2
        $seen.Count | Should -Be 6
    }
}

Describe 'What cannot be carried' {
    It 'is refused by name: <Says>' -ForEach @(
        @{ Objective = { $script:calls++; $a }; Says = '$script:calls' }
        @{ Objective = { $a * $global:factor }; Says = '$global:factor' }
        @{ Objective = { Get-Counted }; Says = '$script:inner' }
        @{ Objective = { $gadget.Twice($a) }; Says = '$gadget' }
        @{ Objective = { $convert.Invoke($a) }; Says = '$convert' }
    ) {
        function Get-Counted { $script:inner++; 1 }
        $gadget = [pscustomobject]@{} | Add-Member ScriptMethod Twice { 2 * $args[0] } -PassThru
        $convert = [Func[double, double]] { $args[0] }
        $problem = New-GaProblem $Objective @line
        { $problem | Invoke-TwinkleGa -ThrottleLimit 2 } | Should -Throw "*$Says*" -ErrorId 'CannotTravel,*'
        { Measure-GaVariant Sine, $problem -ThrottleLimit 2 | ForEach-Object { throw 'A run came first.' } } | Should -Throw "*$Says*" -ErrorId 'CannotTravel,*'
        ($problem | Invoke-TwinkleGa @brief).Evaluations | Should -Be 6
    }

    It 'is refused when it was defined after the problem' {
        function Get-Scaled { $a * $late }
        $problem = New-GaProblem { Get-Scaled } @line
        $late = 3
        { $problem | Invoke-TwinkleGa -ThrottleLimit 2 } | Should -Throw '*$late*Define it first*' -ErrorId 'CannotTravel,*'
    }

    It 'is never read as $null by code that the block runs unseen' {
        $secret = 5
        Set-Content "$TestDrive/inner.ps1" '1 + $secret'
        $path = "$TestDrive/inner.ps1"
        { New-GaProblem { $a + (& $path) } @line | Invoke-TwinkleGa @brief -ThrottleLimit 2 } | Should -Throw '*$secret was not carried*'
    }
}

Describe 'Messages with <Name>' -ForEach @(
    @{ Name = 'one thread'; Way = @{} }
    @{ Name = 'a timeout'; Way = @{ EvaluationTimeoutSeconds = 100 } }
    @{ Name = 'two threads'; Way = @{ ThrottleLimit = 2 } }
    @{ Name = 'two threads and a timeout'; Way = @{ ThrottleLimit = 2; EvaluationTimeoutSeconds = 100 } }
) {
    BeforeAll {
        $talker = New-GaProblem { Write-Warning 'careful'; Write-Verbose 'detail'; Write-Host 'hello'; $a } @line
    }

    It 'reach the caller''s streams' {
        $texts = ($talker | Invoke-TwinkleGa @brief @Way -Verbose -WarningVariable warnings *>&1).ForEach({ "$_" })
        'careful', 'detail', 'hello' | ForEach-Object { @($texts -eq $_).Count } | Should -Be 6, 6, 6
        $warnings.Count | Should -Be 6
    }

    It 'obey the caller''s preferences' {
        ($talker | Invoke-TwinkleGa @brief @Way -WarningAction SilentlyContinue *>&1).ForEach({ "$_" }) -match 'careful|detail|hello' | Should -Be (@('hello') * 6)
    }
}
