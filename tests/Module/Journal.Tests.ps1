BeforeAll {
    . "$PSScriptRoot/WorkerHelpers.ps1"

    $calls = [Collections.Concurrent.ConcurrentBag[double]]::new()
    $pair = @{ Variable = @{ a = -5, 5; b = -5, 5 } }
    $counted = New-GaProblem { $calls.Add($a); ($a - 1) * ($a - 1) + [Math]::Abs($b) } @pair

    function Limit-File([string] $Path, [int] $Length) {
        [IO.File]::WriteAllBytes($Path, [IO.File]::ReadAllBytes($Path)[0..($Length - 1)])
    }

    # Get-FileHash cannot open a file that a run is writing on Windows.
    function Get-JournalHash {
        $stream = [IO.File]::Open($journal, 'Open', 'Read', 'ReadWrite')
        try { (Get-FileHash -InputStream $stream -ErrorAction Stop).Hash } finally { $stream.Dispose() }
    }

    function Assert-Refused([scriptblock] $Command, [string] $Id, [string] $Says) {
        $before = Get-JournalHash
        $Command | Should -Throw $Says -ErrorId "$Id,*"
        Get-JournalHash | Should -Be $before
    }
}

Describe 'A journal' {
    BeforeEach {
        $journal = New-ScratchPath .jsonl
        $calls.Clear()
    }

    It 'that is cut anywhere resumes to the same rows for <_>' -ForEach BuiltIn, Compiled, Uncompiled, Fit, UncompiledFit, Noisy, Failing, Measured {
        $problem, $random = (New-SampleProblem $_), [Random]::new(1)
        foreach ($variant in 'Auto', 'TGA', 'SGAU') {
            $journal = New-ScratchPath .jsonl
            $settings = @{ Variant = $variant; MaxEvaluations = 250; WarningAction = 'Ignore' }
            $unbroken = $problem | Invoke-TwinkleGa @settings -Seed 5
            Assert-SameRow ($problem | Invoke-TwinkleGa @settings -Seed 5 -Journal $journal) $unbroken
            foreach ($threads in 1, 2) {
                Limit-File $journal $random.Next(2000, (Get-Item $journal).Length)
                Assert-SameRow ($problem | Invoke-TwinkleGa @settings -Journal $journal -ThrottleLimit $threads) $unbroken
                (Import-GaJournal $journal).Evaluation | Sort-Object | Should -Be (1..$unbroken[-1].Evaluations)
            }
        }
    }

    It 'that is torn in its header starts anew' {
        $null = $counted | Invoke-TwinkleGa -MaxEvaluations 5 -Journal $journal
        Limit-File $journal 60
        $null = $counted | Invoke-TwinkleGa -MaxEvaluations 5 -Journal $journal
        @(Import-GaJournal $journal).Count | Should -Be 5
    }

    It 'of a finished run answers without a call, and stays as it is' {
        $first = $counted | Invoke-TwinkleGa -MaxEvaluations 50 -Journal $journal
        $before = Get-Content $journal -Raw
        Assert-SameRow ($counted | Invoke-TwinkleGa -MaxEvaluations 50 -Journal $journal) $first
        $calls.Count | Should -Be 50
        Get-Content $journal -Raw | Should -BeExactly $before
    }

    It 'gives a noisy point each of its measurements back in turn' {
        $problem = New-GaProblem { $n + [Random]::Shared.NextDouble() } -Variable (New-GaVariable n 1 3 -Integer) -Noisy
        $first = $problem | Invoke-TwinkleGa -MaxEvaluations 80 -Journal $journal -ThrottleLimit 3
        Assert-SameRow ($problem | Invoke-TwinkleGa -MaxEvaluations 80 -Journal $journal) $first
    }

    It 'lets a larger budget pay only for the rest' {
        $seed = ($counted | Invoke-TwinkleGa -MaxEvaluations 50 -Journal $journal -Final).Seed
        $longer = $counted | Invoke-TwinkleGa -MaxEvaluations 80 -Journal $journal
        $calls.Count | Should -Be 80
        Assert-SameRow $longer ($counted | Invoke-TwinkleGa -MaxEvaluations 80 -Seed $seed)
    }

    It 'keeps its best with <Case>' -ForEach @(
        @{ Case = 'a smaller budget'; Other = @{ MaxEvaluations = 3 } }
        @{ Case = 'another variant'; Other = @{ MaxEvaluations = 3; Variant = 'SGA' } }
        @{ Case = 'another seed'; Other = @{ MaxEvaluations = 3; Seed = 2 } }
    ) {
        $best = $counted | Invoke-TwinkleGa -MaxEvaluations 200 -Seed 1 -Journal $journal -Final
        $row = $counted | Invoke-TwinkleGa @Other -Journal $journal -Final
        $row.BestValue, $row.a, $row.b | Should -Be $best.BestValue, $best.a, $best.b
    }

    It 'lends its points to another variant' {
        $null = $counted | Invoke-TwinkleGa -Variant SGA -MaxGenerations 1 -Journal $journal
        $calls.Clear()
        ($counted | Invoke-TwinkleGa -Variant TGA -MaxGenerations 1 -Journal $journal).Evaluations | Should -Be 80
        $calls.Count | Should -Be 0
    }

    It 'survives a change of layout, comments, name or -NoCompile' {
        $null = New-GaProblem { $a * $b } @pair | Invoke-TwinkleGa -MaxEvaluations 5 -Journal $journal
        $null = New-GaProblem -Name Other -NoCompile @pair {
            # The same.
            $a * $b
        } | Invoke-TwinkleGa -MaxEvaluations 5 -Journal $journal
        Get-LineCount $journal | Should -Be 6
    }

    It 'of nothing but failures says how to try them again' {
        { New-GaProblem { [double]::NaN } @pair | Invoke-TwinkleGa -Journal $journal } | Should -Throw "*delete '$journal'*" -ErrorId 'NothingSucceeded,*'
    }

    It 'takes a web of captured objects' {
        $nodes = 1..12 | ForEach-Object { @{ Cost = $_ } }
        $nodes.ForEach({ $_.Neighbours = $nodes })
        (New-GaProblem { $a * $nodes[0].Cost } @pair | Invoke-TwinkleGa -MaxEvaluations 5 -Journal $journal).Evaluations | Should -Be 5
    }

    It 'follows the location, and takes brackets literally' {
        Push-Location $TestDrive
        try {
            $null = Invoke-TwinkleGa Sine -MaxEvaluations 5 -Journal 'run [1].jsonl'
            @(Import-GaJournal 'run [1].jsonl').Count | Should -Be 5
        }
        finally {
            Pop-Location
        }
        [IO.File]::Exists("$TestDrive/run [1].jsonl") | Should -BeTrue
    }

    It 'is refused, and untouched, after a change of <Says>' -ForEach @(
        @{ Says = 'the objective'; Change = { $arguments.Objective = { $a - (Get-Part) } } }
        @{ Says = 'the variables'; Change = { $arguments.Variable = @{ a = -5, 6 } } }
        @{ Says = 'constraint 1'; Change = { $arguments.Constraint = { $a -ge 0 } } }
        @{ Says = '-Maximize'; Change = { $arguments.Maximize = $true } }
        @{ Says = '$scale'; Change = { $scale = 3 } }
        @{ Says = '$setting'; Change = { $setting.Rate = 3 } }
        @{ Says = 'the function Get-Part'; Change = { function Get-Part { $scale - $setting.Rate } } }
    ) {
        $scale, $arguments = 2, @{ Objective = { $a + (Get-Part) }; Variable = @{ a = -5, 5 } }
        class Setting { [double] $Rate }
        $setting = [Setting]::new()
        function Get-Part { $scale + $setting.Rate }
        $null = New-GaProblem @arguments | Invoke-TwinkleGa -MaxEvaluations 5 -Journal $journal
        . $Change
        Assert-Refused { New-GaProblem @arguments | Invoke-TwinkleGa -Journal $journal } JournalOfAnotherProblem "*differs in $Says.*"
    }

    It 'is refused, and untouched, when it <Case>' -ForEach @(
        @{ Case = 'is a table'; Id = 'NotAJournal'; Says = '*header*'; Spoil = { $lines = 'a,b', '1,2' } }
        @{ Case = 'is other JSON'; Id = 'NotAJournal'; Says = '*header*'; Spoil = { $lines = '{"Format":"Other"}' } }
        @{ Case = 'is of a later format'; Id = 'JournalTooNew'; Says = '*version 3*'; Spoil = { $lines[0] = $lines[0].Replace('"Version":1', '"Version":3') } }
        @{ Case = 'has a broken header'; Id = 'JournalDamaged'; Says = '*line 1*'; Spoil = { $lines[0] = $lines[0].Substring(0, 70) } }
        @{ Case = 'has a broken line'; Id = 'JournalDamaged'; Says = '*line 4*'; Spoil = { $lines[3] = $lines[3].Substring(0, 30) } }
        @{ Case = 'has two lines in one'; Id = 'JournalDamaged'; Says = '*line 3*'; Spoil = { $lines[2] += $lines[3] } }
        @{ Case = 'has a line without its value'; Id = 'JournalDamaged'; Says = '*line 3*value*'; Spoil = { $lines[2] = $lines[2].Replace('"Value"', '"Vxlue"') } }
        @{ Case = 'has a line without its point'; Id = 'JournalDamaged'; Says = '*line 3*'; Spoil = { $lines[2] = $lines[2].Replace('"Point"', '"Pxint"') } }
        @{ Case = 'has a line of zeros'; Id = 'JournalDamaged'; Says = '*line 4*'; Spoil = { $lines[3] = "`0" * 40 } }
        @{ Case = 'has a point of another size'; Id = 'JournalDamaged'; Says = '*line 3*'; Spoil = { $lines[2] = $lines[2].Replace('"Point":[', '"Point":[1,') } }
    ) {
        $null = $counted | Invoke-TwinkleGa -MaxEvaluations 5 -Journal $journal
        $lines = Get-Content $journal
        . $Spoil
        Set-Content $journal $lines
        Assert-Refused { $counted | Invoke-TwinkleGa -Journal $journal } $Id $Says
        Assert-Refused { Import-GaJournal $journal } $Id $Says
    }

    It 'can be read, but not written, while a run has it' {
        Invoke-TwinkleGa Sphere2 -MaxGenerations 2 -Journal $journal | ForEach-Object {
            @(Import-GaJournal $journal).Count | Should -Be $_.Evaluations
            Assert-Refused { Invoke-TwinkleGa Sphere2 -Journal $journal } JournalInUse '*another run*'
        }
    }

    It 'names a path that <Case>' -ForEach @(
        @{ Case = 'does not exist'; Command = { Import-GaJournal $journal }; Id = 'JournalNotFound' }
        @{ Case = 'is in no folder'; Command = { Invoke-TwinkleGa Sine -Journal "$journal/run.jsonl" }; Id = 'InvalidPath' }
        @{ Case = 'is a folder'; Command = { Invoke-TwinkleGa Sine -Journal (New-Item $journal -ItemType Directory) }; Id = 'JournalUnreadable' }
    ) {
        $Command | Should -Throw "*$journal*" -ErrorId "$Id,*"
    }
}

Describe 'The sample of format 1, which every release must open' {
    BeforeAll {
        $journal = (Copy-Item "$PSScriptRoot/Samples/journal-1.jsonl" $TestDrive -PassThru).FullName
        $problem = & "$PSScriptRoot/Samples/New-Journal1Problem.ps1"
    }

    It 'reads as flat rows' {
        $rows = @(Import-GaJournal $journal)
        $rows.Count | Should -Be 12
        $rows[0].PSObject.Properties.Name | Should -Be Evaluation, Value, Feasible, Violation, EvaluationSeconds, Error, size, mode, gaps, Bytes, Took
        $rows.Where({ $_.mode -eq 'broken' }).Error | Sort-Object -Unique | Should -Be 'No such mode.'
        foreach ($row in $rows.Where({ -not $_.Error })) {
            $again = $problem.Evaluate($row)
            $row.Value, $row.Feasible, $row.Violation | Should -Be $again.Value, $again.Feasible, $again.Violation
            $row.Took | Should -Be ([timespan]::FromSeconds($row.size))
        }
    }

    It 'exports its measurements, though it starts with a failure' {
        (Import-GaJournal $journal | ConvertTo-Csv | ConvertFrom-Csv)[4].Bytes | Should -Be 7168
    }

    It 'is accepted for its problem, and its best is kept' {
        $best = Import-GaJournal $journal | Where-Object Feasible | Sort-Object Value -Top 1
        $poor = @{ size = 1; mode = 'small'; gaps = 1, 1 }
        ($problem | Invoke-TwinkleGa -Journal $journal -InitialGuess $poor -MaxEvaluations 1).BestValue | Should -Be $best.Value
    }
}
